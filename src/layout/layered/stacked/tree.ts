import type { Topology } from '../../../graph/graph.js';
import { searchOrder } from '../../node-order.js';
import { withAdjacency } from '../steps/acyclic.js';

/** The forest in a graph that has few other links. */
export interface Tree {
  /** Whether the links point away from the roots. */
  downward: boolean;
  roots: number[];
  // By node.
  children: number[][];
  depth: Int32Array;
  /** The link to its parent, or −1. */
  up: Int32Array;
  /** The links that are not part of it. */
  extra: number[];
}

/** A node with several parents hangs from the deepest, so that all its links follow the flow. */
export function treeOf({ nodeCount, source, target }: Topology): Tree {
  const downward = new Set(target).size >= new Set(source).size;
  const [from, to] = downward ? [source, target] : [target, source];
  const graph = withAdjacency({ nodeCount, source: from, target: to });
  const { start, link } = graph.adjacency;
  const [depth, up, isDone] = [
    new Int32Array(nodeCount),
    new Int32Array(nodeCount).fill(-1),
    new Uint8Array(nodeCount),
  ];
  for (const node of searchOrder(graph).order) {
    isDone[node] = 1;
    for (const i of link.subarray(start[node], start[node + 1])) {
      if (from[i] === node && !isDone[to[i]] && depth[to[i]] <= depth[node])
        [depth[to[i]], up[to[i]]] = [depth[node] + 1, i];
    }
  }
  const children = Array.from(up, (): number[] => []);
  const extra: number[] = [];
  to.forEach((node, i) => (up[node] === i ? children[from[i]].push(node) : extra.push(i)));
  return { downward, children, depth, up, extra, roots: [...up.keys()].filter((node) => up[node] < 0) };
}
