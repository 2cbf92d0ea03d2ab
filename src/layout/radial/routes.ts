// A link crosses each ring along the radius, and turns in the free space between two rings. All turn alike there, so
// those of the tree never cross.

import { cos, sin } from '../../graph/portable-math.js';
import type { Pair } from '../layered/elbows.js';
import { wrapped, type Body, type Ring, type Wheel, type WheelDrawing } from './types.js';

/** The angle that one cubic curve follows closely. */
const MAX_PIECE = 0.35;
/** Between parallel links. */
const SPREAD = 12;
/** What a straight link keeps clear of other boxes. Up to this many links are each tested against all boxes. */
const [CLEARANCE, MAX_STRAIGHTENED] = [4, 1000];

/** A cubic curve in polar coordinates: its four radii, and its four angles. */
type Spiral = [radii: number[], angles: number[]];

export const pointAt = (radius: number, angle: number): Pair => [radius * cos(angle), radius * sin(angle)];

/** The three further points of a cubic curve that is a straight line. */
export const lineTo = ([x, y]: Pair, to: Pair): Pair[] => [
  ...[1 / 3, 2 / 3].map((t): Pair => [x + (to[0] - x) * t, y + (to[1] - y) * t]),
  to,
];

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

const keyOf = ({ inner, outer }: { inner: number; outer: number }): string => `${inner} ${outer}`;

/** By `keyOf`, the links that join the same two nodes. */
function bundlesOf(links: Wheel['links']): Map<string, Wheel['links']> {
  const bundles = new Map<string, Wheel['links']>();
  for (const link of links) if (!bundles.get(keyOf(link))?.push(link)) bundles.set(keyOf(link), [link]);
  return bundles;
}

/** For each of the wheel's links, its control points from the inner node to the outer, and its middle. */
export function routeLinks(
  { links, depth, parent }: Wheel,
  rings: Ring[],
  angle: Float64Array,
): WheelDrawing['routes'] {
  const bundles = bundlesOf(links);
  return links.map((link) => {
    const { inner, outer } = link;
    const bundle = bundles.get(keyOf(link))!;
    const earlier = bundle.indexOf(link);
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
      const [middle, aside] = [(from + to) / 2, ((earlier - (bundle.length - 1) / 2) * SPREAD) / to];
      spiral = [
        [from, middle, middle, to],
        [first, first + aside, last + aside, last],
      ];
    }
    const curve = traceSpiral(spiral);
    const [start, end] = [inner, outer].map((node) => pointAt(rings[depth[node]].radius, angle[node]));
    return {
      points: [start, ...lineTo(start, curve[0]), ...curve.slice(1), ...lineTo(curve.at(-1)!, end)],
      middle: pointAt(valueAt(spiral[0], 0.5), valueAt(spiral[1], 0.5)),
    };
  });
}

/** Makes links straight where they then pass no box, and those of the tree still lead outward. */
export function straighten({ bodies, children, links, parent }: Wheel, { centers, routes }: WheelDrawing): void {
  if (links.length > MAX_STRAIGHTENED) return;
  const isClear = (inner: number, outer: number): boolean => {
    const [x, y] = centers[inner];
    const [dx, dy] = [centers[outer][0] - x, centers[outer][1] - y];
    const misses = ({ halfWidth, halfHeight }: Body, node: number): boolean => {
      const [across, down] = [halfWidth + CLEARANCE, halfHeight + CLEARANCE];
      const [atX, atY] = [centers[node][0] - x - dx / 2, centers[node][1] - y - dy / 2];
      // An axis or the line's normal separates them.
      return (
        Math.abs(atX) > across + Math.abs(dx) / 2 ||
        Math.abs(atY) > down + Math.abs(dy) / 2 ||
        Math.abs(atX * dy - atY * dx) > across * Math.abs(dy) + down * Math.abs(dx)
      );
    };
    const leadsOut = parent[outer] !== inner || x * dx + y * dy >= 0;
    return leadsOut && bodies.every((body, node) => node === inner || node === outer || misses(body, node));
  };
  const bundles = bundlesOf(links);
  const canBe = (inner: number, outer: number): boolean =>
    bundles.get(keyOf({ inner, outer }))!.length === 1 && isClear(inner, outer);
  // A curve to one child would cross the lines to its siblings.
  const isFree = children.map((own, node) => own.every((child) => canBe(node, child)));
  links.forEach(({ inner, outer }, i) => {
    if (!(parent[outer] === inner ? isFree[inner] : canBe(inner, outer))) return;
    const [from, to] = [centers[inner], centers[outer]];
    routes[i] = { points: [from, ...lineTo(from, to)], middle: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2] };
  });
}
