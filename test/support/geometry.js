// Plain geometry, apart from the code under test.

import { polygonContains } from 'd3-polygon';

const side = (a, b, p) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);

/** Whether the segments a–b and c–d cross. */
export const crosses = (a, b, c, d) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

const toPoint = ([x, y]) => ({ x, y });

function distanceToSegment(p, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(p.x - a.x - share * dx, p.y - a.y - share * dy);
}

/** The distance from a point to a ring of `[x, y]`; negative outside it. */
export function depthIn(ring, p) {
  const distances = ring.map((corner, i) => distanceToSegment(p, toPoint(corner), toPoint(ring.at(i - 1))));
  return Math.min(...distances) * (polygonContains(ring, [p.x, p.y]) ? 1 : -1);
}

/** A ring around the origin, with a corner at each of these distances. */
export const starOf = (radii) =>
  radii.map((radius, i) => [Math.cos, Math.sin].map((part) => radius * part((2 * Math.PI * i) / radii.length)));

export const boxOf = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y1],
];
