import type { Topology } from './graph.js';

/** Component `c` is `order[start[c]]` up to `order[start[c + 1]]`. Linked nodes tend to be close in that order. */
export interface Components {
  order: Uint32Array;
  start: number[];
}

function range(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** Union–find, in which each set is also a ring of its nodes. A link splices two rings together at its ends. */
export function findComponents({ nodeCount, source, target }: Topology): Components {
  const parent = range(nodeCount);
  const next = range(nodeCount);
  const find = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (let i = 0; i < source.length; i++) {
    const a = find(source[i]);
    const b = find(target[i]);
    if (a === b) continue;
    parent[Math.max(a, b)] = Math.min(a, b);
    const afterSource = next[source[i]];
    next[source[i]] = next[target[i]];
    next[target[i]] = afterSource;
  }
  const order = new Uint32Array(nodeCount);
  const start = [0];
  for (let root = 0, at = 0; root < nodeCount; root++) {
    if (parent[root] !== root) continue;
    let node = root;
    do order[at++] = node;
    while ((node = next[node]) !== root);
    start.push(at);
  }
  return { order, start };
}
