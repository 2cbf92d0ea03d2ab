import { describe, GraphError } from '../errors.js';

export function errorOnLine(line: number, problem: string): GraphError {
  return new GraphError('parse-error', `Line ${line}: ${problem}`);
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** `found` is undefined at the end of the text. */
export function expected(text: string, offset: number, wanted: string, found: string | undefined): GraphError {
  const instead = found === undefined ? 'the file ends. Is it cut off?' : `found ${describe(found)}.`;
  return errorOnLine(lineAt(text, Math.min(offset, text.trimEnd().length)), `Expected ${wanted}, but ${instead}`);
}
