// The orders from which crossing reduction starts.

import type { LayerGraph } from './layer-graph.js';

/** Sorts the items that have a key among their own places. Those whose key is NaN stay. */
export function sortInPlaces<Item>(items: Item[], keyOf: (item: Item) => number): void {
  const sorted = items.filter((item) => !Number.isNaN(keyOf(item))).sort((a, b) => keyOf(a) - keyOf(b));
  for (let i = 0, next = 0; next < sorted.length; i++) if (!Number.isNaN(keyOf(items[i]))) items[i] = sorted[next++];
}

/** Sorts every layer by `key`. */
export function arrange(graph: LayerGraph, key: Float64Array): void {
  graph.layers.forEach((layer, rank) => {
    layer.sort((a, b) => key[a] - key[b]);
    graph.renumber(rank);
  });
}

/**
 * Numbers the vertices by a depth-first search from the top or from the bottom, which draws a tree without crossings.
 * `reorder` may change the order in which a list of vertices is visited.
 */
export function searchKeys(graph: LayerGraph, downward: boolean, reorder: (vertices: number[]) => void): Float64Array {
  const [ahead, behind] = downward ? [graph.below, graph.above] : [graph.above, graph.below];
  const key = new Float64Array(graph.count);
  const stack: number[] = [];
  for (let node = 0; node < graph.nodeCount; node++)
    if (behind.start[node] === behind.start[node + 1]) stack.push(node);
  reorder(stack);
  stack.reverse();
  for (let visited = 0; stack.length;) {
    const vertex = stack.pop()!;
    if (key[vertex]) continue;
    key[vertex] = ++visited;
    const [from, to] = [ahead.start[vertex], ahead.start[vertex + 1]];
    if (to - from === 1) stack.push(ahead.other[from]);
    else if (to > from) {
      const next = [...ahead.other.subarray(from, to)];
      reorder(next);
      while (next.length) stack.push(next.pop()!);
    }
  }
  return key;
}

/** Extends the previous x of some nodes to all vertices: a new node goes by its neighbours, and an edge runs straight. */
export function previousKeys(graph: LayerGraph, previous: Float64Array): Float64Array {
  const { edges } = graph.ranked;
  const key = previous.slice();
  const queue = [...key.keys()].filter((vertex) => !Number.isNaN(key[vertex]));
  for (const vertex of queue) {
    for (const { start, other } of [graph.above, graph.below]) {
      for (const next of other.subarray(start[vertex], start[vertex + 1])) {
        if (!Number.isNaN(key[next])) continue;
        key[next] = key[vertex];
        queue.push(next);
      }
    }
  }
  edges.forEach(({ tail, head }, edge) => {
    const [from, to] = [key[tail], key[head]];
    graph.chain(edge).forEach((vertex, i, chain) => {
      if (vertex >= graph.nodeCount) key[vertex] = from + ((to - from) * i) / (chain.length - 1);
    });
  });
  return key.map((value) => value || 0);
}
