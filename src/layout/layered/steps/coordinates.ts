// Step 5: places the vertices across the flow, so that links are short and long ones run straight.

import { clamp } from '../../../graph/math.js';
import { balance } from './balance.js';
import { brandesKoepf } from './brandes-koepf.js';
import type { Grid } from './grid.js';
import { networkSimplex, type Constraint } from './network-simplex.js';
import { findStraightRuns } from './straight-runs.js';
import type { Wishes } from './types.js';
import type { Progress } from '../../../steps.js';

/** Up to this many blocks and slanted segments, the exact method is quick enough. Its pictures are narrower. */
const MAX_EXACT_SIZE = 6000;
const CENTERING_ROUNDS = 4;

/** Vertices that share one x: a straight run, or a single vertex. */
interface Blocks {
  blockOf: Int32Array;
  members: number[][];
  /** The segments between blocks, as their two vertices and their shift. */
  slanted: [upper: number, lower: number, shift: number][];
}

function findBlocks({ graph, shifts, ties = [] }: Grid, upper: Int32Array): Blocks {
  const { start, other } = graph.above;
  const blockOf = new Int32Array(graph.count);
  const members: Blocks['members'] = [];
  const slanted = [...ties];
  for (const layer of graph.layers) {
    for (const vertex of layer) {
      if (upper[vertex] >= 0) {
        members[(blockOf[vertex] = blockOf[upper[vertex]])].push(vertex);
        continue;
      }
      blockOf[vertex] = members.push([vertex]) - 1;
      for (let at = start[vertex]; at < start[vertex + 1]; at++) slanted.push([other[at], vertex, shifts?.[at] ?? 0]);
    }
  }
  return { blockOf, members, slanted };
}

/** Minimises the sum of the segments' horizontal lengths, with the auxiliary graph of Gansner and others. */
function* shortestSegments({ graph, spacing }: Grid, { blockOf, members, slanted }: Blocks): Progress<Float64Array> {
  const apart = new Map<number, Constraint>();
  for (const layer of graph.layers) {
    for (let i = 1; i < layer.length; i++) {
      const [tail, head] = [blockOf[layer[i - 1]], blockOf[layer[i]]];
      const key = tail * members.length + head;
      apart.set(key, { tail, head, length: Math.max(spacing[layer[i]], apart.get(key)?.length ?? 0), weight: 0 });
    }
  }
  const constraints = [...apart.values()];
  // An extra node left of both ends of a segment, pulled towards both, costs their distance.
  slanted.forEach(([upper, lower, shift], i) => {
    const tail = members.length + i;
    constraints.push({ tail, head: blockOf[upper], length: Math.max(0, -shift), weight: 1 });
    constraints.push({ tail, head: blockOf[lower], length: Math.max(0, shift), weight: 1 });
  });
  const values = yield* networkSimplex(members.length + slanted.length, constraints);
  return Float64Array.from(blockOf, (block) => values[block]);
}

/** The nearest x to `wanted` for the first of `vertices`, at which all of them have room if they move together. */
function nearestPlace({ graph, spacing }: Grid, x: Float64Array, vertices: number[], wanted: number): number {
  return vertices.reduce((goal, vertex) => {
    const [layer, i, offset] = [graph.layers[graph.rank[vertex]], graph.place[vertex], x[vertex] - x[vertices[0]]];
    const min = i ? x[layer[i - 1]] + spacing[vertex] : -Infinity;
    const max = i + 1 < layer.length ? x[layer[i + 1]] - spacing[layer[i + 1]] : Infinity;
    return clamp(goal, min - offset, max - offset);
  }, wanted);
}

/**
 * Moves each block to the median of its neighbours, as far as it has room. A single vertex takes the middle between two
 * medians, which centres a parent. A straight run takes the nearer one, which saves it a bend.
 */
function center(grid: Grid, { blockOf, members, slanted }: Blocks, x: Float64Array): void {
  const neighbors = members.map((): [vertex: number, shift: number][] => []);
  for (const [upper, lower, shift] of slanted) {
    neighbors[blockOf[upper]].push([lower, -shift]);
    neighbors[blockOf[lower]].push([upper, shift]);
  }
  const move = (block: number): void => {
    const vertices = members[block];
    const [first] = vertices;
    const goalOf = ([vertex, shift]: [number, number]): number => x[vertex] + shift;
    const around = neighbors[block].sort((a, b) => goalOf(a) - goalOf(b));
    const medians = around.length ? [around[(around.length - 1) >> 1], around[around.length >> 1]] : [];
    const [low = x[first], high = low] = medians.map(goalOf);
    const allowed = (wanted: number): number => nearestPlace(grid, x, vertices, wanted);
    const [nearer, further] = x[first] - low < high - x[first] ? [low, high] : [high, low];
    const inLine = grid.inLineWith?.(medians, [nearer, further], allowed);
    const goal = inLine ?? allowed(vertices.length > 1 ? nearer : (low + high) / 2);
    for (const vertex of vertices) x[vertex] = goal;
  };
  for (let round = 0; round < CENTERING_ROUNDS; round++) {
    for (let i = 0; i < members.length; i++) move(round % 2 ? i : members.length - 1 - i);
  }
}

export function* placeAcross(grid: Grid, { isDiagram }: Wishes = {}): Progress<Float64Array> {
  const upper = grid.runs ?? findStraightRuns(grid.graph);
  const blocks = findBlocks(grid, upper);
  const isSmall = blocks.members.length + blocks.slanted.length <= MAX_EXACT_SIZE;
  const x = yield* isSmall ? shortestSegments(grid, blocks) : brandesKoepf(grid, upper);
  center(grid, blocks, x);
  if (isDiagram) balance(grid, x, (chain, by) => nearestPlace(grid, x, chain, x[chain[0]] + by) - x[chain[0]]);
  return x;
}
