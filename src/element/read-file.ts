import { importAgainOnFailure } from '../core/import-module.js';
import type { ReadFile } from '../core/source.js';
import { GraphError, messageOf } from '../errors.js';
import { parseJson } from '../formats/json/parse-json.js';
import { isPlain, tracesIn } from '../formats/json/shapes.js';
import type { Fields, KeyFields } from '../formats/records.js';
import { decodeAs, run, type Steps } from '../formats/steps.js';
import type { ParseOptions } from '../formats/types.js';
import { download, nameOf } from './download.js';

function* readPlainJson(content: Uint8Array | string, keys: KeyFields): Steps<Fields | undefined> {
  const start = typeof content === 'string' ? content : new TextDecoder().decode(content.subarray(0, 256));
  if (!/^\s*[[{]/.test(start)) return;
  const data = yield* parseJson((typeof content === 'string' ? content : yield* decodeAs(content, 'utf-8')) ?? '');
  const traces = tracesIn(data);
  return traces ? { traces } : isPlain(data, keys) ? { ...(data as Fields), traces } : undefined;
}

/** Plain JSON is read here, so that it needs no other script. The readers load for all else, and to explain a fault. */
async function readContent(content: Uint8Array | string, options: ParseOptions & KeyFields): Promise<Fields> {
  const plain = !options.nodeTable && (await run(readPlainJson(content, options), options).catch(() => null));
  if (plain) return plain;
  options.signal?.throwIfAborted();
  const { parseGraph } = await importAgainOnFailure(() => import('../formats/index.js')).catch((cause) => {
    const problem = `${options.name ?? 'The file'} is not plain JSON, and the code for other formats could not be loaded`;
    throw new GraphError('feature-failed', `${problem}: ${messageOf(cause)}`);
  });
  return parseGraph(content, options);
}

export const readFile: ReadFile = async ({ file, text }, { nodesSrc, download: watcher, parse, ...options }) => {
  const [content, nodes] = await Promise.all([
    text === undefined ? download(file, watcher) : undefined,
    nodesSrc ? download(nodesSrc, { signal: watcher.signal }) : undefined,
  ]);
  return readContent(content?.bytes ?? text!, {
    ...options,
    ...parse,
    name: file ? nameOf(file) : 'The inline script',
    encoding: options.encoding ?? content?.encoding,
    nodeTable: nodes?.bytes,
  });
};
