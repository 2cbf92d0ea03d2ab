// Carries regions over to a later state of their network. Finding them anew would move many nodes that nothing has touched.

import type { Progress } from '../../steps.js';
import { moveNodes, renumber, type WeightedGraph } from '../metrics/local-moving.js';
import { aggregate } from '../metrics/louvain.js';
import { NONE, type EarlierRegions } from './types.js';

/** Louvain's method, in which only new communities merge. */
function* settle(graph: WeightedGraph, community: Int32Array, fixed: Uint8Array, random: () => number): Progress {
  yield* moveNodes(graph, community, random, Infinity, fixed);
  const count = renumber(community);
  const isOld = new Uint8Array(count);
  fixed.forEach((own, node) => (isOld[community[node]] |= own));
  if (count === community.length || !isOld.includes(0)) return;
  const coarse = new Int32Array(count).map((_, i) => i);
  yield* settle(aggregate(graph, community, count), coarse, isOld, random);
  community.forEach((own, node) => (community[node] = coarse[own]));
}

/** Each node's community, with other numbers than before. */
export function* followCommunities(
  graph: WeightedGraph,
  earlier: EarlierRegions,
  random: () => number,
): Progress<Int32Array> {
  const firstOf = new Map<number, number>();
  const community = earlier.community.map((own, node) => {
    if (own !== NONE && !firstOf.has(own)) firstOf.set(own, node);
    return firstOf.get(own) ?? node;
  });
  yield* settle(graph, community, earlier.isSettled, random);
  return community;
}

/** A node keeps its parts while it keeps its community. Any other takes those of the nearest one there that has kept them. */
export function followParts(graph: WeightedGraph, community: Int32Array, earlier: EarlierRegions): Int32Array[] {
  const { start, neighbor } = graph;
  const parts = earlier.parts.map((level) => level.slice());
  const model = new Int32Array(community.length).fill(NONE);
  earlier.isSettled.forEach((isSettled, node) => isSettled && (model[community[node]] = node));
  const isKnown = earlier.community.map((own, node) => +(own === earlier.community[model[community[node]]]));
  const copy = (from: number, to: number): void => {
    for (const level of parts) level[to] = level[from] ?? NONE;
    isKnown[to] = 1;
  };
  const queue = [...isKnown.keys()].filter((node) => isKnown[node]);
  for (const node of queue) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      if (isKnown[other] || community[other] !== community[node]) continue;
      copy(node, other);
      queue.push(other);
    }
  }
  isKnown.forEach((own, node) => own || copy(model[community[node]], node));
  return parts;
}
