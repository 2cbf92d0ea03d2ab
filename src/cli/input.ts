// Reads the graph, the options and the state.

import { readFileSync } from 'node:fs';
import { readFile } from '../core/read-file.js';
import { describe, messageOf } from '../errors.js';
import { checkLimit, MAX_BYTES } from '../formats/limits.js';
import { readState } from '../graph/state-format.js';
import type { Fields } from '../graph/types.js';
import { isRecord } from '../graph/validate.js';
import { downloadOrRead } from '../headless/files.js';
import { UsageError, type Command } from './arguments.js';
import { reasonOf } from './output.js';
import { ATTRIBUTES } from './package.js';
import { suggest } from './suggest.js';
import type { Terminal } from './terminal.js';

/** The options that have no attribute, and that JSON can hold. */
const OTHER_OPTIONS = ['fontFamily', 'groupLabel'];

/** `read` gets the file's JSON, and its errors get the file's name. */
function readJson<Value>(file: string, read: (json: unknown) => Value): Value {
  let text;
  try {
    text = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
    return read(JSON.parse(text));
  } catch (error) {
    const at = error instanceof SyntaxError ? Number(/position (\d+)/.exec(error.message)?.[1]) : NaN;
    const place = at >= 0 ? `Line ${text!.slice(0, at).split('\n').length}: ` : '';
    throw new Error(`${file}: ${place}${text === undefined ? reasonOf(error) : messageOf(error)}`, { cause: error });
  }
}

/** An attribute's name will do for its option's. */
function checkOptions(json: unknown): Fields {
  if (!isRecord(json)) throw new Error(`It must hold an object of options, but holds ${describe(json)}.`);
  const names = [...ATTRIBUTES.map(({ fieldName }) => fieldName), ...OTHER_OPTIONS];
  const entries = Object.entries(json).map(([given, value]) => {
    const name = ATTRIBUTES.find((attribute) => attribute.name === given)?.fieldName ?? given;
    if (names.includes(name)) return [name, value];
    const meant = suggest(given, names);
    throw new Error(`There is no option ${describe(given)}.${meant ? ` Did you mean "${meant}"?` : ''}`);
  });
  return Object.fromEntries(entries);
}

/** What the user has set. A flag wins over the file of options. */
export function readOptions({ options, state, attributes }: Command): Fields {
  return {
    ...(options !== undefined && readJson(options, checkOptions)),
    ...attributes,
    ...(state !== undefined && { state: readJson(state, readState) }),
  };
}

async function standardInput(): Promise<File> {
  const chunks = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    checkLimit((size += chunk.length), MAX_BYTES, 'bytes');
    chunks.push(chunk);
  }
  return new File(chunks, 'standard input');
}

/** Gives the options with the graph in place of those that say where it is and how to read it. */
export async function withGraph(command: Command, options: Fields, terminal: Terminal): Promise<Fields> {
  const { src, nodesSrc, format, encoding, ...others } = options;
  const { input = src ?? (process.stdin.isTTY ? undefined : '-'), nodes = nodesSrc } = command;
  if (!input) throw new UsageError('Name a graph file, or - for standard input. See --help.');
  if (input === '-' && nodes === '-') throw new UsageError('Only one of the two files can be standard input.');
  const [file, nodeTable] = await Promise.all([input, nodes].map((name) => (name === '-' ? standardInput() : name)));
  const { nodeId = 'id', linkSource = 'source', linkTarget = 'target' } = options;
  const settings = {
    ...{ nodeId, linkSource, linkTarget, format, encoding },
    onWarning: ({ message }: { message: string }) => terminal.warn(message),
    download: {},
    parse: { onProgress: (fraction: number) => terminal.progress('parse', fraction) },
  };
  const { traces, ...data } = await readFile({ file, nodeTable }, settings, downloadOrRead);
  return { ...others, ...(traces ? { traces } : { data }) };
}
