// Curves head for the centre of a round node, so the markers of those that come from one direction would overlap.

import { splineAlong } from '../plan/course.js';
import { outlineBetween } from '../plan/exits.js';
import { centerOf, lengthOf, shifted, type Pair, type Path } from '../plan/rects.js';
import type { Body, Wish } from '../plan/types.js';
import { flattened } from './bezier.js';

/** Between two markers, in CSS pixels. */
const MARKER_GAP = 2;
const ROUNDS = 40;

export interface Curve {
  wish: Wish;
  points: Path;
}

/** Where a curve meets a node, and how far it is to move round it, clockwise. */
interface Tip {
  curve: Curve;
  end: number;
  point: Pair;
  shift: number;
}

const fromEnd = (points: Path, end: number): Path => (end ? points.toReversed() : points);

/** A number that grows clockwise with the direction of `point`. */
function bearingOf([x, y]: Pair, [cx, cy]: Pair): number {
  const share = (x - cx) / (Math.abs(x - cx) + Math.abs(y - cy));
  return y > cy ? 1 - share : 3 + share;
}

/** Moves the start of a curve sideways. It still starts at the centre, under the node. */
function move({ curve, end, point, shift }: Tip): void {
  const { body, run } = curve.wish.ends[end];
  const points = fromEnd(curve.points, end);
  const [center] = points;
  const radius = lengthOf(center, point);
  // Along the ellipse in the node's box.
  const [width, height] = [body.rect[2] - body.rect[0], body.rect[3] - body.rect[1]];
  const tangent: Pair = [(center[1] - point[1]) * width * width, (point[0] - center[0]) * height * height];
  const [dx, dy] = tangent.map((value) => (value * shift) / lengthOf([0, 0], tangent));
  if (!body.contains(center[0] + 1.2 * dx, center[1] + 1.2 * dy)) return;
  let knot = 0;
  while (knot + 6 < points.length && lengthOf(center, points[knot + 3]) < radius + 2 * run) knot += 3;
  const near = shifted(points.slice(0, knot + 2), dx, dy);
  curve.points = fromEnd([...splineAlong([center, near[0]]), ...near.slice(1), ...points.slice(knot + 2)], end);
}

/** Parts the ends at round nodes by the width of their markers. The curves that move get new `points`. */
export function fanOut(curves: Curve[], unit: number): void {
  const fans = new Map<Body, Tip[]>();
  for (const curve of curves) {
    curve.wish.ends.forEach(({ body }, end, ends) => {
      if (body.isBox || body.isGroup || body === ends[1 - end].body) return;
      const line = flattened(fromEnd(curve.points, end), unit);
      const out = line.findIndex((point) => !body.contains(...point));
      if (out < 1 || lengthOf(line[0], centerOf(body.rect)) > unit) return;
      if (!fans.has(body)) fans.set(body, []);
      fans.get(body)!.push({ curve, end, point: outlineBetween(body, line[out - 1], line[out]), shift: 0 });
    });
  }
  const widthOf = ({ curve, end }: Tip): number => curve.wish.ends[end].width;
  for (const [{ rect }, tips] of fans) {
    tips.sort((a, b) => bearingOf(a.point, centerOf(rect)) - bearingOf(b.point, centerOf(rect)));
    for (let round = 0; round < ROUNDS; round++) {
      tips.forEach((a, i) => {
        const b = tips[(i + 1) % tips.length];
        const turn =
          bearingOf(b.point, centerOf(rect)) - bearingOf(a.point, centerOf(rect)) + (i + 1 < tips.length ? 0 : 4);
        if (turn > 2 || !(widthOf(a) + widthOf(b))) return;
        const wanted = (widthOf(a) + widthOf(b)) / 2 + MARKER_GAP * unit;
        const lack = Math.max(0, wanted - lengthOf(a.point, b.point) - b.shift + a.shift);
        a.shift -= lack / 2;
        b.shift += lack / 2;
      });
    }
    for (const tip of tips) if (Math.abs(tip.shift) > unit / 2) move(tip);
  }
}
