// The geometry of routed links. It loads with the first layout that is not live.

import { distanceToSegment, emptyBox, extendBox } from '../graph/geometry.js';
import { clamp } from '../graph/math.js';
import type { Box, Point } from '../graph/types.js';
import type { LinkRoute } from '../style/scene.js';

/** How many chords measure the length of one curve. */
const CHORDS = 8;
/** For picking, in graph units. */
const PICK_TOLERANCE = 0.05;
const MAX_PIECES = 64;
/** How many points of a route are tried in the search for the one nearest to its label. */
const LABEL_PROBES = 100;

/** The positions of a link's source and target. */
export type Ends = readonly [x0: number, y0: number, x1: number, y1: number];

/** One coordinate of the curve whose first control point has that coordinate at `p[i]`. */
function bezier(p: readonly number[], i: number, t: number): number {
  const u = 1 - t;
  return u * u * (u * p[i] + 3 * t * p[i + 2]) + t * t * (3 * u * p[i + 4] + t * p[i + 6]);
}

/** The length of a polyline up to each of its points. */
export function lengthsAlong(points: readonly number[]): number[] {
  const lengths = [0];
  for (let i = 2, sum = 0; i < points.length; i += 2) {
    lengths.push((sum += Math.sqrt((points[i] - points[i - 2]) ** 2 + (points[i + 1] - points[i - 1]) ** 2)));
  }
  return lengths;
}

/** The spline that runs along a polyline. */
export function splineOfPolyline(points: readonly number[]): number[] {
  const spline = points.slice(0, 2);
  for (let i = 2; i < points.length; i += 2) {
    const [x0, y0, x1, y1] = points.slice(i - 2, i + 2);
    spline.push((2 * x0 + x1) / 3, (2 * y0 + y1) / 3, (x0 + 2 * x1) / 3, (y0 + 2 * y1) / 3, x1, y1);
  }
  return spline;
}

/** A cubic Bézier spline. It never changes. */
export class Spline implements LinkRoute {
  readonly box: Box = emptyBox();
  #lengths?: number[];
  #label?: LinkRoute['label'];
  #bent?: Spline;

  /** `points` holds x and y in turn. `ends` are where the link's nodes stand for this shape. */
  constructor(
    readonly points: readonly number[],
    readonly ends: Ends,
    readonly labelCenter?: Point,
  ) {
    for (let i = 0; i < points.length; i += 2) extendBox(this.box, points[i], points[i + 1]);
  }

  get label(): LinkRoute['label'] {
    const center = this.labelCenter;
    if (!center || this.#label) return this.#label;
    let [t, least] = [0.5, Infinity];
    for (let i = 1; i < LABEL_PROBES; i++) {
      const { x, y } = this.point(i / LABEL_PROBES);
      const distance = (x - center.x) ** 2 + (y - center.y) ** 2;
      if (distance < least) [t, least] = [i / LABEL_PROBES, distance];
    }
    return (this.#label = { ...center, t });
  }

  between(x0: number, y0: number, x1: number, y1: number): Spline {
    if (this.#endsAt(x0, y0, x1, y1)) return this;
    if (this.#bent && this.#bent.#endsAt(x0, y0, x1, y1)) return this.#bent;
    const ends: Ends = [x0, y0, x1, y1];
    const moves = ends.map((value, i) => value - this.ends[i]);
    const moveAt = (share: number, axis: number): number => moves[axis] + (moves[axis + 2] - moves[axis]) * share;
    // Control points on one line stay on one line under this shear, so a smooth route stays smooth.
    const lengths = lengthsAlong(this.points);
    const total = lengths.at(-1) || 1;
    const points = this.points.map((value, i) => value + moveAt(lengths[i >> 1] / total, i % 2));
    const { label } = this;
    return (this.#bent = new Spline(
      points,
      ends,
      label && { x: label.x + moveAt(label.t, 0), y: label.y + moveAt(label.t, 1) },
    ));
  }

  point(t: number): Point {
    const lengths = (this.#lengths ??= lengthsAlong(this.#sample(() => CHORDS)));
    let [low, high] = [0, lengths.length - 1];
    const goal = clamp(t, 0, 1) * lengths[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lengths[middle] <= goal) low = middle;
      else high = middle;
    }
    const first = 6 * Math.floor(low / CHORDS);
    const u = ((low % CHORDS) + ((goal - lengths[low]) / (lengths[high] - lengths[low]) || 0)) / CHORDS;
    return { x: bezier(this.points, first, u), y: bezier(this.points, first + 1, u) };
  }

  flatten(tolerance: number): number[] {
    const p = this.points;
    const bend = (i: number): number =>
      (p[i] - 2 * p[i + 2] + p[i + 4]) ** 2 + (p[i + 1] - 2 * p[i + 3] + p[i + 5]) ** 2;
    return this.#sample((i) => {
      const isLevel = (at: number): boolean => p[at] === p[at + 2] && p[at] === p[at + 4] && p[at] === p[at + 6];
      if (isLevel(i) || isLevel(i + 1)) return 1;
      // Wang's formula.
      return clamp(Math.ceil(Math.sqrt((0.75 * Math.sqrt(Math.max(bend(i), bend(i + 2)))) / tolerance)), 1, MAX_PIECES);
    });
  }

  trace(ctx: CanvasPath): void {
    const p = this.points;
    ctx.moveTo(p[0], p[1]);
    for (let i = 2; i < p.length; i += 6) ctx.bezierCurveTo(p[i], p[i + 1], p[i + 2], p[i + 3], p[i + 4], p[i + 5]);
  }

  distanceTo(x: number, y: number): number {
    const line = this.flatten(PICK_TOLERANCE);
    let least = Infinity;
    for (let i = 2; i < line.length; i += 2) {
      least = Math.min(least, distanceToSegment(x, y, line[i - 2], line[i - 1], line[i], line[i + 1]));
    }
    return least;
  }

  #endsAt(x0: number, y0: number, x1: number, y1: number): boolean {
    const { ends } = this;
    return x0 === ends[0] && y0 === ends[1] && x1 === ends[2] && y1 === ends[3];
  }

  /** `piecesOf` takes the index at which a curve's control points start. */
  #sample(piecesOf: (first: number) => number): number[] {
    const { points } = this;
    const line = [points[0], points[1]];
    for (let first = 0; first + 6 < points.length; first += 6) {
      for (let i = 1, pieces = piecesOf(first); i <= pieces; i++) {
        line.push(bezier(points, first, i / pieces), bezier(points, first + 1, i / pieces));
      }
    }
    return line;
  }
}
