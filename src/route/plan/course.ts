// The finished routes, as the scene holds them.

import { Spline } from '../spline.js';
import { lengthOf, mix, numbersOf, type Pair, type Path } from './rects.js';

/** The share of a corner's radius at which the control points of its arc lie. */
const ARC = 0.5523;

/** The control points of the spline that runs along a polyline. `radiusAt` rounds its corners. */
export function splineAlong(corners: Path, radiusAt?: (corner: number) => number): Path {
  const points = [corners[0]];
  const lineTo = (to: Pair): void => {
    const from = points[points.length - 1];
    if (points.length === 1 || lengthOf(from, to) > 1e-9) points.push(mix(from, to, 1 / 3), mix(from, to, 2 / 3), to);
  };
  for (let i = 1; i < corners.length; i++) {
    const corner = corners[i];
    const radius = i < corners.length - 1 && radiusAt?.(i);
    if (!radius) lineTo(corner);
    else {
      const [start, end] = [corners[i - 1], corners[i + 1]].map((to) => mix(corner, to, radius / lengthOf(corner, to)));
      lineTo(start);
      points.push(mix(start, corner, ARC), mix(end, corner, ARC), end);
    }
  }
  return points;
}

/** A right-angled path with round corners, which leave the `runs` at its two ends straight. */
export function rounded(corners: Path, radius: number, runs: readonly number[]): Path {
  const last = corners.length - 2;
  const spare = (i: number): number => {
    const length = lengthOf(corners[i], corners[i + 1]);
    return i && i < last ? length / 2 : Math.max(length / 8, length - runs[+(i > 0)]);
  };
  return splineAlong(corners, (i) => Math.min(radius, spare(i - 1), spare(i)));
}

export interface Shape {
  /** The control points of a cubic Bézier spline. */
  points: Path;
  /** Where it stands for a polyline, that polyline. */
  corners?: Path;
  /** Whether it starts and ends on the outlines. */
  isExposed: boolean;
}

/** A route that the router has made for the present positions. */
export class Course extends Spline {
  readonly corners?: number[];
  readonly isExposed: boolean;

  constructor(
    readonly shape: Shape,
    label?: Pair,
  ) {
    super(numbersOf(shape.points), [0, 0, 0, 0], label && { x: label[0], y: label[1] });
    this.corners = shape.corners && numbersOf(shape.corners);
    this.isExposed = shape.isExposed;
  }

  override between(): Course {
    return this;
  }
}
