// Builds the control points of cubic Bézier splines: a first point, and three more for each curve.

import type { Pair } from './types.js';

const TOLERANCE = 1e-6;

const between = (a: Pair, b: Pair, share: number): Pair => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];

/** A point with another coordinate on one axis. */
export const moved = (point: Pair, axis: number, value: number): Pair => (axis ? [point[0], value] : [value, point[1]]);

export function lineTo(points: Pair[], to: Pair): void {
  const from = points.at(-1)!;
  if (Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < TOLERANCE) return;
  points.push(between(from, to, 1 / 3), between(from, to, 2 / 3), to);
}

/** Two lines along the axes that meet at `corner`, which is rounded. */
export function turnTo(points: Pair[], corner: Pair, to: Pair, radius: number): void {
  const near = (end: Pair): Pair => {
    const length = Math.abs(end[0] - corner[0]) + Math.abs(end[1] - corner[1]);
    return between(corner, end, Math.min(1, radius / length));
  };
  const [start, end] = [near(points.at(-1)!), near(to)];
  lineTo(points, start);
  points.push(between(start, corner, 0.55), between(end, corner, 0.55), end);
  lineTo(points, to);
}

/** The same spline, with one curve for each straight stretch along an axis. */
export function simplify(points: Pair[]): Pair[] {
  const kept = points.slice(0, 4);
  for (let i = 4; i < points.length; i += 3) {
    const both = [...kept.slice(-4), ...points.slice(i, i + 3)];
    const isStraight = [0, 1].some((axis) => both.every((point) => Math.abs(point[axis] - both[0][axis]) < TOLERANCE));
    if (isStraight) {
      kept.length -= 3;
      lineTo(kept, points[i + 2]);
    } else kept.push(...points.slice(i, i + 3));
  }
  return kept;
}
