// Turns, scales and packs the drawings of components.

import { asin, atan2, cos, hypot, sin } from '../../graph/portable-math.js';
import type { Topology } from '../../graph/graph.js';
import { sum } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import type { Positions } from '../bodies.js';
import type { Scale } from '../contract.js';

export interface Disc extends Point {
  radius: number;
}

const MAX_SAMPLES = 3000;
const ANGLES = 90;

/** Multiplies each position, as a complex number, by `cos + i·sin`, and then shifts it. */
export function transform({ x, y }: Positions, cos: number, sin: number, shiftX = 0, shiftY = 0): void {
  for (let i = 0; i < x.length; i++) {
    const turnedX = x[i] * cos - y[i] * sin;
    y[i] = x[i] * sin + y[i] * cos + shiftY;
    x[i] = turnedX + shiftX;
  }
}

/** Centres a drawing on the origin, with its typical link at rest and enough room for its nodes. */
export function normalize(drawing: Positions, { source, target }: Topology, scale: Scale): void {
  const { x, y } = drawing;
  transform(drawing, 1, 0, -sum(x) / x.length, -sum(y) / y.length);
  const lengths: number[] = [];
  for (let i = 0; i < source.length; i += Math.ceil(source.length / MAX_SAMPLES)) {
    lengths.push(hypot(x[source[i]] - x[target[i]], y[source[i]] - y[target[i]]));
  }
  const median = lengths.sort((a, b) => a - b)[lengths.length >> 1];
  const discArea = (2 * Math.PI * sum(x.map((_, i) => x[i] ** 2 + y[i] ** 2))) / x.length;
  transform(drawing, Math.max(scale.linkLength / median, Math.sqrt((scale.nodeArea * x.length) / discArea)), 0);
}

/** How far a sample of the drawing stretches in the direction of `angle`. */
function extentAlong({ x, y }: Positions, angle: number): number {
  const stride = Math.ceil(x.length / MAX_SAMPLES);
  const cosine = cos(angle);
  const sine = sin(angle);
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < x.length; i += stride) {
    const along = x[i] * cosine + y[i] * sine;
    if (along < low) low = along;
    if (along > high) high = along;
  }
  return high - low;
}

/** Turns a drawing so that its box is smallest, and lies on its longer side. */
export function straighten(drawing: Positions): void {
  const { x } = drawing;
  let [bestArea, bestAngle] = [Infinity, 0];
  // There may be a great many pairs and triples, for which a few angles do.
  for (let angle = 0; angle < Math.PI / 2; angle += Math.PI / 2 / Math.min(ANGLES, 3 * x.length)) {
    const [width, height] = [extentAlong(drawing, angle), extentAlong(drawing, angle + Math.PI / 2)];
    if (width * height < bestArea)
      [bestArea, bestAngle] = [width * height, width < height ? angle + Math.PI / 2 : angle];
  }
  transform(drawing, cos(bestAngle), -sin(bestAngle));
}

/** Moves, turns and perhaps mirrors a drawing, so that the nodes in `anchors` come closest to their `given` places. */
export function alignTo(drawing: Positions, given: Positions, anchors: number[]): void {
  const { x, y } = drawing;
  const total = (term: (i: number) => number): number => sum(anchors.map(term));
  const mean = (column: Float64Array): number => total((i) => column[i]) / anchors.length;
  transform(drawing, 1, 0, -mean(x), -mean(y));
  const [xx, xy, yx, yy] = [x, y].flatMap((from) => [given.x, given.y].map((to) => total((i) => from[i] * to[i])));
  const mirror = xx * yy < xy * yx ? -1 : 1;
  y.forEach((value, i) => (y[i] = value * mirror));
  const angle = atan2(xy - mirror * yx, xx + mirror * yy);
  transform(drawing, cos(angle), sin(angle), mean(given.x), mean(given.y));
}

/** Places the discs in rings around `core`, the largest first. */
export function packAround(core: Disc, discs: Disc[], random: () => number): void {
  for (let first = 0, inner = core.radius; first < discs.length;) {
    const ring = inner + discs[first].radius;
    const arcOf = (disc: Disc): number => 2 * asin(disc.radius / ring);
    let [end, used] = [first, 0];
    do used += arcOf(discs[end++]);
    while (end < discs.length && used + arcOf(discs[end]) <= 2 * Math.PI);
    let angle = 2 * Math.PI * random();
    for (const disc of discs.slice(first, end)) {
      const share = (Math.PI * arcOf(disc)) / used;
      disc.x = core.x + (inner + disc.radius) * cos(angle + share);
      disc.y = core.y + (inner + disc.radius) * sin(angle + share);
      angle += 2 * share;
    }
    inner += 2 * discs[first].radius;
    first = end;
  }
}
