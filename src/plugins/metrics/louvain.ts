// Louvain's method with multilevel refinement (Rotta and Noack, 2011), on typed arrays.

import type { Topology } from '../../graph/graph.js';
import { seededRandom, shuffled } from '../../layout/random.js';
import { successorsOf, type Successors } from './adjacency.js';

/** The result depends on the order of the nodes, so a small graph gets the best of several runs. */
const MAX_RUNS = 8;
const LINKS_FOR_RUNS = 60_000;
const NODES_PER_STEP = 4096;

/** A weighted graph. A link is listed at both ends; `strength` sums each node's weights. */
interface Level extends Successors {
  weight: Float32Array;
  strength: Float64Array;
}

/** Sums weights by community, and clears in time proportional to the communities that it met. */
class WeightSums {
  readonly sum: Float64Array;
  readonly met: Uint32Array;
  count = 0;

  constructor(size: number) {
    this.sum = new Float64Array(size);
    this.met = new Uint32Array(size);
  }

  add(community: number, weight: number): void {
    if (!this.sum[community]) this.met[this.count++] = community;
    this.sum[community] += weight;
  }

  clear(): void {
    while (this.count) this.sum[this.met[--this.count]] = 0;
  }
}

/** Moves nodes to the neighbouring community that gains most. Only the neighbours of a moved node are looked at again. */
function* moveNodes(level: Level, community: Uint32Array, random: () => number): Generator<number> {
  const { start, neighbor, weight, strength } = level;
  const size = strength.length;
  const volume = new Float64Array(size);
  let total = 0;
  for (let node = 0; node < size; node++) {
    volume[community[node]] += strength[node];
    total += strength[node];
  }
  const sums = new WeightSums(size);
  const queue = shuffled(size, random);
  const queued = new Uint8Array(size).fill(1);
  let [head, tail] = [0, size];

  const visit = (node: number): void => {
    queued[node] = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (neighbor[at] !== node) sums.add(community[neighbor[at]], weight[at]);
    }
    const own = community[node];
    const share = strength[node] / total;
    volume[own] -= strength[node];
    let best = own;
    let bestGain = sums.sum[own] - volume[own] * share + 1e-9;
    for (let i = 0; i < sums.count; i++) {
      const other = sums.met[i];
      const gain = sums.sum[other] - volume[other] * share;
      if (gain <= bestGain) continue;
      best = other;
      bestGain = gain;
    }
    sums.clear();
    volume[(community[node] = best)] += strength[node];
    if (best === own) return;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      if (queued[other] || community[other] === best) continue;
      queued[other] = 1;
      queue[tail++ % size] = other;
    }
  };

  while (head < tail) {
    visit(queue[head++ % size]);
    if (head % NODES_PER_STEP === 0) yield 0;
  }
}

/** Numbers the communities from 0, in place. Returns how many there are. */
function renumber(community: Uint32Array): number {
  const numbers = new Int32Array(community.length).fill(-1);
  let count = 0;
  for (let node = 0; node < community.length; node++) {
    if (numbers[community[node]] < 0) numbers[community[node]] = count++;
    community[node] = numbers[community[node]];
  }
  return count;
}

/** The graph with one node for each community. */
function aggregate(level: Level, community: Uint32Array, count: number): Level {
  const first = new Int32Array(count).fill(-1);
  const next = new Int32Array(community.length);
  for (let node = 0; node < community.length; node++) {
    next[node] = first[community[node]];
    first[community[node]] = node;
  }
  const room = Math.min(level.neighbor.length, count * count);
  const [start, neighbor] = [new Uint32Array(count + 1), new Uint32Array(room)];
  const [weight, strength] = [new Float32Array(room), new Float64Array(count)];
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

function* partition(level: Level, random: () => number): Generator<number, Uint32Array> {
  const community = new Uint32Array(level.strength.length).map((_, node) => node);
  yield* moveNodes(level, community, random);
  const count = renumber(community);
  if (count === community.length) return community;
  const coarse = yield* partition(aggregate(level, community, count), random);
  for (let node = 0; node < community.length; node++) community[node] = coarse[community[node]];
  yield* moveNodes(level, community, random);
  return community;
}

function modularity({ source, target }: Topology, community: Uint32Array): number {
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
export function* louvain(topology: Topology): Generator<number, Uint32Array> {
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
  return best;
}
