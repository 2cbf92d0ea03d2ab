// A cell is the room of one region: a shape that each ray from its centre leaves once.

import { cos, hypot, sin } from '../../graph/portable-math.js';
import type { Point } from '../../graph/types.js';

export const RAYS = 48;
const STEP = (2 * Math.PI) / RAYS;
export const RAY_X = Float64Array.from({ length: RAYS }, (_, ray) => cos(ray * STEP));
export const RAY_Y = Float64Array.from({ length: RAYS }, (_, ray) => sin(ray * STEP));

export interface Cell extends Point {
  /** For each ray, the distance from the centre to the border. */
  reach: Float64Array;
}

export function ellipse(area: number, aspect: number): Cell {
  const height = Math.sqrt(area / Math.PI / aspect);
  return { x: 0, y: 0, reach: RAY_X.map((x, ray) => height / hypot(x / aspect, RAY_Y[ray])) };
}

/** The distance to the border in the direction (`dx`, `dy`). The angle is approximated, as this runs for each node in each pass. */
export function reachAlong({ reach }: Cell, dx: number, dy: number): number {
  const [across, down] = [Math.abs(dx), Math.abs(dy)];
  const slope = Math.min(across, down) / Math.max(across, down) || 0;
  const eighths = slope * (1 + 0.3476 * (1 - slope));
  const quarter = across < down ? 2 - eighths : eighths;
  const half = dx < 0 ? 4 - quarter : quarter;
  const at = (dy < 0 ? 8 - half : half) * (RAYS / 8);
  const ray = at | 0;
  return reach[ray % RAYS] * (1 - at + ray) + reach[(ray + 1) % RAYS] * (at - ray);
}

/** The area, and the way from the centre to the centroid. */
export function momentsOf({ reach }: Cell): Point & { area: number } {
  let [squares, x, y] = [0, 0, 0];
  for (let ray = 0; ray < RAYS; ray++) {
    const square = reach[ray] * reach[ray];
    squares += square;
    x += square * reach[ray] * RAY_X[ray];
    y += square * reach[ray] * RAY_Y[ray];
  }
  return { area: (squares * STEP) / 2, x: (2 * x) / 3 / squares || 0, y: (2 * y) / 3 / squares || 0 };
}

/** Moves a point towards the centre until it is `margin` inside the border, or at the centre. */
export function keepInside(cell: Cell, point: Point, margin: number): void {
  const [dx, dy] = [point.x - cell.x, point.y - cell.y];
  const share = Math.max(0, reachAlong(cell, dx, dy) - margin) / hypot(dx, dy);
  if (!(share < 1)) return;
  point.x = cell.x + dx * share;
  point.y = cell.y + dy * share;
}

/** Shortens the rays of `inner`, whose centre lies in `outer`, so that they end there. */
export function clip(inner: Cell, outer: Cell): void {
  const isInside = (ray: number, length: number): boolean => {
    const dx = inner.x + length * RAY_X[ray] - outer.x;
    const dy = inner.y + length * RAY_Y[ray] - outer.y;
    return hypot(dx, dy) <= reachAlong(outer, dx, dy);
  };
  for (let ray = 0; ray < RAYS; ray++) {
    if (isInside(ray, inner.reach[ray])) continue;
    let length = 0;
    for (let step = inner.reach[ray] / 2; step > inner.reach[ray] / 200; step /= 2) {
      if (isInside(ray, length + step)) length += step;
    }
    inner.reach[ray] = length;
  }
}
