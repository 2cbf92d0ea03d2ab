// Real graphs from this checkout: dependencies from the lock file, and the imports of the source.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = new URL('../../../', import.meta.url);

/** All that can be reached from `starts`, with ids from 0. */
function reachable(starts, nextOf, nameOf) {
  const ids = new Map(starts.map((key, id) => [key, id]));
  const links = [];
  for (const [key, source] of ids) {
    for (const next of new Set(nextOf(key))) {
      if (!ids.has(next)) ids.set(next, ids.size);
      links.push({ source, target: ids.get(next) });
    }
  }
  return { nodes: [...ids].map(([key, id]) => ({ id, name: nameOf(key) })), links };
}

/** By package name, the dependency graphs that have between `least` and `most` nodes. */
export function dependencyGraphs(least, most) {
  const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', root), 'utf8'));
  const resolve = (from, name) => {
    const key = `${from}${from && '/'}node_modules/${name}`;
    if (packages[key]) return key;
    return from ? resolve(from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))), name) : [];
  };
  const nextOf = (key) => Object.keys(packages[key].dependencies ?? {}).flatMap((name) => resolve(key, name));
  const nameOf = (key) => key.split('node_modules/').at(-1);
  const graphs = Object.keys(packages).map((key) => [nameOf(key), reachable([key], nextOf, nameOf)]);
  return Object.fromEntries(
    graphs.filter(([name, { nodes }]) => name && nodes.length >= least && nodes.length <= most),
  );
}

/** The imports among the files of one folder of src/, and of those files into the rest. */
export function importGraph(folder) {
  const files = readdirSync(new URL(`src/${folder}`, root), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const starts = files.map((file) => path.posix.join(folder, file.replaceAll(path.sep, '/'))).sort();
  const nextOf = (file) => {
    const text = starts.includes(file) ? readFileSync(new URL(`src/${file}`, root), 'utf8') : '';
    const imports = [...text.matchAll(/^import (?!type )[^;]*?'(\.[^']*)\.js';/gm)];
    return imports.map(([, name]) => path.posix.join(path.posix.dirname(file), `${name}.ts`));
  };
  return reachable(starts, nextOf, (file) => path.posix.basename(file, '.ts'));
}
