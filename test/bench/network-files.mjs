import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

/** The rows of `file` or of `file.gz`, without the header. */
function readRows(file) {
  const bytes = existsSync(file)
    ? readFileSync(file)
    : existsSync(`${file}.gz`) && gunzipSync(readFileSync(`${file}.gz`));
  const lines = bytes ? String(bytes).trim().split(/\r?\n/).slice(1) : [];
  return lines.map((line) => line.split(','));
}

/** NAME.csv has the columns source and target. NAME-nodes.csv, if there is one, has id and truth. */
export function readNetwork(folder, name) {
  const links = readRows(path.join(folder, `${name}.csv`)).map(([source, target]) => ({ source, target }));
  const truths = new Map(readRows(path.join(folder, `${name}-nodes.csv`)));
  const ids = new Set([...truths.keys(), ...links.flatMap(({ source, target }) => [source, target])]);
  const nodes = [...ids].sort((a, b) => a - b || 0).map((id) => ({ id, truth: truths.get(id) }));
  return JSON.stringify({ nodes, links });
}

export function networksIn(folder) {
  return [...new Set(readdirSync(folder).flatMap((file) => file.match(/^(.*)(?<!-nodes)\.csv(\.gz)?$/)?.[1] ?? []))];
}
