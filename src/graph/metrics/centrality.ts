import { seededRandom, shuffled } from '../random.js';
import { simplify, successorsOf, type Network, type WeightedSuccessors } from './adjacency.js';

const DAMPING = 0.85;
const TOLERANCE = 1e-7;
const MAX_ITERATIONS = 200;
/** Betweenness is exact while all searches together take fewer steps than this. */
const MAX_STEPS = 1.5e8;
const MIN_SOURCES = 32;

/** By power iteration. The ranks add up to 1; a node without a way out shares its rank among all. */
export function* pageRank(network: Network): Generator<number, Float64Array> {
  const { nodeCount, source, target } = network;
  // A loop is one way out, with or without a direction.
  const directed = new Uint8Array(source.length).map((_, i) => network.directed?.[i] || +(source[i] === target[i]));
  const successors = successorsOf({ ...network, directed });
  let [rank, next] = [new Float64Array(nodeCount).fill(1 / nodeCount), new Float64Array(nodeCount)];
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const change = spreadRank(successors, rank, next);
    [rank, next] = [next, rank];
    if (change < TOLERANCE) break;
    yield Math.max(0, Math.log(change) / Math.log(TOLERANCE));
  }
  return rank;
}

/** One iteration, from `rank` into `next`. Returns the sum of the changes. */
function spreadRank({ start, neighbor, weight }: WeightedSuccessors, rank: Float64Array, next: Float64Array): number {
  let shared = 1 - DAMPING;
  next.fill(0);
  for (let node = 0; node < rank.length; node++) {
    let total = 0;
    for (let at = start[node]; at < start[node + 1]; at++) total += weight[at];
    if (!total) shared += DAMPING * rank[node];
    const share = total && (DAMPING * rank[node]) / total;
    for (let at = start[node]; at < start[node + 1]; at++) next[neighbor[at]] += share * weight[at];
  }
  let change = 0;
  for (let node = 0; node < rank.length; node++) change += Math.abs((next[node] += shared / rank.length) - rank[node]);
  return change;
}

/**
 * Brandes' algorithm: the share of the shortest paths between other nodes that pass through each node. A large graph is
 * searched from a seeded sample of sources.
 */
export function* betweenness(network: Network, maxSteps = MAX_STEPS): Generator<number, Float64Array> {
  const { nodeCount } = network;
  const total = new Float64Array(nodeCount);
  if (nodeCount < 3) return total;
  const { start, neighbor } = simplify(successorsOf(network));
  const sources = shuffled(nodeCount, seededRandom(1)).subarray(
    0,
    Math.max(MIN_SOURCES, maxSteps / (nodeCount + neighbor.length)),
  );
  const queue = new Uint32Array(nodeCount);
  const distance = new Int32Array(nodeCount).fill(-1);
  const paths = new Float64Array(nodeCount);
  /** (1 + dependency) / paths, which is what a node passes back along each shortest path. */
  const credit = new Float64Array(nodeCount);

  const searchFrom = (source: number): void => {
    let length = 1;
    queue[0] = source;
    distance[source] = 0;
    paths[source] = 1;
    for (let head = 0; head < length; head++) {
      const node = queue[head];
      const further = distance[node] + 1;
      // On a large mesh the counts would overflow.
      const count = (paths[node] = Math.min(paths[node], 1e300));
      for (let at = start[node]; at < start[node + 1]; at++) {
        const other = neighbor[at];
        if (distance[other] < 0) {
          distance[other] = further;
          paths[other] = count;
          queue[length++] = other;
        } else if (distance[other] === further) paths[other] += count;
      }
    }
    for (let head = length - 1; head > 0; head--) {
      const node = queue[head];
      const further = distance[node] + 1;
      let sum = 0;
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (distance[neighbor[at]] === further) sum += credit[neighbor[at]];
      }
      const dependency = Math.min(sum * paths[node], nodeCount);
      total[node] += dependency;
      credit[node] = (1 + dependency) / paths[node];
    }
    for (let head = 0; head < length; head++) distance[queue[head]] = -1;
  };

  for (let i = 0; i < sources.length; i++) {
    searchFrom(sources[i]);
    yield i / sources.length;
  }
  const scale = nodeCount / sources.length / ((nodeCount - 1) * (nodeCount - 2));
  return total.map((sum) => Math.min(1, sum * scale));
}
