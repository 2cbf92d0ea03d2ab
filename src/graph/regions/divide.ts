// Divides large communities into the communities that each has by itself.

import { within, type Progress } from '../../steps.js';
import { renumber, WeightSums, type WeightedGraph } from '../metrics/local-moving.js';
import { aggregate, partition } from '../metrics/louvain.js';
import { areReal } from '../metrics/modularity.js';
import { NONE } from './types.js';

/** For each level of parts, the least size of what is divided. */
const DIVIDED_FROM = [200, 600];
/** A part has at least this many nodes, and this share of its whole. */
const MIN_PART = { nodes: 25, share: 0.02 };
/** A part with more of the nodes would only repeat its whole. */
const MAX_SHARE = 0.85;

/** The nodes of each set, by its number. */
export function membersBySet(set: ArrayLike<number>): number[][] {
  const members: number[][] = [];
  for (let node = 0; node < set.length; node++) if (set[node] >= 0) (members[set[node]] ??= []).push(node);
  return members;
}

/** `place` is scratch space, full of `NONE`. */
function subgraph(graph: WeightedGraph, nodes: readonly number[], place: Int32Array): WeightedGraph {
  let room = 0;
  nodes.forEach((node, i) => {
    place[node] = i;
    room += graph.start[node + 1] - graph.start[node];
  });
  const start = new Uint32Array(nodes.length + 1);
  const [neighbor, weight] = [new Uint32Array(room), new Float32Array(room)];
  const strength = new Float64Array(nodes.length);
  let length = 0;
  for (let i = 0; i < nodes.length; i++) {
    for (let at = graph.start[nodes[i]]; at < graph.start[nodes[i] + 1]; at++) {
      const other = place[graph.neighbor[at]];
      if (other === NONE) continue;
      neighbor[length] = other;
      strength[i] += weight[length++] = graph.weight[at];
    }
    start[i + 1] = length;
  }
  for (const node of nodes) place[node] = NONE;
  return { start, neighbor: neighbor.subarray(0, length), weight: weight.subarray(0, length), strength };
}

/** Each part that is too small joins the one with which it shares most links. The largest gets the number 0. */
function mergeSmallParts(graph: WeightedGraph, part: Int32Array): number[] {
  const count = renumber(part);
  const { start, neighbor, weight } = aggregate(graph, part, count);
  const size = new Array<number>(count).fill(0);
  for (const own of part) size[own]++;
  const least = Math.max(MIN_PART.nodes, MIN_PART.share * part.length);
  const joined = size.map((_, i) => i);
  const rootOf = (own: number): number => (joined[own] === own ? own : (joined[own] = rootOf(joined[own])));
  const smallestFirst = joined.toSorted((a, b) => size[a] - size[b]);
  const sums = new WeightSums(count);
  for (const own of smallestFirst.slice(0, -1)) {
    if (size[own] >= least) continue;
    for (let at = start[own]; at < start[own + 1]; at++) sums.add(rootOf(neighbor[at]), weight[at]);
    let best = rootOf(smallestFirst.at(-1)!);
    for (const other of sums.met.subarray(0, sums.count)) {
      if (other !== own && (best === own || sums.sum[other] > sums.sum[best])) best = other;
    }
    sums.clear();
    if (best !== own) size[(joined[own] = best)] += size[own];
  }
  const roots = smallestFirst.filter((own) => joined[own] === own).sort((a, b) => size[b] - size[a]);
  const numbers = new Map(roots.map((root, i) => [root, i]));
  part.forEach((own, node) => (part[node] = numbers.get(rootOf(own))!));
  return roots.map((root) => size[root]);
}

/** The levels of parts of these sets of nodes. One with no real communities inside stays whole. */
export function* divide(graph: WeightedGraph, wholes: number[][], random: () => number): Progress<Int32Array[]> {
  const nodeCount = graph.strength.length;
  const place = new Int32Array(nodeCount).fill(NONE);
  const levels: Int32Array[] = [];
  for (const least of DIVIDED_FROM) {
    const level = new Int32Array(nodeCount).fill(NONE);
    const parts: number[][] = [];
    for (const nodes of wholes.filter(({ length }) => length >= least)) {
      const inner = subgraph(graph, nodes, place);
      const part = yield* within(partition(inner, random), 0, 0);
      if (!areReal(inner, part) || mergeSmallParts(inner, part)[0] > MAX_SHARE * nodes.length) continue;
      nodes.forEach((node, i) => (level[node] = part[i]));
      for (const members of membersBySet(part)) parts.push(members.map((i) => nodes[i]));
    }
    levels.push(level);
    wholes = parts;
  }
  return levels;
}
