// JSON as people write it: with comments and trailing commas, or one value on each line.

import { GraphError } from '../../errors.js';
import { checkLimit, MAX_LINKS } from '../limits.js';
import { eachLine } from '../lines.js';
import { isPause, runAtOnce, type Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import { locateFault } from './locate-fault.js';
import { parseJson } from './parse-json.js';

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\s"/,]+|\S/g;

/** Removes comments and trailing commas. Everything else stays on its line. */
function* stripExtras(text: string): Steps<string> {
  const parts: string[] = [];
  let [from, comma, count] = [0, -1, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isComment = /^\/[/*]/.test(token);
    if (!isComment && comma >= 0) {
      if (token[0] === '}' || token[0] === ']') parts[comma] = '';
      comma = -1;
    }
    if (isComment || token === ',') {
      parts.push(text.slice(from, index), isComment ? token.replace(/[^\n]+/g, ' ') : token);
      from = index + token.length;
      if (!isComment) comma = parts.length - 1;
    }
    if (isPause(count++)) yield;
  }
  return parts.join('') + text.slice(from);
}

/** Undefined for a syntax error. */
function* tryParse(text: string): Steps<unknown> {
  try {
    return yield* parseJson(text);
  } catch (error) {
    if (error instanceof SyntaxError) return;
    // The core's parser does not say where a file is nested too deeply.
    const fault = /levels of nesting/.test(String(error)) ? yield* locateFault(text) : undefined;
    throw fault?.code === 'too-large' ? fault : error;
  }
}

function* tryParseLine(line: string): Steps<unknown> {
  const value = yield* tryParse(line);
  return value === undefined ? yield* tryParse((yield* stripExtras(line)).trimEnd().replace(/,$/, '')) : value;
}

function* parseLines(text: string): Steps<unknown[]> {
  const values: unknown[] = [];
  yield* eachLine(text, (line, number) => {
    if (/^(\/\/|#)/.test(line)) return;
    const value = runAtOnce(tryParseLine(line));
    if (value === undefined) {
      const fault = runAtOnce(locateFault(line))?.message.replace(/^Line \d+: /, '');
      throw errorOnLine(number, fault ?? 'This is no JSON value.');
    }
    checkLimit(values.push(value), MAX_LINKS, 'lines');
  });
  return values;
}

/** The value of a JSON file, or the array of values in JSON Lines. An error names the line. */
export function* parseRelaxed(text: string): Steps<{ value: unknown; isLines?: boolean }> {
  const first = /^(?:\s*\/\/.*\r?\n){0,20}\s*([{[][^\n]*)\n(?:\s*\/\/.*\r?\n){0,20}\s*[{[]/.exec(text)?.[1];
  if (first && (yield* tryParseLine(first)) !== undefined) {
    return { value: yield* parseLines(text), isLines: true };
  }
  let value = yield* tryParse(text);
  if (value !== undefined) return { value };
  const stripped = yield* stripExtras(text);
  value = yield* tryParse(stripped);
  if (value !== undefined) return { value };
  throw (yield* locateFault(stripped)) ?? new GraphError('parse-error', 'The JSON is not valid.');
}
