// Louvain's method with multilevel refinement (Rotta and Noack, 2011), on typed arrays.

import type { Progress } from '../../steps.js';
import type { Topology } from '../graph.js';
import { seededRandom } from '../random.js';
import { successorsOf } from './adjacency.js';
import { moveNodes, renumber, WeightSums, type WeightedGraph } from './local-moving.js';

/** The result depends on the order of the nodes, so a small graph gets the best of several runs. */
const MAX_RUNS = 8;
const LINKS_FOR_RUNS = 60_000;

/** The graph with one node for each community. */
function aggregate(level: WeightedGraph, community: Int32Array, count: number): WeightedGraph {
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

function* partition(level: WeightedGraph, random: () => number): Progress<Int32Array> {
  const community = new Int32Array(level.strength.length).map((_, node) => node);
  yield* moveNodes(level, community, random);
  const count = renumber(community);
  if (count === community.length) return community;
  const coarse = yield* partition(aggregate(level, community, count), random);
  for (let node = 0; node < community.length; node++) community[node] = coarse[community[node]];
  yield* moveNodes(level, community, random);
  return community;
}

function modularity({ source, target }: Topology, community: Int32Array): number {
  const volume = new Float64Array(community.length);
  let inside = 0;
  for (let i = 0; i < source.length; i++) {
    volume[community[source[i]]]++;
    volume[community[target[i]]]++;
    if (community[source[i]] === community[target[i]]) inside++;
  }
  return volume.reduce((sum, ends) => sum - (ends / (2 * source.length)) ** 2, inside / source.length);
}

/** Each node's community. Directions and weights play no part. */
export function* louvain(topology: Topology): Progress<Uint32Array> {
  const { start, neighbor } = successorsOf({ ...topology, directed: null });
  const strength = new Float64Array(topology.nodeCount).map((_, node) => start[node + 1] - start[node]);
  const level = { start, neighbor, strength, weight: new Float32Array(neighbor.length).fill(1) };
  const random = seededRandom(1);
  let best = yield* partition(level, random);
  const runs = Math.min(MAX_RUNS, LINKS_FOR_RUNS / topology.source.length);
  for (let run = 1; run < runs; run++) {
    const other = yield* partition(level, random);
    if (modularity(topology, other) > modularity(topology, best)) best = other;
  }
  return new Uint32Array(best.buffer);
}
