import type { Origin, ReadOptions } from './source.js';
import { GraphError } from '../errors.js';
import { OnDemand } from '../on-demand.js';
import type { HostOptions } from '../formats/index.js';
import { parseJson } from '../formats/json/parse-json.js';
import { endsAreIndexes, isPlain, tracesIn } from '../formats/json/shapes.js';
import type { Fields, KeyFields } from '../formats/records.js';
import { run, type Steps } from '../steps.js';
import { decodeAs } from '../formats/bytes.js';
import type { ParseOptions } from '../formats/types.js';
import { nameOf, type Download } from './download.js';

const FORMATS = new OnDemand('other formats', () => import('../formats/index.js'));

function* readPlainJson(content: Uint8Array | string, keys: KeyFields): Steps<Fields | undefined> {
  const start = typeof content === 'string' ? content : String.fromCharCode(...content.subarray(0, 256));
  if (!/^(ï»¿)?\s*[[{]/.test(start)) return;
  const data = yield* parseJson((typeof content === 'string' ? content : yield* decodeAs(content, 'utf-8')) ?? '');
  const traces = tracesIn(data);
  if (traces) return { traces };
  if (!isPlain(data, keys)) return;
  const { nodes = [], edges, links = edges, children } = data as Fields;
  // The files of ELK and React Flow look plain too.
  if (children ?? nodes[0]?.position ?? nodes[0]?.data?.label) return;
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
  const { parseGraph } = await FORMATS.load().catch(({ code, message, cause }: GraphError) => {
    throw new GraphError(
      code,
      `${options.name ?? 'The file'} is not plain JSON, and ${message.replace('The', 'the')}`,
      { cause },
    );
  });
  const graph = await parseGraph(content, options);
  return { ...graph, format: graph.format };
}

export async function readFile(
  origin: Origin,
  { nodesSrc, download: watcher, parse, ...options }: ReadOptions,
  download: Download,
): Promise<Fields> {
  const { file, text, nodeTable = nodesSrc } = origin;
  const [content, nodes] = await Promise.all([
    text === undefined ? download(file, watcher) : undefined,
    nodeTable ? download(nodeTable, { signal: watcher.signal }) : undefined,
  ]);
  return readContent(content?.bytes ?? text!, {
    ...options,
    ...parse,
    name: file ? nameOf(file) : 'The inline script',
    charsets: [content?.charset, nodes?.charset],
    nodeTable: nodes?.bytes,
  });
}
