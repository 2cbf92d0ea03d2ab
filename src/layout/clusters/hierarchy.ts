// Merges a component into ever coarser graphs along its communities, by the Louvain method.

import { buildAdjacency } from '../../graph/graph.js';
import { moveNodes, renumber, type WeightedGraph } from '../../graph/metrics/local-moving.js';
import type { Progress } from '../../steps.js';
import { contract, type Level } from '../start/coarsen.js';
import { COARSEST_SIZE, type Hierarchy, type Tier } from '../start/multilevel.js';

const MAX_SWEEPS = 4;
/** A level that keeps more of its nodes than this has no communities left to merge. */
const STALLED = 0.8;

/** `strength` is the weight of each node's links, including those merged inside it. */
function weightedGraphOf(level: Level, strength: Float64Array): WeightedGraph {
  const { start, neighbor, link } = buildAdjacency(level);
  const weight = new Float32Array(link.length);
  for (let at = 0; at < link.length; at++) weight[at] = level.weight[link[at]];
  return { start, neighbor, weight, strength };
}

function strengthsOf({ nodeCount, source, target, weight }: Level): Float64Array {
  const strength = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    strength[source[i]] += weight[i];
    strength[target[i]] += weight[i];
  }
  return strength;
}

/** A node that has left its parent's community takes the parent of a neighbour in its new one. */
function reparent(
  { start, neighbor }: WeightedGraph,
  parent: Int32Array,
  community: Int32Array,
  parentCommunity: Int32Array,
): void {
  community.forEach((own, node) => {
    for (let at = start[node]; at < start[node + 1] && parentCommunity[parent[node]] !== own; at++) {
      if (parentCommunity[parent[neighbor[at]]] === own) parent[node] = parent[neighbor[at]];
    }
  });
}

export function* buildHierarchy(graph: Level, random: () => number): Progress<Hierarchy> {
  const tiers: Tier[] = [];
  const graphs: WeightedGraph[] = [];
  let top = graph;
  let strength = strengthsOf(graph);
  while (top.nodeCount > COARSEST_SIZE) {
    const weighted = weightedGraphOf(top, strength);
    const parent = new Int32Array(top.nodeCount).map((_, i) => i);
    yield* moveNodes(weighted, parent, random, MAX_SWEEPS);
    const count = renumber(parent);
    if (count > STALLED * top.nodeCount) break;
    graphs.push(weighted);
    tiers.push({ level: top, parent });
    top = contract(top, parent, count);
    const merged = new Float64Array(count);
    strength.forEach((own, node) => (merged[parent[node]] += own));
    strength = merged;
    yield 0;
  }

  // An early merge knows little, and puts some nodes in the wrong community. These get a parent in the right one.
  let community = new Int32Array(top.nodeCount).map((_, i) => i);
  for (let i = tiers.length - 1; i >= 0; i--) {
    const { parent } = tiers[i];
    const coarser = community;
    community = parent.map((index) => coarser[index]);
    if (i === tiers.length - 1) continue;
    yield* moveNodes(graphs[i], community, random, MAX_SWEEPS);
    reparent(graphs[i], parent, community, coarser);
  }
  return { tiers, top };
}
