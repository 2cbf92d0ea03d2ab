// The points that one of yEd's edges passes.

import type { Drawing, Point } from './drawing.js';

const SAMPLES = 12;

/** A uniform cubic spline: Catmull–Rom through the points, or a B-spline near them. The ends stay. */
function smooth(points: Point[], curve: Drawing['curve']): Point[] {
  const last = points.length - 1;
  // Points mirrored beyond the ends make either spline start and end there.
  const at = (i: number, axis: number): number =>
    i < 0 || i > last ? 2 * at(i < 0 ? 0 : last, axis) - at(i < 0 ? 1 : last - 1, axis) : points[i][axis];
  const weightsAt = (t: number, u = 1 - t): number[] =>
    curve === 'through'
      ? [-t * u * u, 2 - t * t * (5 - 3 * t), 2 - u * u * (5 - 3 * u), -u * t * t].map((weight) => weight / 2)
      : [u * u * u, 4 - t * t * (6 - 3 * t), 4 - u * u * (6 - 3 * u), t * t * t].map((weight) => weight / 6);
  const course = [points[0]];
  for (let i = 0; i < last; i++) {
    for (let step = 1; step <= SAMPLES; step++) {
      const weights = weightsAt(step / SAMPLES);
      const along = (axis: number): number => weights.reduce((sum, w, k) => sum + w * at(i - 1 + k, axis), 0);
      course.push([+along(0).toFixed(2), +along(1).toFixed(2)]);
    }
  }
  return course;
}

/** `centres` are those of the file's source and target. Undefined for a straight line between them. */
export function courseOf({ offsets = [], bends = [], curve }: Drawing, centres: Point[]): Point[] | undefined {
  const [start, end] = centres.map(([x, y], i): Point => [x + (offsets[i]?.[0] || 0), y + (offsets[i]?.[1] || 0)]);
  const points = [start, ...bends, end];
  if (!points.flat().every(Number.isFinite)) return undefined;
  if (curve && bends.length) return smooth(points, curve);
  if (offsets.flat().some(Boolean)) return points;
  return bends.length ? bends : undefined;
}
