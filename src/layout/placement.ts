// Quick places for nodes whose position is NaN.

import type { Graph } from '../graph/graph.js';
import { GOLDEN_ANGLE } from '../graph/math.js';
import { findComponents } from './components.js';

const SPIRAL_SPACING = 10;
const NEIGHBOR_DISTANCE = 25;
const CURVE_SPACING = 30;

/** A node may have been given one of its two coordinates. */
function place({ x, y }: Graph, node: number, atX: number, atY: number): void {
  if (Number.isNaN(x[node])) x[node] = atX;
  if (Number.isNaN(y[node])) y[node] = atY;
}

export function findUnplaced({ x, y }: Graph): number[] {
  const unplaced: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isNaN(x[i] + y[i])) unplaced.push(i);
  return unplaced;
}

/** As d3-force does. */
export function placeOnSpiral(graph: Graph, unplaced: number[]): void {
  for (const i of unplaced) {
    const radius = SPIRAL_SPACING * Math.sqrt(i + 0.5);
    place(graph, i, radius * Math.cos(i * GOLDEN_ANGLE), radius * Math.sin(i * GOLDEN_ANGLE));
  }
}

/** Works outward from the placed nodes. `placed` hears of each node, and of a neighbour beside which it went. */
export function placeBesideNeighbors(
  graph: Graph,
  unplaced: number[],
  random: () => number,
  placed: (node: number, neighbor: number) => void,
): void {
  const { x, y, source, target, nodeCount } = graph;
  const waits = new Uint8Array(nodeCount);
  for (const node of unplaced) waits[node] = 1;
  const neighborsOf = new Map(unplaced.map((node): [number, number[]] => [node, []]));
  for (let i = 0; i < source.length; i++) {
    if (waits[source[i]]) neighborsOf.get(source[i])!.push(target[i]);
    if (waits[target[i]]) neighborsOf.get(target[i])!.push(source[i]);
  }

  const queue = [...unplaced];
  for (const node of queue) {
    if (!waits[node]) continue;
    const neighbors = neighborsOf.get(node)!;
    const anchors = neighbors.filter((other) => !waits[other]);
    if (!anchors.length) continue;
    const angle = 2 * Math.PI * random();
    const mean = (column: Float64Array): number => anchors.reduce((sum, i) => sum + column[i], 0) / anchors.length;
    place(graph, node, mean(x) + NEIGHBOR_DISTANCE * Math.cos(angle), mean(y) + NEIGHBOR_DISTANCE * Math.sin(angle));
    waits[node] = 0;
    placed(node, anchors[0]);
    for (const other of neighbors) if (waits[other]) queue.push(other);
  }
}

/**
 * Fills a disc, to the right of any placed nodes, along a Hilbert curve and in an order that keeps most links short.
 * Long links would make this first picture of a large graph slow to paint.
 */
export function placeOnCurve(graph: Graph, count: number): void {
  const { x, y } = graph;
  const side = 2 ** Math.ceil(Math.log2(count) / 2);
  const radius = CURVE_SPACING * Math.sqrt(count / Math.PI);
  let rightmost = -1;
  for (let i = 0; i < graph.nodeCount; i++) {
    if (!Number.isNaN(x[i] + y[i]) && (rightmost < 0 || x[i] > x[rightmost])) rightmost = i;
  }
  const [centerX, centerY] = rightmost < 0 ? [0, 0] : [x[rightmost] + radius + CURVE_SPACING, y[rightmost]];
  let rank = 0;
  for (const node of findComponents(graph).order) {
    if (!Number.isNaN(x[node] + y[node])) continue;
    let column = 0;
    let row = 0;
    for (let size = 1, digits = Math.floor((rank++ * side * side) / count); size < side; size *= 2, digits >>= 2) {
      const right = (digits >> 1) & 1;
      const upper = (digits ^ right) & 1;
      const turnedColumn = upper ? column : right ? size - 1 - row : row;
      row = (upper ? row : right ? size - 1 - column : column) + size * upper;
      column = turnedColumn + size * right;
    }
    const u = (2 * column + 1) / side - 1;
    const v = (2 * row + 1) / side - 1;
    place(
      graph,
      node,
      centerX + radius * u * Math.sqrt(1 - (v * v) / 2),
      centerY + radius * v * Math.sqrt(1 - (u * u) / 2),
    );
  }
}
