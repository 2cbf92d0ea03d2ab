// Centres parents over their children, and joins under what they join. The shortest links leave both off centre: any
// place between two children is as short, and a node cannot move without the straight chain that hangs on it.

import type { Grid } from './grid.js';
import type { Segments } from './layer-graph.js';

const degreeOf = ({ start }: Segments, vertex: number): number => start[vertex + 1] - start[vertex];

/** `allowed` gives the nearest move to `by` for which the vertices have room. */
export function balance(
  { graph, shifts, ties = [], runs, inLineWith }: Grid,
  x: Float64Array,
  allowed: (vertices: number[], by: number) => number,
): void {
  const { above, below, layers, nodeCount } = graph;
  const isHeld = new Set([
    ...ties.flatMap(([a, b]) => [a, b]),
    ...[...(runs?.entries() ?? [])].flatMap((pair) => (pair[1] >= 0 && pair[0] < nodeCount ? pair : [])),
  ]);
  /** How far a segment's lower end is right of where it would be straight. */
  const slantOf = (upper: number, lower: number): number =>
    x[lower] - x[upper] - (shifts?.[above.other.indexOf(upper, above.start[lower])] ?? 0);
  const chainOf: number[][] = [];
  const chains: number[][] = [];
  for (const vertex of layers.flat()) {
    const upper = above.other[above.start[vertex]];
    const hangs = degreeOf(above, vertex) === 1 && degreeOf(below, upper) === 1 && !slantOf(upper, vertex);
    if (hangs) (chainOf[vertex] = chainOf[upper]).push(vertex);
    else chains.push((chainOf[vertex] = [vertex]));
  }

  // Upward for the parents, and then downward for the joins.
  for (const [ahead, back, end] of [[below, above, -1] as const, [above, below, 0] as const]) {
    const slantTo = (from: number, to: number): number => (end ? slantOf(from, to) : -slantOf(to, from));
    /** A label between two ranks follows its link, so what counts is the node beyond it. */
    const isLabel = (vertex: number): boolean => vertex >= nodeCount && chainOf[vertex].length === 1;
    const beyond = (vertex: number): number => ahead.other[ahead.start[vertex]];
    for (const chain of end ? chains.toReversed() : chains) {
      const vertex = chain.at(end)!;
      const fan = [...ahead.other.subarray(ahead.start[vertex], ahead.start[vertex + 1])];
      const isFree = degreeOf(back, chain.at(-1 - end)!) < 2 && !chain.some((one) => isHeld.has(one));
      if (!isFree || fan.length < 2 || fan.some((other) => degreeOf(back, other) > 1)) continue;
      const slants = fan
        .map((other) => slantTo(vertex, other) + (isLabel(other) ? slantTo(other, beyond(other)) : 0))
        .sort((a, b) => a - b);
      const by = allowed(chain, (slants[(fan.length - 1) >> 1] + slants[fan.length >> 1]) / 2);
      for (const one of chain) x[one] += by;
      for (const other of fan.filter(isLabel)) {
        const onward = slantTo(other, beyond(other));
        x[other] += allowed([other], inLineWith ? onward : (onward - slantTo(vertex, other)) / 2);
      }
    }
  }
}
