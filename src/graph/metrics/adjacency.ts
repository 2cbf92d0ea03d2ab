import type { Topology } from '../graph.js';
import { sum } from '../statistics.js';

export interface WeightedTopology extends Topology {
  /** By link, finite and not below 0. Without them, each link weighs 1. */
  weights?: Float64Array | null;
}

/** `directed` has a flag for each link. A link without it can be followed both ways. */
export interface Network extends WeightedTopology {
  directed: Uint8Array | null;
}

/** Node `i` leads to `neighbor[start[i]]` up to `neighbor[start[i + 1]]`, once for each link. */
export interface Successors {
  start: Uint32Array;
  neighbor: Uint32Array;
}

export interface WeightedSuccessors extends Successors {
  /** That of the link to each neighbour, in units of the mean. */
  weight: Float32Array;
}

export function successorsOf(network: Network): WeightedSuccessors {
  const { nodeCount, source, target, directed, weights } = network;
  const start = new Uint32Array(nodeCount + 1);
  for (let i = 0; i < source.length; i++) {
    start[source[i] + 1]++;
    if (!directed?.[i]) start[target[i] + 1]++;
  }
  for (let i = 0; i < nodeCount; i++) start[i + 1] += start[i];
  const next = start.slice();
  const neighbor = new Uint32Array(start[nodeCount]);
  const weight = new Float32Array(neighbor.length);
  const unit = (weights && sum(weights) / weights.length) || 1;
  for (let i = 0; i < source.length; i++) {
    const own = weights ? weights[i] / unit : 1;
    weight[next[source[i]]] = own;
    neighbor[next[source[i]]++] = target[i];
    if (directed?.[i]) continue;
    weight[next[target[i]]] = own;
    neighbor[next[target[i]]++] = source[i];
  }
  return { start, neighbor, weight };
}

/** Removes loops and repeated neighbours, in place. */
export function simplify({ start, neighbor }: Successors): Successors {
  const seenFrom = new Int32Array(start.length).fill(-1);
  let [from, length] = [0, 0];
  for (let node = 0; node < start.length - 1; node++) {
    seenFrom[node] = node;
    for (; from < start[node + 1]; from++) {
      const other = neighbor[from];
      if (seenFrom[other] !== node) neighbor[length++] = other;
      seenFrom[other] = node;
    }
    start[node + 1] = length;
  }
  return { start, neighbor: neighbor.subarray(0, length) };
}

/** By node, the sum of its links' weights. A loop counts twice. */
export function strengthsOf({ nodeCount, source, target, weights }: WeightedTopology): Float64Array {
  const strength = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    strength[source[i]] += weights ? weights[i] : 1;
    strength[target[i]] += weights ? weights[i] : 1;
  }
  return strength;
}
