// Cubic Bézier splines, as a first point and three more for each curve.

import { lengthOf, mix, type Pair, type Path } from '../plan/rects.js';

function pointAt(spline: Path, i: number, t: number): Pair {
  const u = 1 - t;
  const along = (axis: number): number =>
    u * u * (u * spline[i][axis] + 3 * t * spline[i + 1][axis]) +
    t * t * (3 * u * spline[i + 2][axis] + t * spline[i + 3][axis]);
  return [along(0), along(1)];
}

/** A polyline that stays within about `tolerance` of a spline. */
export function flattened(spline: Path, tolerance: number): Path {
  const line = [spline[0]];
  for (let i = 0; i + 3 < spline.length; i += 3) {
    const bend = (at: number): number => 2 * lengthOf(mix(spline[at], spline[at + 2], 0.5), spline[at + 1]);
    const pieces = Math.min(32, Math.ceil(Math.sqrt((0.75 * Math.max(bend(i), bend(i + 1))) / tolerance)));
    for (let piece = 1; piece < pieces; piece++) line.push(pointAt(spline, i, piece / pieces));
    line.push(spline[i + 3]);
  }
  return line;
}
