// The local moving phase of Louvain's method, for `@community` and for the levels of the `clusters` layout.

import type { Progress } from '../../steps.js';
import { shuffled } from '../random.js';
import type { Successors } from './adjacency.js';

const NODES_PER_STEP = 4096;
/** More nodes do not fit the processor's cache, and are visited in their order. */
const IN_ORDER_NODES = 30_000;

/** A weighted graph. A link is listed at both ends; `strength` sums each node's weights. */
export interface WeightedGraph extends Successors {
  weight: Float32Array;
  strength: Float64Array;
}

/** Sums weights by community, and clears in time proportional to the communities that it met. */
export class WeightSums {
  readonly sum: Float64Array;
  readonly met: Uint32Array;
  count = 0;

  constructor(size: number) {
    this.sum = new Float64Array(size);
    this.met = new Uint32Array(size);
  }

  add(community: number, weight: number): void {
    if (!this.sum[community] && weight) this.met[this.count++] = community;
    this.sum[community] += weight;
  }

  clear(): void {
    while (this.count) this.sum[this.met[--this.count]] = 0;
  }
}

/**
 * Moves nodes to the neighbouring community that gains most. Only the neighbours of a moved node are looked at again,
 * and all nodes together at most `maxSweeps` times each. Those that are `fixed` stay.
 */
export function* moveNodes(
  level: WeightedGraph,
  community: Int32Array,
  random: () => number,
  maxSweeps = Infinity,
  fixed?: Uint8Array,
): Progress {
  const { start, neighbor, weight, strength } = level;
  const size = strength.length;
  const volume = new Float64Array(size);
  let total = 0;
  for (let node = 0; node < size; node++) {
    volume[community[node]] += strength[node];
    total += strength[node];
  }
  const sums = new WeightSums(size);
  const queue = size < IN_ORDER_NODES ? shuffled(size, random) : new Uint32Array(size).map((_, i) => i);
  const queued = new Uint8Array(size).fill(1);
  let head = 0;
  let tail = size;

  const visit = (node: number): void => {
    if (fixed?.[node]) return;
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

  while (head < tail && head < maxSweeps * size) {
    visit(queue[head++ % size]);
    if (head % NODES_PER_STEP === 0) yield 0;
  }
}

/** Numbers the communities from 0, in place. Returns how many there are. */
export function renumber(community: Int32Array): number {
  const numbers = new Int32Array(community.length).fill(-1);
  let count = 0;
  for (let node = 0; node < community.length; node++) {
    if (numbers[community[node]] < 0) numbers[community[node]] = count++;
    community[node] = numbers[community[node]];
  }
  return count;
}
