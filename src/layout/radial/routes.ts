// A link crosses each ring along the radius, and turns in the free space between two rings. All turn alike there, so
// those of the tree never cross.

import { cos, sin } from '../../graph/portable-math.js';
import type { Pair } from '../layered/elbows.js';
import { wrapped, type Ring, type Wheel } from './types.js';

/** The angle that one cubic curve follows closely. */
const MAX_PIECE = 0.35;
/** Between parallel links. */
const SPREAD = 12;

/** A cubic curve in polar coordinates: its four radii, and its four angles. */
type Spiral = [radii: number[], angles: number[]];

export const pointAt = (radius: number, angle: number): Pair => [radius * cos(angle), radius * sin(angle)];

const valueAt = ([a, b, c, d]: number[], t: number): number =>
  (1 - t) * (1 - t) * ((1 - t) * a + 3 * t * b) + t * t * (3 * (1 - t) * c + t * d);

const slopeAt = ([a, b, c, d]: number[], t: number): number =>
  3 * ((1 - t) * (1 - t) * (b - a) + 2 * t * (1 - t) * (c - b) + t * t * (d - c));

/** Its control points on the screen, from the first to the last. */
function traceSpiral([radii, angles]: Spiral): Pair[] {
  const run = Math.abs(angles[3] - angles[0]);
  const pieces = run < MAX_PIECE / 4 ? 1 : 2 + Math.ceil(run / MAX_PIECE);
  const points: Pair[] = [];
  for (let i = 0; i <= pieces; i++) {
    const [radius, [x, y]] = [valueAt(radii, i / pieces), pointAt(1, valueAt(angles, i / pieces))];
    const [out, around] = [slopeAt(radii, i / pieces), radius * slopeAt(angles, i / pieces)].map(
      (slope) => slope / pieces / 3,
    );
    for (const side of [-1, 0, 1]) {
      points.push([(radius + side * out) * x - side * around * y, (radius + side * out) * y + side * around * x]);
    }
  }
  return points.slice(1, -1);
}

/** For each of the wheel's links, its control points from the inner node to the outer, and its middle. */
export function routeLinks(
  { links, depth, parent }: Wheel,
  rings: Ring[],
  angle: Float64Array,
): { points: Pair[]; middle: Pair }[] {
  const keyOf = ({ inner, outer }: Wheel['links'][number]): number => inner * depth.length + outer;
  const [counts, seen] = [new Map<number, number>(), new Map<number, number>()];
  for (const link of links) counts.set(keyOf(link), (counts.get(keyOf(link)) ?? 0) + 1);
  return links.map((link) => {
    const { inner, outer } = link;
    const earlier = seen.get(keyOf(link)) ?? 0;
    seen.set(keyOf(link), earlier + 1);
    const [from, to] = [rings[depth[outer] - 1].to, rings[depth[outer]].from];
    const first = angle[inner || outer];
    const last = parent[outer] === inner ? angle[outer] : first + wrapped(angle[outer] - first);
    let spiral: Spiral;
    if (depth[inner] === depth[outer]) {
      // A longer arc dips further, so that it encloses the shorter ones.
      const dip = (Math.abs(last - first) * to) / 3 + (earlier + 1) * SPREAD;
      const low = to - (1.25 * (to - from) * dip) / (dip + to - from);
      spiral = [
        [to, low, low, to],
        [first, first, last, last],
      ];
    } else {
      const [middle, aside] = [(from + to) / 2, ((earlier - (counts.get(keyOf(link))! - 1) / 2) * SPREAD) / to];
      spiral = [
        [from, middle, middle, to],
        [first, first + aside, last + aside, last],
      ];
    }
    const curve = traceSpiral(spiral);
    const [start, end] = [inner, outer].map((node) => pointAt(rings[depth[node]].radius, angle[node]));
    const between = (a: Pair, b: Pair): Pair[] =>
      [1 / 3, 2 / 3].map((t) => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t]);
    return {
      points: [start, ...between(start, curve[0]), ...curve, ...between(curve.at(-1)!, end), end],
      middle: pointAt(valueAt(spiral[0], 0.5), valueAt(spiral[1], 0.5)),
    };
  });
}
