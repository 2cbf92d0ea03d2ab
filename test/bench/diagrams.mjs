// What the suites that measure sets of diagrams share.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export function readDiagrams(folder) {
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
  return files.sort().map((file) => JSON.parse(readFileSync(path.join(folder, file), 'utf8')));
}

/** The sums of an engine's figures over some graphs, in a page of its own. */
export const sumsOf = (inPage, module, graphs, ...engine) =>
  inPage(module, async (call) => {
    await call('prepare');
    const sums = {};
    for (const graph of graphs) {
      for (const [name, value] of Object.entries(await call('measure', ...engine, graph)))
        sums[name] = (sums[name] ?? 0) + value;
    }
    return sums;
  });
