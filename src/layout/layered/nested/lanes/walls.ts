// The sides of lanes in a sheet's grid. A wall has a vertex on each rank that its lane spans, and they all share one x.

import type { LayoutDirection } from '../../../contract.js';
import { isHorizontal, signOf } from '../../direction.js';
import type { LayerGraph } from '../../steps/layer-graph.js';
import type { Size } from '../../steps/types.js';
import type { Plan } from '../plan.js';
import { TITLE_SPACE, type Lane, type Sheet } from '../types.js';

/** Half of the space between a wall and its neighbour. */
export const WALL_MARGIN = 7;
/** How far a link may stray from the room of its vertex. */
const STRAY = 4;

export interface Walls {
  lane: Lane;
  title: Size;
  /** The first and the last rank of the grid that it spans. */
  span: [number, number];
  /** The first vertex of the left wall, and that of the right. The others follow. */
  sides: [number, number];
}

/** The end of the flow at which titles stand: the top of the screen, or its left. */
export const titleEndOf = (frame: LayoutDirection): number => +(signOf(frame) < 0);

export const titleHeightOf = ({ height }: Size): number => TITLE_SPACE.above + height + TITLE_SPACE.below;

export const wallAt = ({ sides, span }: Walls, side: number, rank: number): number => sides[side] + rank - span[0];

/** Appends the walls' vertices to `rank`. `ranks` has, by rank of the sheet, that of the grid, if it has one. */
export function addWalls(plan: Plan, { lanes }: Sheet, ranks: number[], rank: number[]): Map<Lane, Walls> {
  const wallsOf = (lane: Lane): [Lane, Walls] => {
    let [from, to] = [plan.rank[lane.tips[0]] + 1, plan.rank[lane.tips[1]] - 1];
    while (ranks[from] === undefined) from++;
    while (ranks[to] === undefined) to--;
    const addSide = (): number => {
      const first = rank.length;
      for (let at = ranks[from]; at <= ranks[to]; at++) rank.push(at);
      return first;
    };
    const { title } = plan.diagram.groups[lane.box - plan.diagram.nodeCount];
    return [lane, { lane, title, span: [ranks[from], ranks[to]], sides: [addSide(), addSide()] }];
  };
  return new Map(lanes.map(wallsOf));
}

/** By vertex, the one above it on a wall, or −1. */
export function joinWalls({ count }: LayerGraph, all: Walls[]): Int32Array {
  const upper = new Int32Array(count).fill(-1);
  for (const { sides, span } of all) {
    for (const first of sides) for (let i = 1; i <= span[1] - span[0]; i++) upper[first + i] = first + i - 1;
  }
  return upper;
}

/** Adds to `upper` the segments between two dummy vertices that cross neither a wall nor each other. */
export function addStraightRuns({ layers, nodeCount, place, above }: LayerGraph, upper: Int32Array): void {
  for (const layer of layers) {
    const limits = layer.filter((vertex) => upper[vertex] >= 0).map((vertex) => place[upper[vertex]]);
    let [last, next] = [-1, 0];
    for (const vertex of layer) {
      if (upper[vertex] >= 0) last = limits[next++];
      const other = vertex >= nodeCount ? above.other[above.start[vertex]] : -1;
      const isFree = other >= nodeCount && place[other] > last && place[other] < (limits[next] ?? Infinity);
      if (isFree) last = place[(upper[vertex] = other)];
    }
  }
}

/** Whether a vertex lies between the walls of a lane. */
export function isBetweenWalls({ rank, place }: LayerGraph, walls: Walls, vertex: number): boolean {
  const at = rank[vertex];
  if (at < walls.span[0] || at > walls.span[1]) return false;
  return place[wallAt(walls, 0, at)] < place[vertex] && place[vertex] < place[wallAt(walls, 1, at)];
}

/** Widens `spacing` until each title fits in the top left corner of its lane, before any link that passes there. */
export function makeRoomForTitles(
  graph: LayerGraph,
  all: Walls[],
  frame: LayoutDirection,
  spacing: Float64Array,
  leftOf: (vertex: number) => number,
): void {
  const { layers, place } = graph;
  const end = titleEndOf(frame);
  const { start } = end ? graph.below : graph.above;
  // An inner lane widens the one around it.
  for (const walls of [...all].reverse()) {
    const { span, title } = walls;
    if (isHorizontal(frame)) {
      const room = Math.ceil(titleHeightOf(title)) - 2 * WALL_MARGIN;
      for (let at = span[0]; at <= span[1]; at++) spacing[layers[at][place[wallAt(walls, 0, at)] + 1]] += room;
      continue;
    }
    const layer = layers[span[end]];
    const [left, right] = [0, 1].map((side) => place[wallAt(walls, side, span[end])]);
    let [at, room] = [left, 0];
    do room += spacing[layer[++at]];
    while (at < right && start[layer[at]] === start[layer[at] + 1]);
    const beside = at < right ? TITLE_SPACE.link + STRAY + leftOf(layer[at]) : TITLE_SPACE.side;
    const lack = Math.max(0, Math.ceil(TITLE_SPACE.side + title.width + beside - room));
    const behind = at < right ? 0 : lack >> 1;
    spacing[layer[left + 1]] += lack - behind;
    spacing[layer[right]] += behind;
  }
}
