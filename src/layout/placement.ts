// Quick places for nodes whose position is NaN.

import { atan2, cos, hypot, sin } from '../graph/portable-math.js';
import type { Graph, Topology } from '../graph/graph.js';
import { GOLDEN_ANGLE, TURN } from '../graph/math.js';
import { sum } from '../graph/statistics.js';
import type { Positions } from './bodies.js';
import { findComponents } from '../graph/components.js';

const SPIRAL_SPACING = 10;
const NEIGHBOR_DISTANCE = 25;
const CURVE_SPACING = 30;
const FAN_ANGLE = 0.55 * TURN;
const MAX_SECTORS = 360;
const ROW = 360;

/** A node may have been given one of its two coordinates. */
function place({ x, y }: Graph, node: number, atX: number, atY: number): void {
  if (Number.isNaN(x[node])) x[node] = atX;
  if (Number.isNaN(y[node])) y[node] = atY;
}

export function findUnplaced({ x, y }: Positions): number[] {
  const unplaced: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isNaN(x[i] + y[i])) unplaced.push(i);
  return unplaced;
}

/** As d3-force does. */
export function placeOnSpiral(graph: Graph, unplaced: Iterable<number>): void {
  for (const i of unplaced) {
    const radius = SPIRAL_SPACING * Math.sqrt(i + 0.5);
    place(graph, i, radius * cos(i * GOLDEN_ANGLE), radius * sin(i * GOLDEN_ANGLE));
  }
}

/** The quickest way to give all nodes places of their own. */
export function placeInRows(graph: Graph): void {
  for (let i = 0; i < graph.nodeCount; i++) place(graph, i, SPIRAL_SPACING * (i % ROW), (SPIRAL_SPACING * i) / ROW);
}

/** The neighbours of some nodes. For a few of them, this is much cheaper than the adjacency of the whole graph. */
function neighborsOf({ source, target, nodeCount }: Topology, nodes: Iterable<number>): Map<number, number[]> {
  const wanted = new Uint8Array(nodeCount);
  const lists = new Map<number, number[]>();
  for (const node of nodes) {
    wanted[node] = 1;
    lists.set(node, []);
  }
  for (let i = 0; lists.size && i < source.length; i++) {
    if (wanted[source[i]]) lists.get(source[i])!.push(target[i]);
    if (wanted[target[i]]) lists.get(target[i])!.push(source[i]);
  }
  return lists;
}

/**
 * Visits the `waiting` nodes breadth first, from all the others. `visit` gets a node, its neighbours of lesser
 * depth, and its depth from 1. Nodes that no path reaches are left out, unless `startsAnywhere`.
 */
export function spreadFrom(
  graph: Topology,
  waiting: readonly number[],
  visit: (node: number, anchors: number[], depth: number) => void,
  startsAnywhere = false,
): void {
  const waits = neighborsOf(graph, waiting);
  const depths = new Map<number, number>();
  const visitAll = (queue: number[], depth: number): void => {
    for (const node of queue) depths.set(node, depth);
    for (const node of queue) {
      const neighbors = waits.get(node)!;
      const anchors = neighbors.filter((other) => (depths.get(other) ?? 0) < depths.get(node)! && !waits.has(other));
      visit(node, anchors, depths.get(node)!);
      waits.delete(node);
      for (const other of neighbors) {
        if (!waits.has(other) || depths.has(other)) continue;
        depths.set(other, depths.get(node)! + 1);
        queue.push(other);
      }
    }
  };
  const touchesOthers = (node: number): boolean => waits.get(node)!.some((other) => !waits.has(other));
  visitAll(waiting.filter(touchesOthers), 1);
  if (startsAnywhere) for (const node of waits.keys()) visitAll([node], 1);
}

/** Gives a function that hands out free spots around the placed nodes, always where the rim is nearest the centre. */
function spotsOnRim({ x, y }: Graph, random: () => number): () => [number, number] {
  const placed = [...x.keys()].filter((i) => !Number.isNaN(x[i] + y[i]));
  const mean = (term: (i: number) => number): number => sum(placed.map(term)) / placed.length;
  const [centerX, centerY] = [mean((i) => x[i]), mean((i) => y[i])];
  const radius = Math.sqrt(mean((i) => (x[i] - centerX) ** 2 + (y[i] - centerY) ** 2));
  const count = Math.min(MAX_SECTORS, Math.ceil((TURN * radius) / CURVE_SPACING) + 5);
  const rim = Array.from({ length: count }, () => radius + random() * CURVE_SPACING * 0.5);
  for (const i of placed) {
    const sector = Math.round((atan2(y[i] - centerY, x[i] - centerX) / TURN + 1) * count) % count;
    rim[sector] = Math.max(rim[sector], hypot(x[i] - centerX, y[i] - centerY));
  }
  return () => {
    const sector = rim.indexOf(Math.min(...rim));
    const [angle, distance] = [(TURN * (sector + 0.5 * (random() - 0.5))) / count, (rim[sector] += CURVE_SPACING)];
    return [centerX + distance * cos(angle), centerY + distance * sin(angle)];
  };
}

/**
 * Works outward from the placed nodes, so that a new branch points away from what it hangs on. With `placesLoose`, other
 * components go on the rim. `placed` is told of each node, of a neighbour beside which it went, and of its depth.
 */
export function placeBesideNeighbors(
  graph: Graph,
  unplaced: number[],
  placesLoose: boolean,
  random: () => number,
  placed: (node: number, neighbor: number | undefined, depth: number) => void,
): void {
  const { x, y } = graph;
  const visits: Parameters<Parameters<typeof spreadFrom>[2]>[] = [];
  spreadFrom(graph, unplaced, (...visit) => visits.push(visit), placesLoose);
  const around = neighborsOf(
    graph,
    visits.flatMap(([, anchors]) => (anchors.length === 1 ? anchors : [])),
  );
  const fans = new Map<number, { heading: number; count: number }>();
  const headingAt = (parent: number): number => {
    const away = (column: Float64Array): number => sum(around.get(parent)!.map((i) => column[parent] - column[i] || 0));
    return atan2(away(y), away(x)) || TURN * random();
  };
  let nextSpot: (() => [number, number]) | undefined;
  for (const [node, anchors, depth] of visits) {
    const [parent] = anchors;
    if (anchors.length) {
      let [angle, distance] = [TURN * random(), NEIGHBOR_DISTANCE];
      if (anchors.length === 1) {
        const fan = fans.get(parent) ?? { heading: headingAt(parent), count: 0 };
        fans.set(parent, fan);
        // Many children fill a sector as the seeds of a sunflower do.
        angle = fan.heading + FAN_ANGLE * (((0.4 + 0.2 * random() + (fan.count * GOLDEN_ANGLE) / TURN) % 1) - 0.5);
        distance = Math.max(distance, SPIRAL_SPACING * Math.sqrt(fan.count++));
      }
      const mean = (column: Float64Array): number => sum(anchors.map((i) => column[i])) / anchors.length;
      place(graph, node, mean(x) + distance * cos(angle), mean(y) + distance * sin(angle));
    } else place(graph, node, ...(nextSpot ??= spotsOnRim(graph, random))());
    placed(node, parent, depth);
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
  for (const node of count ? findComponents(graph).order : []) {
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
