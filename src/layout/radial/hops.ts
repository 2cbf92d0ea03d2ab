// Chooses the centre of each component, and joins each other node to a neighbour that is one hop nearer to it.

import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';

/** A component with up to this many links for each node may be a hierarchy. */
const TREE_DENSITY = 1.15;
/** The links that the search for the most central node may visit in all. */
const MAX_WORK = 3_000_000;
const MIN_CANDIDATES = 4;

export interface Hops {
  /** The nodes of each component, by their distance from its centre, which comes first. */
  components: number[][];
  // By node.
  center: Int32Array;
  depth: Int32Array;
  /** −1 for a centre. */
  parent: Int32Array;
  /** How many nodes its subtree has. */
  size: Int32Array;
  /** 1 where it has a link to the next ring. */
  leadsOn: Uint8Array;
}

/** A breadth-first search. It sets `depth` and `parent` for the nodes that it returns. */
function search(
  { start, neighbor }: Adjacency,
  origin: number,
  { depth, parent }: Hops,
  known: number[] = [],
): number[] {
  for (const node of known) depth[node] = -1;
  [depth[origin], parent[origin]] = [0, -1];
  const queue = [origin];
  for (const node of queue) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      if (depth[other] >= 0) continue;
      depth[other] = depth[node] + 1;
      parent[other] = node;
      queue.push(other);
    }
  }
  return queue;
}

/** The node with the least sum of squared distances, among the middle of a longest path and the best connected. */
function mostCentral(adjacency: Adjacency, nodes: number[], linkCount: number, hops: Hops): number {
  const { start } = adjacency;
  let middle = search(adjacency, nodes.at(-1)!, hops, nodes).at(-1)!;
  for (let steps = hops.depth[middle] >> 1; steps--;) middle = hops.parent[middle];
  const affordable = Math.max(MIN_CANDIDATES, Math.floor((MAX_WORK * nodes.length) / start.length / (2 * linkCount)));
  const byDegree = [...nodes].sort((a, b) => start[b + 1] - start[b] - (start[a + 1] - start[a]) || a - b);
  let [best, least] = [middle, Infinity];
  for (const candidate of [...byDegree.slice(0, affordable), middle]) {
    const cost = search(adjacency, candidate, hops, nodes).reduce((sum, node) => sum + hops.depth[node] ** 2, 0);
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}

/** `root` is the centre of its component. Each other has the root of its hierarchy, or else its most central node. */
export function findHops(topology: Topology, root = -1): Hops {
  const { nodeCount, source, target } = topology;
  const adjacency = buildAdjacency(topology);
  const [center, depth, parent, size] = [0, -1, -1, 1].map((value) => new Int32Array(nodeCount).fill(value));
  const hops: Hops = { components: [], center, depth, parent, size, leadsOn: new Uint8Array(nodeCount) };
  const [inputs, outputs] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  source.forEach((node, link) => {
    if (node === target[link]) return;
    outputs[node]++;
    inputs[target[link]]++;
  });
  const centerOf = (nodes: number[]): number => {
    const linkCount = nodes.reduce((sum, node) => sum + inputs[node], 0);
    const ends = [inputs, outputs].map((counts) => nodes.filter((node) => !counts[node]));
    const only = linkCount <= TREE_DENSITY * nodes.length ? ends.find(({ length }) => length === 1) : undefined;
    return only ? only[0] : mostCentral(adjacency, nodes, linkCount, hops);
  };
  if (root >= 0) hops.components.push(search(adjacency, root, hops));
  for (let node = 0; node < nodeCount; node++) {
    if (depth[node] >= 0) continue;
    const nodes = search(adjacency, node, hops);
    hops.components.push(search(adjacency, centerOf(nodes), hops, nodes));
  }
  for (const nodes of hops.components) {
    for (const node of nodes) center[node] = nodes[0];
    for (let i = nodes.length - 1; i > 0; i--) size[parent[nodes[i]]] += size[nodes[i]];
  }
  source.forEach((node, link) => {
    const other = target[link];
    if (depth[node] !== depth[other]) hops.leadsOn[depth[node] < depth[other] ? node : other] = 1;
  });
  return hops;
}
