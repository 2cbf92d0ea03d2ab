import { GraphError, type Reporter } from '../errors.js';
import { OnDemand } from '../on-demand.js';
import { toContent } from './decode.js';
import { extensionOf, hintedFormat } from './format-names.js';
import { addNodeTable, readingFor } from './node-table.js';
import { run } from '../steps.js';
import { startsWithHeader } from './tables/header.js';
import { readPlainTable } from './tables/plain-table.js';
import { readNodeList } from './tables/records.js';
import type { GraphInput, ParsedGraph, ParseOptions } from './types.js';

export type { GraphFormat, GraphInput, ParsedGraph, ParseOptions } from './types.js';

/** What the element adds to the options. */
export interface HostOptions {
  /** The `charset` that the server gave for the file, and for the node table. */
  charsets?: (string | undefined)[];
}

const READERS = new OnDemand('its format', () => import('./readers.js'));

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
  const { charsets = [] } = options as HostOptions;
  const keys = { nodeId, linkSource, linkTarget };
  const idSpaces = new Map();
  const name = options.name ?? (input as Partial<File> | undefined)?.name;

  const graph = await inFile(name, options, async (reporter) => {
    const hints = { hint: hintedFormat(options.format, name), chosen: !!options.format, extension: extensionOf(name) };
    const content = await toContent(input, { encoding, charset: charsets[0], signal, reporter });
    const format = hints.hint ?? 'csv';
    const mayBePlain = typeof content === 'string' && /^([ct]sv|edgelist|triples)$/.test(format);
    const graph =
      (mayBePlain && (await run(readPlainTable(content, { keys, format, reporter }), options))) ||
      (await (await READERS.load()).readContent(content, hints, { keys, idSpaces, reporter, name }, options));
    return Object.defineProperty(graph, 'format', {
      value: graph.format ?? format,
      enumerable: false,
      writable: true,
      configurable: true,
    });
  });
  if (nodeTable !== undefined) {
    await inFile('The node table', options, async (reporter) => {
      const content = await toContent(nodeTable, { encoding, charset: charsets[1], signal, reporter });
      const reading = readingFor(graph, { keys, idSpaces, reporter });
      const list =
        typeof content === 'string' && startsWithHeader(content)
          ? readNodeList(content, reading)
          : await (await READERS.load()).nodeListIn(content, reading);
      await run(addNodeTable(graph, await run(list, { signal }), reading), { signal });
    });
  }
  return graph;
}
