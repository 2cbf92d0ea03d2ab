// Louvain's method with multilevel refinement (Rotta and Noack, 2011), on typed arrays.

import type { Progress } from '../../steps.js';
import { seededRandom } from '../random.js';
import { successorsOf, type WeightedTopology } from './adjacency.js';
import { areReal, modularity } from './modularity.js';
import { moveNodes, renumber, WeightSums, type WeightedGraph } from './local-moving.js';

/** The result depends on the order of the nodes, so a small graph gets the best of several runs. */
const MAX_RUNS = 8;
const LINKS_FOR_RUNS = 60_000;

/** The graph with one node for each community. */
export function aggregate(level: WeightedGraph, community: Int32Array, count: number): WeightedGraph {
  const first = new Int32Array(count).fill(-1);
  const next = new Int32Array(community.length);
  for (let node = 0; node < community.length; node++) {
    next[node] = first[community[node]];
    first[community[node]] = node;
  }
  const room = Math.min(level.neighbor.length, count * count);
  const start = new Uint32Array(count + 1);
  const neighbor = new Uint32Array(room);
  const weight = new Float32Array(room);
  const strength = new Float64Array(count);
  const sums = new WeightSums(count);
  for (let group = 0, length = 0; group < count; group++) {
    for (let node = first[group]; node >= 0; node = next[node]) {
      strength[group] += level.strength[node];
      for (let at = level.start[node]; at < level.start[node + 1]; at++) {
        sums.add(community[level.neighbor[at]], level.weight[at]);
      }
    }
    for (let i = 0; i < sums.count; i++) {
      neighbor[length] = sums.met[i];
      weight[length++] = sums.sum[sums.met[i]];
    }
    sums.clear();
    start[group + 1] = length;
  }
  return { start, neighbor: neighbor.subarray(0, start[count]), weight, strength };
}

/** One run of the method. */
export function* partition(level: WeightedGraph, random: () => number): Progress<Int32Array> {
  const community = new Int32Array(level.strength.length).map((_, node) => node);
  yield* moveNodes(level, community, random);
  const count = renumber(community);
  if (count === community.length) return community;
  const coarse = yield* partition(aggregate(level, community, count), random);
  for (let node = 0; node < community.length; node++) community[node] = coarse[community[node]];
  yield* moveNodes(level, community, random);
  return community;
}

/** Directions play no part. */
export function weightedGraphOf(topology: WeightedTopology): WeightedGraph {
  const { start, neighbor, weight } = successorsOf({ ...topology, directed: null });
  const strength = new Float64Array(topology.nodeCount);
  for (let node = 0; node < strength.length; node++) {
    for (let at = start[node]; at < start[node + 1]; at++) strength[node] += weight[at];
  }
  return { start, neighbor, weight, strength };
}

/** Each node's community. */
export function* louvain(graph: WeightedGraph): Progress<Uint32Array> {
  const random = seededRandom(1);
  let best = yield* partition(graph, random);
  const runs = Math.min(MAX_RUNS, (2 * LINKS_FOR_RUNS) / graph.neighbor.length);
  for (let run = 1; run < runs; run++) {
    const other = yield* partition(graph, random);
    if (modularity(graph, other) > modularity(graph, best)) best = other;
  }
  return new Uint32Array(best.buffer);
}

/** Whether these communities are clearly better than those that the method finds in any graph. */
export function areRealCommunities(topology: WeightedTopology, community: ArrayLike<number>): boolean {
  return areReal(weightedGraphOf(topology), community);
}
