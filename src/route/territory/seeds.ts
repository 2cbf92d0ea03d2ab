// The squares of the grid from which each region's territory spreads.

import { polygonContains } from 'd3-polygon';
import type { Point } from '../../graph/types.js';
import type { Positions } from '../../layout/bodies.js';
import type { Ring } from './contour.js';
import type { Grid } from './grid.js';

export const NOBODY = -1;
/** A causeway keeps this many squares away from the nodes of other regions. */
const CLEARANCE = 3;

/** By square, the region of a node that covers it or lies next to its centre. */
export function stamp(regions: readonly number[][], { x, y }: Positions, radius: Float32Array, grid: Grid): Int32Array {
  const { x0, y0, side, width, height } = grid;
  const owner = new Int32Array(width * height).fill(NOBODY);
  regions.forEach((nodes, region) => {
    for (const node of nodes) {
      const [across, down] = [(x[node] - x0) / side, (y[node] - y0) / side];
      const reach = Math.max(1, radius[node] / side);
      const [right, bottom] = [Math.min(width - 2, across + reach), Math.min(height - 2, down + reach)];
      for (let row = Math.max(1, Math.ceil(down - reach)); row <= bottom; row++) {
        for (let column = Math.max(1, Math.ceil(across - reach)); column <= right; column++) {
          const squared = (row - down) * (row - down) + (column - across) * (column - across);
          if (squared <= reach * reach + 1) owner[row * width + column] = region;
        }
      }
    }
  });
  return owner;
}

/** The squares on the way from one point to another. Empty if that leaves the grid, or comes near another region. */
function causeway(
  from: Point,
  to: Point,
  region: number,
  owner: Int32Array,
  { x0, y0, side, width, height }: Grid,
): number[] {
  const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / side);
  const squares: number[] = [];
  for (let step = 0; step < steps; step++) {
    const column = Math.round((from.x + ((to.x - from.x) * step) / steps - x0) / side);
    const row = Math.round((from.y + ((to.y - from.y) * step) / steps - y0) / side);
    if (column < 1 || row < 1 || column > width - 2 || row > height - 2) return [];
    const at = row * width + column;
    const isOther = (offset: number): boolean => owner[at + offset] >= 0 && owner[at + offset] !== region;
    for (let far = 0; far <= CLEARANCE; far++) if ([far, -far, far * width, -far * width].some(isOther)) return [];
    squares.push(at);
  }
  return squares;
}

/** Joins the nodes outside a region's largest ring to its heart, where nothing is in the way. Returns whether it joined any. */
export function joinExclaves(
  { rings, heart }: { rings: Ring[]; heart: Point },
  region: number,
  nodes: readonly number[],
  { x, y }: Positions,
  owner: Int32Array,
  grid: Grid,
): boolean {
  const outside = rings
    .slice(1)
    .flatMap((ring) => nodes.find((node) => polygonContains(ring, [x[node], y[node]])) ?? []);
  const squares = outside.flatMap((node) => causeway({ x: x[node], y: y[node] }, heart, region, owner, grid));
  for (const at of squares) owner[at] = region;
  return squares.length > 0;
}
