// After a small change, every node that was there stays, and the others take free places in their regions.

import { buildAdjacency } from '../../graph/graph.js';
import { GOLDEN_ANGLE } from '../../graph/math.js';
import { cos, hypot, sin } from '../../graph/portable-math.js';
import type { Point } from '../../graph/types.js';
import type { Positions } from '../bodies.js';
import type { SizedLevel } from '../clusters/descent.js';
import { meansBy } from './fill.js';
import type { RegionTree } from './plan.js';

/** In units: the room between a new node and the next, and the step of the search for it. */
const [CLEARANCE, STEP] = [0.15, 0.2];
const MAX_TRIES = 1500;
/** A new region with more nodes deserves a layout. */
const MAX_ISLAND = 20;

/** The nodes that have a place, by squares of the plane. */
class Occupancy {
  readonly #squares = new Map<number, number[]>();

  constructor(
    private readonly side: number,
    private readonly positions: Positions,
  ) {}

  /** A node is listed in each square that it touches. */
  add(node: number, radius: number): void {
    const { x, y } = this.positions;
    this.#forSquares({ x: x[node], y: y[node] }, radius, (key) => {
      if (!this.#squares.get(key)?.push(node)) this.#squares.set(key, [node]);
    });
  }

  /** Whether `test` holds for any of the nodes about within `reach` of a point. */
  some(point: Point, reach: number, test: (node: number, distance: number) => boolean): boolean {
    const { x, y } = this.positions;
    return this.#forSquares(point, reach, (key) =>
      this.#squares.get(key)?.some((node) => test(node, hypot(x[node] - point.x, y[node] - point.y))),
    );
  }

  #forSquares({ x, y }: Point, reach: number, visit: (key: number) => boolean | void): boolean {
    const { side } = this;
    for (let row = Math.floor((y - reach) / side); row * side <= y + reach; row++) {
      for (let column = Math.floor((x - reach) / side); column * side <= x + reach; column++) {
        if (visit(row * 0x8000 + column)) return true;
      }
    }
    return false;
  }
}

/** Fills in the NaN of `positions`. Returns false where a node finds no room. `gap` is that between two regions. */
export function mend(graph: SizedLevel, { parent, leafOf }: RegionTree, positions: Positions, gap: number): boolean {
  const { level, radius, unit } = graph;
  const { x, y } = positions;
  const isPlaced = (node: number): boolean => !Number.isNaN(x[node]);
  const waiting = [...x.keys()].filter((node) => !isPlaced(node));
  if (!waiting.length) return true;
  const { start, neighbor } = buildAdjacency(level);
  const neighborsOf = (node: number): Uint32Array => neighbor.subarray(start[node], start[node + 1]);
  const occupancy = new Occupancy(Math.max(2 * unit, gap / 2), positions);
  x.forEach((_, node) => isPlaced(node) && occupancy.add(node, radius[node]));
  const centers = meansBy(positions, leafOf, parent.length);
  const middle = meansBy(positions, new Int32Array(x.length), 1);
  const put = (node: number, point: Point): void => {
    [x[node], y[node]] = [point.x, point.y];
    occupancy.add(node, radius[node]);
  };

  /** Searches on a spiral that drifts to the region's centre, where there is no other region. */
  const placeNear = (node: number, from: Point): boolean => {
    const leaf = leafOf[node];
    const clearance = radius[node] + CLEARANCE * unit;
    const blocks = (other: number, distance: number): boolean =>
      distance - radius[other] < (leafOf[other] === leaf ? clearance : radius[node] + gap);
    const isOwn = (other: number): boolean => leafOf[other] === leaf;
    for (let turn = 0; turn < MAX_TRIES; turn++) {
      const [distance, angle] = [STEP * unit * Math.sqrt(turn), (turn + node) * GOLDEN_ANGLE];
      const drift = (turn / MAX_TRIES) * (turn / MAX_TRIES);
      const point = {
        x: from.x + drift * (centers.x[leaf] - from.x) + distance * cos(angle),
        y: from.y + drift * (centers.y[leaf] - from.y) + distance * sin(angle),
      };
      if (occupancy.some(point, clearance, blocks) || occupancy.some(point, clearance + gap, blocks)) continue;
      if (!occupancy.some(point, clearance + unit, isOwn)) continue;
      put(node, point);
      return true;
    }
    return false;
  };

  /** A new region becomes an island, off the coast that is nearest to its links. */
  const placeOffshore = (node: number): boolean => {
    const leaf = leafOf[node];
    const members = waiting.filter((other) => leafOf[other] === leaf);
    if (parent[leaf] || members.length > MAX_ISLAND) return false;
    const mate = members.flatMap((member) => [...neighborsOf(member)]).find(isPlaced);
    const point = { x: middle.x[0], y: middle.y[0] };
    const [dx, dy] = mate === undefined ? [cos(leaf), sin(leaf)] : [x[mate] - point.x || 1, y[mate] - point.y];
    const extent = x.reduce((most, own, i) => Math.max(most, hypot(own - point.x, y[i] - point.y) || 0), 0);
    const room = gap + radius[node] + unit * Math.sqrt(members.length);
    const at = (distance: number): Point => ({
      x: point.x + (dx * distance) / hypot(dx, dy),
      y: point.y + (dy * distance) / hypot(dx, dy),
    });
    const isTaken = (place: Point): boolean => occupancy.some(place, room, (other, far) => far - radius[other] < room);
    let distance = extent + 2 * room;
    while (distance > 0 && !isTaken(at(distance - room / 4))) distance -= room / 4;
    put(node, at(distance));
    [centers.x[leaf], centers.y[leaf]] = [x[node], y[node]];
    return true;
  };

  const mateOf = (node: number): number | undefined =>
    neighborsOf(node).find((other) => isPlaced(other) && leafOf[other] === leafOf[node]);
  // Breadth first, so that a node comes after one that it is linked to.
  const grow = (queue: number[]): boolean => {
    for (const node of queue) {
      if (isPlaced(node)) continue;
      const [mate, leaf] = [mateOf(node), leafOf[node]];
      const from = mate === undefined ? { x: centers.x[leaf], y: centers.y[leaf] } : { x: x[mate], y: y[mate] };
      if (!(Number.isNaN(from.x) ? placeOffshore(node) : placeNear(node, from))) return false;
      for (const other of neighborsOf(node)) if (!isPlaced(other) && leafOf[other] === leaf) queue.push(other);
    }
    return true;
  };
  return grow(waiting.filter((node) => mateOf(node) !== undefined)) && waiting.every((node) => grow([node]));
}
