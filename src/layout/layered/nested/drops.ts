// In a group that flows across the level around it, a link from outside first turns into the group's own flow. Where
// nothing is in the way, it can go straight from the border to its node instead.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import type { Box } from '../../../graph/types.js';
import { keyOf, type Port } from './ports.js';
import { boxOnScreen, type Shapes } from './shapes.js';
import { lineTo, moved } from './spline.js';
import type { Level, Pair, Piece } from './types.js';

/** What a straight link keeps clear of, and the space between two of them. */
const [CLEARANCE, SPACING] = [5, 12];
/** Beyond this many links on one side, they are easier to follow in lanes. */
const MAX_DROPS = 32;

const overlap = (a: Box, b: Box): boolean => a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;

/** Whether a box holds a unit other than `own`, a label, or a part of a leg that is not `ignored`. */
function isTaken(shapes: Shapes, level: Level, content: Piece, way: Box, own: number, ignored: Set<number>): boolean {
  for (const [unit, [x, y]] of content.centers) {
    const { left, right, top, bottom } = shapes.reach[unit];
    const { x0, y0, x1, y1 } = boxOnScreen({ x0: -left, y0: -top, x1: right, y1: bottom }, level);
    if (unit !== own && overlap(way, { x0: x + x0, y0: y + y0, x1: x + x1, y1: y + y1 })) return true;
  }
  for (const [link, center] of content.labels) {
    const [box, { width, height }] = [emptyBox(), shapes.plan.diagram.labels[link]!];
    extendBox(box, ...center, width / 2, height / 2);
    if (overlap(way, box)) return true;
  }
  for (const [link, points] of content.legs) {
    for (let i = 0; i + 3 < points.length && !ignored.has(link); i += 3) {
      const hull = emptyBox();
      for (const point of points.slice(i, i + 4)) extendBox(hull, ...point);
      if (overlap(way, hull)) return true;
    }
  }
  return false;
}

/**
 * Straightens the first of `ports`, which are sorted from the innermost lane outward, for as long as that keeps their
 * order. `outward` is the sign of the way from the content to the lanes. Returns the rest.
 */
export function dropStraight(shapes: Shapes, level: Level, content: Piece, ports: Port[], outward: number): Port[] {
  const { plan } = shapes;
  // A straight link would not mind the walls and titles of lanes.
  if (level.units.some((unit) => plan.laneOf[unit])) return ports;
  let [done, last] = [0, -Infinity];
  while (done < ports.length && ports.length <= MAX_DROPS) {
    const { unit, side } = ports[done];
    if (plan.isBox(unit) || shapes.loopsOf(unit).length) break;
    let end = done;
    while (ports[end]?.unit === unit) end++;
    const own = ports.slice(done, end);
    const [center, node, across] = [content.centers.get(unit)!, plan.diagram.nodes[unit], 1 - side.axis];
    const [half, halfAcross] = side.axis ? [node.halfHeight, node.halfWidth] : [node.halfWidth, node.halfHeight];
    const reach = { x0: node.left, x1: node.right, y0: node.top, y1: node.bottom };
    const isLabelInWay = reach[keyOf(side)] > reach[keyOf({ ...side, sign: -side.sign })];
    const spread = ((own.length - 1) * SPACING) / 2;
    const places = own.map((_, i) => center[across] + outward * (i * SPACING - spread));
    const fits = !spread || (node.isBox && spread + CLEARANCE <= halfAcross);
    if (isLabelInWay || !fits || outward * places[0] < last + SPACING) break;

    const [rim, edge] = [center[side.axis] + side.sign * half, content.box[keyOf(side)]];
    const way = emptyBox();
    for (const along of [rim + side.sign, edge + side.sign]) {
      for (const sign of [-1, 1]) {
        extendBox(way, ...moved(moved(center, side.axis, along), across, center[across] + sign * (spread + CLEARANCE)));
      }
    }
    if (isTaken(shapes, level, content, way, unit, new Set(own.map(({ link }) => link)))) break;
    own.forEach(({ points }, i) => {
      const start: Pair = moved(moved(center, side.axis, rim), across, places[i]);
      points!.splice(0, Infinity, center);
      lineTo(points!, start);
      lineTo(points!, moved(start, side.axis, edge));
    });
    [done, last] = [end, outward * places.at(-1)!];
  }
  return ports.slice(done);
}
