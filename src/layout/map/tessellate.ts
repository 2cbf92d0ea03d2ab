// Grows discs into cells that share their parent's room: a Voronoi diagram with additive weights, whose borders are arcs.
// Lloyd's iteration centres each cell, and its weight follows the area that it lacks.

import { hypot } from '../../graph/portable-math.js';
import type { Disc } from '../start/arrange.js';
import { clip, keepInside, momentsOf, RAY_X, RAY_Y, RAYS, type Cell } from './cell.js';
import { forNearPairs } from './near-pairs.js';

const ROUNDS = 16;
/** A cell reaches at most this many times its disc's radius, which keeps it compact. */
const MAX_REACH = 1.5;
/** A centre stays at least this share of its disc's radius away from any border. */
const MIN_REACH = 0.3;

/** Shortens the rays of a cell to `inset` before its border with another, whose weight is greater by `lead`. */
function cut({ x, y, reach }: Cell, other: Cell, lead: number, inset: number): void {
  const [dx, dy] = [other.x - x, other.y - y];
  const distance = hypot(dx, dy);
  const offset = Math.min(lead + 2 * inset, 0.98 * distance);
  for (let ray = 0; ray < RAYS; ray++) {
    const towards = offset + dx * RAY_X[ray] + dy * RAY_Y[ray];
    if (towards > 0) reach[ray] = Math.min(reach[ray], (distance * distance - offset * offset) / (2 * towards));
  }
}

/** `gap` is the room between two cells, which the discs' areas include. */
export function tessellate(discs: readonly Disc[], parent: Cell, gap: number): Cell[] {
  const cells = discs.map(({ x, y, radius }) => ({ x, y, radius, weight: radius, reach: new Float64Array(RAYS) }));
  const shape = (inset: number): void => {
    const pairs: [number, number][] = [];
    forNearPairs(cells, MAX_REACH, (a, b) => pairs.push([a, b], [b, a]));
    for (const [i, j] of pairs) {
      const [a, b] = [cells[i], cells[j]];
      const room = hypot(a.x - b.x, a.y - b.y) - 2 * MIN_REACH * b.radius - gap;
      // Otherwise the heavier cell would swallow the other.
      a.weight = Math.min(a.weight, b.weight + Math.max(0, room));
    }
    for (const cell of cells) cell.reach.fill(MAX_REACH * cell.radius - inset);
    for (const [a, b] of pairs) cut(cells[a], cells[b], cells[b].weight - cells[a].weight, inset);
    for (const cell of cells) clip(cell, parent);
  };
  for (let round = 0; round < ROUNDS; round++) {
    shape(0);
    for (const cell of cells) {
      const { x, y, area } = momentsOf(cell);
      cell.x += x;
      cell.y += y;
      cell.weight += cell.radius - Math.sqrt(area / Math.PI);
      keepInside(parent, cell, MIN_REACH * cell.radius);
    }
  }
  shape(gap / 2);
  return cells.map(({ x, y, reach }) => ({ x, y, reach }));
}
