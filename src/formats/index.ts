import { GraphError, type Reporter } from '../errors.js';
import { toText } from './decode.js';
import { detectFormat, hintedFormat } from './detect.js';
import { readDot } from './dot/read-dot.js';
import { readGml } from './gml.js';
import { readJson } from './json/read-json.js';
import { readMatrixMarket } from './matrix-market.js';
import { addNodeTable } from './node-table.js';
import { run } from './steps.js';
import { readTable } from './tables/read-table.js';
import type { GraphFormat, GraphInput, ParsedGraph, ParseOptions, Reader } from './types.js';

export type { GraphFormat, GraphInput, ParsedGraph, ParseOptions } from './types.js';

async function readerOf(format: GraphFormat): Promise<Reader> {
  if (format === 'graphml') return (await import('./xml/graphml.js')).readGraphml;
  if (format === 'gexf') return (await import('./xml/gexf.js')).readGexf;
  const readers: Partial<Record<GraphFormat, Reader>> = {
    json: readJson,
    dot: readDot,
    gml: readGml,
    mtx: readMatrixMarket,
  };
  return readers[format] ?? readTable;
}

/** Runs `read`, and puts the file's name before each of its warnings and errors. */
async function inFile<Result>(
  name: string | undefined,
  { signal, onWarning = ({ message }) => console.warn(message) }: ParseOptions,
  read: (reporter: Reporter) => Promise<Result>,
): Promise<Result> {
  const prefix = name ? `${name}: ` : '';
  const warn = (code: string, message: string): void => onWarning({ code, message: prefix + message });
  try {
    return await read({ warn, threw: (where, error) => warn('callback-error', `${where} threw: ${error}`) });
  } catch (error) {
    signal?.throwIfAborted();
    // The engine's own limits, such as on the length of a string.
    if (error instanceof RangeError) throw new GraphError('too-large', `${prefix}A value is too large to read.`);
    if (!(error instanceof GraphError)) throw error;
    throw new GraphError(error.code, prefix + error.message, { cause: error.cause });
  }
}

/**
 * Reads a graph file of any known format. It works in slices, so a page stays responsive meanwhile.
 * Rejects with an error whose `code` is `parse-error`, `unknown-format`, `invalid-data` or `too-large`.
 */
export async function parseGraph(input: GraphInput, options: ParseOptions = {}): Promise<ParsedGraph> {
  const { nodeId = 'id', linkSource = 'source', linkTarget = 'target', nodeTable, encoding, signal } = options;
  const keys = { nodeId, linkSource, linkTarget };
  const name = options.name ?? (input as Partial<File> | undefined)?.name;
  const graph = await inFile(name, options, async (reporter) => {
    const hint = hintedFormat(options.format, name);
    const text = await toText(input, { encoding, signal, reporter });
    const format = detectFormat(text, hint);
    const read = await readerOf(format);
    return run(read(text, { keys, format, reporter }), options);
  });
  if (nodeTable !== undefined) {
    await inFile('The node table', options, async (reporter) => {
      const text = await toText(nodeTable, { encoding, signal, reporter });
      await run(addNodeTable(graph, text, { keys, format: detectFormat(text), reporter }), { signal });
    });
  }
  return graph;
}
