import { greedyOrder, searchOrder, type Digraph } from '../node-order.js';

/** The levels of a graph's nodes, and the forest that orders the nodes within them. */
export interface Hierarchy {
  /** The length of the longest path that leads to a node; −1 for a free node, which no path counts. */
  depth: Int32Array;
  maxDepth: number;
  cycles: number[][];
  /** `out-tree`: links lead away from the roots. `in-tree`: they lead to them. */
  shape: 'out-tree' | 'in-tree' | 'other';
  /** −1 for roots and free nodes. In an `other` graph, the parent on the longest path. */
  parent: Int32Array;
  /** The held nodes, each before its descendants, and siblings in the order of the data. */
  preorder: Uint32Array;
  /** A node's leaves are the `leafCount` ones from number `firstLeaf` on. */
  firstLeaf: Uint32Array;
  leafCount: Uint32Array;
  leafTotal: number;
}

function ranksOf(order: Uint32Array): Uint32Array {
  const rank = new Uint32Array(order.length);
  order.forEach((node, i) => (rank[node] = i));
  return rank;
}

function countBackward({ source, target }: Digraph, order: Uint32Array): number {
  const rank = ranksOf(order);
  return source.reduce((count, node, i) => count + +(rank[node] > rank[target[i]]), 0);
}

/** Siblings get their places from sums over subtrees, so that no depth of tree needs a stack. */
function arrangeForest(
  parent: Int32Array,
  rootsFirst: Uint32Array,
): Pick<Hierarchy, 'preorder' | 'firstLeaf' | 'leafCount' | 'leafTotal'> {
  // The last entry of each column stands for a parent of all roots.
  const top = parent.length;
  const column = (): Uint32Array => new Uint32Array(top + 1);
  const [size, leafCount, place, firstLeaf] = [column(), column(), column(), column()];
  const above = (node: number): number => (parent[node] < 0 ? top : parent[node]);
  for (const node of rootsFirst.toReversed()) {
    size[above(node)] += ++size[node];
    leafCount[above(node)] += leafCount[node] ||= 1;
  }
  const [placesUsed, leavesUsed] = [column(), column()];
  for (let node = 0; node < top; node++) {
    place[node] = placesUsed[above(node)];
    firstLeaf[node] = leavesUsed[above(node)];
    placesUsed[above(node)] += size[node];
    leavesUsed[above(node)] += leafCount[node];
  }
  const preorder = new Uint32Array(rootsFirst.length);
  for (const node of rootsFirst) {
    if (parent[node] >= 0) {
      place[node] += place[parent[node]] + 1;
      firstLeaf[node] += firstLeaf[parent[node]];
    }
    preorder[place[node]] = node;
  }
  return { preorder, firstLeaf, leafCount, leafTotal: leafCount[top] };
}

/** `held` is 0 for the nodes that move freely. Links that close a cycle are ignored. */
export function buildHierarchy(graph: Digraph, held: Uint8Array): Hierarchy {
  const { nodeCount, source } = graph;
  const { start, link, neighbor } = graph.adjacency;
  const search = searchOrder(graph);
  const greedy = search.cycles.length ? greedyOrder(graph) : null;
  const order = greedy && countBackward(graph, greedy) < countBackward(graph, search.order) ? greedy : search.order;
  const rank = ranksOf(order);

  const depth = new Int32Array(nodeCount).fill(-1);
  const [before, after] = [depth.slice(), depth.slice()];
  let [merges, forks, maxDepth] = [false, false, 0];
  for (const node of order) {
    maxDepth = Math.max(maxDepth, (depth[node] += held[node]));
    for (let at = start[node]; at < start[node + 1]; at++) {
      const next = neighbor[at];
      if (source[link[at]] !== node || rank[next] <= rank[node]) continue;
      merges ||= before[next] >= 0 && before[next] !== node;
      forks ||= after[node] >= 0 && after[node] !== next;
      after[node] = next;
      if (before[next] < 0 || depth[node] > depth[next]) [before[next], depth[next]] = [node, depth[node]];
    }
  }

  const shape = !merges ? 'out-tree' : !forks ? 'in-tree' : 'other';
  const [parent, rootsFirst] = shape === 'in-tree' ? [after, order.toReversed()] : [before, order];
  for (const node of rootsFirst) if (parent[node] >= 0 && !held[parent[node]]) parent[node] = parent[parent[node]];
  for (let node = 0; node < nodeCount; node++) if (!held[node]) depth[node] = parent[node] = -1;
  const forest = arrangeForest(
    parent,
    rootsFirst.filter((node) => held[node]),
  );
  return { depth, maxDepth, cycles: search.cycles, shape, parent, ...forest };
}
