import { importAgainOnFailure } from '../core/import-module.js';
import type { ReadFile } from '../core/source.js';
import { GraphError, messageOf } from '../errors.js';
import type { HostOptions } from '../formats/index.js';
import { parseJson } from '../formats/json/parse-json.js';
import { endsAreIndexes, isPlain, tracesIn } from '../formats/json/shapes.js';
import type { Fields, KeyFields } from '../formats/records.js';
import { decodeAs, run, type Steps } from '../formats/steps.js';
import type { ParseOptions } from '../formats/types.js';
import { download, nameOf } from './download.js';

function* readPlainJson(content: Uint8Array | string, keys: KeyFields): Steps<Fields | undefined> {
  const start = typeof content === 'string' ? content : String.fromCharCode(...content.subarray(0, 256));
  if (!/^(ï»¿)?\s*[[{]/.test(start)) return;
  const data = yield* parseJson((typeof content === 'string' ? content : yield* decodeAs(content, 'utf-8')) ?? '');
  const traces = tracesIn(data);
  if (traces) return { traces };
  if (!isPlain(data, keys)) return;
  const { nodes = [], edges, links = edges } = data as Fields;
  // With no links, the graph may be in other fields.
  const isWhole = links?.length
    ? !endsAreIndexes(nodes, links, keys)
    : !edges && links && Object.keys(data!).length < 3;
  if (isWhole) return { format: 'json', ...(data as Fields), traces };
}

/** Plain JSON is read here, so that it needs no other script. The readers load for all else, and to explain a fault. */
async function readContent(
  content: Uint8Array | string,
  options: ParseOptions & HostOptions & KeyFields,
): Promise<Fields> {
  const plain = !options.nodeTable && (await run(readPlainJson(content, options), options).catch(() => null));
  if (plain) return plain;
  options.signal?.throwIfAborted();
  const { parseGraph } = await importAgainOnFailure(() => import('../formats/index.js')).catch((cause) => {
    const problem = `${options.name ?? 'The file'} is not plain JSON, and the code for other formats could not be loaded`;
    throw new GraphError('feature-failed', `${problem}: ${messageOf(cause)}`);
  });
  const graph = await parseGraph(content, options);
  return { ...graph, format: graph.format };
}

export const readFile: ReadFile = async (origin, { nodesSrc, view, download: watcher, parse, ...options }) => {
  const { file, text, nodeTable = nodesSrc } = origin;
  const [content, nodes] = await Promise.all([
    text === undefined ? download(file, watcher, view) : undefined,
    nodeTable ? download(nodeTable, { signal: watcher.signal }, view) : undefined,
  ]);
  return readContent(content?.bytes ?? text!, {
    ...options,
    ...parse,
    name: file ? nameOf(file) : 'The inline script',
    charsets: [content?.charset, nodes?.charset],
    importModule: importAgainOnFailure,
    nodeTable: nodes?.bytes,
  });
};
