// How well a division into communities fits a graph, and whether chance would do as well.

import type { WeightedGraph } from './local-moving.js';

/** Communities are real where their modularity closes this share of the gap between that of chance and the most that their sizes allow. */
const MIN_EXCESS = 0.1;

/** The share of the weight that lies inside the communities, and the share that would by chance. */
function sharesOf(
  { start, neighbor, weight, strength }: WeightedGraph,
  community: ArrayLike<number>,
): [inside: number, expected: number] {
  const volume = new Float64Array(strength.length);
  let [inside, total] = [0, 0];
  for (let node = 0; node < strength.length; node++) {
    volume[community[node]] += strength[node];
    total += strength[node];
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (community[neighbor[at]] === community[node]) inside += weight[at];
    }
  }
  return [inside / total, volume.reduce((sum, ends) => sum + (ends / total) * (ends / total), 0)];
}

/** Newman's modularity. The communities' numbers must be less than the number of nodes. */
export function modularity(graph: WeightedGraph, community: ArrayLike<number>): number {
  const [inside, expected] = sharesOf(graph, community);
  return inside - expected;
}

/**
 * About the modularity that the method reaches in a random graph with the same degrees (Reichardt and Bornholdt, 2007). The
 * second term is fitted to sparse graphs, where their formula is too low.
 */
function modularityByChance({ start, weight, strength }: WeightedGraph): number {
  let [spread, total, linked] = [0, 0, 0];
  for (let node = 0; node < strength.length; node++) {
    let squares = 0;
    for (let at = start[node]; at < start[node + 1]; at++) squares += weight[at] * weight[at];
    spread += Math.sqrt(squares);
    total += strength[node];
    if (squares) linked++;
  }
  const degree = weight.length / linked;
  return (0.97 * spread) / total + 1.2 / (degree * degree);
}

/** Whether the communities are clearly better than those that the method finds in any graph. */
export function areReal(graph: WeightedGraph, community: ArrayLike<number>): boolean {
  const chance = modularityByChance(graph);
  const [inside, expected] = sharesOf(graph, community);
  return inside - expected - chance > MIN_EXCESS * Math.abs(1 - expected - chance);
}
