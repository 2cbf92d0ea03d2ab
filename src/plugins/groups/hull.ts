import { polygonContains } from 'd3-polygon';
import type { Hull } from '../../algorithms.js';
import { distanceToSegment, type Box, type Point } from '../../plugin.js';

export { hullsOf, polygonAround as outlineOf, type Hull } from '../../algorithms.js';

type Pair = [number, number];

const BOX_CORNER = 4;

export function boxHull(box: Box): Hull {
  const radius = Math.min(BOX_CORNER, (box.x1 - box.x0) / 2, (box.y1 - box.y0) / 2);
  const [x0, y0, x1, y1] = [box.x0 + radius, box.y0 + radius, box.x1 - radius, box.y1 - radius];
  // prettier-ignore
  return { corners: [[x1, y1], [x1, y0], [x0, y0], [x0, y1]], radius, box, isBox: true };
}

export function traceHull(ctx: CanvasRenderingContext2D, { corners, radius }: Hull): void {
  // d3 lists the corners anticlockwise, as seen on the screen.
  const outward = (a: Pair, b: Pair): number => Math.atan2(b[1] - a[1], b[0] - a[0]) + Math.PI / 2;
  ctx.beginPath();
  if (corners.length === 1) ctx.arc(...corners[0], radius, 0, 2 * Math.PI);
  else {
    let to = outward(corners[corners.length - 1], corners[0]);
    corners.forEach((corner, i) => {
      const from = to;
      to = outward(corner, corners[(i + 1) % corners.length]);
      // Rounding can turn a corner that is all but straight the wrong way, which would draw a full circle.
      ctx.arc(corner[0], corner[1], radius, from, Math.cos(from - to) > 1 - 1e-9 ? from : to, true);
    });
  }
  ctx.closePath();
}

export function hullContains({ corners, radius, box }: Hull, { x, y }: Point): boolean {
  if (x < box.x0 || x > box.x1 || y < box.y0 || y > box.y1) return false;
  return (
    polygonContains(corners, [x, y]) ||
    corners.some((corner, i) => distanceToSegment(x, y, ...corner, ...corners.at(i - 1)!) <= radius)
  );
}
