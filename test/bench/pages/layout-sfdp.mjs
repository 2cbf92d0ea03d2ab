import { spawnSync } from 'node:child_process';

/** Graphviz's layout, timed with its process. Null where it is not installed; without `points` when it ran out of time. */
export function sfdp({ nodeCount, links }, limitMs) {
  const statements = [...Array(nodeCount).keys(), ...links.map((ends) => ends.join('--'))];
  const input = `graph { ${statements.join(';')} }`;
  const start = performance.now();
  // Without these, sfdp would also spend time on the shapes of nodes and links.
  const flags = ['-Tplain', '-Nshape=point', '-Gsplines=none'];
  const { stdout, error } = spawnSync('sfdp', flags, {
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: limitMs,
  });
  const ms = performance.now() - start;
  if (error) return error.code === 'ETIMEDOUT' ? { ms } : null;
  const points = [];
  for (const [, node, x, y] of stdout.matchAll(/^node (\d+) (\S+) (\S+)/gm)) points[node] = [+x, +y];
  return { ms, points };
}
