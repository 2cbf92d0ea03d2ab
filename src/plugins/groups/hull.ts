import { polygonContains, polygonHull } from 'd3-polygon';
import { distanceToSegment, emptyBox, extendBox, type Box, type Point, type Scene } from '../../plugin.js';

type Pair = [number, number];

/** The space between a hull and its nodes, in graph units. */
const PADDING = 8;
const BOX_CORNER = 4;
const RIM_POINTS = 16;
const COMPASS = Array.from({ length: RIM_POINTS }, (_, i): Pair => {
  const angle = (2 * Math.PI * i) / RIM_POINTS;
  return [Math.cos(angle), Math.sin(angle)];
});
/** From this many nodes on, it pays to drop the inner ones before sorting. */
const MANY = 200;

/** All that lies within `radius` of a convex polygon, which may be a single point or a line. */
export interface Hull {
  corners: Pair[];
  radius: number;
  box: Box;
  /** It is the box itself, with rounded corners. */
  isBox?: boolean;
}

/** Drops the nodes that lie well inside the polygon of the outermost ones. */
function outerNodes({ graph: { x, y }, nodes: { radius } }: Scene, members: number[]): number[] {
  const outermost = COMPASS.map(([dx, dy]): Pair => {
    let [best, most] = [0, -Infinity];
    for (const i of members) if (dx * x[i] + dy * y[i] > most) most = dx * x[(best = i)] + dy * y[i];
    return [x[best], y[best]];
  });
  const [cx, cy] = [0, 1].map((axis) => outermost.reduce((sum, point) => sum + point[axis], 0) / RIM_POINTS);
  const safe = Math.min(
    ...outermost.map(([ax, ay], i) => {
      const [bx, by] = outermost[(i + 1) % RIM_POINTS];
      return Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / Math.hypot(bx - ax, by - ay) || Infinity;
    }),
  );
  const isInner = (i: number): boolean => Math.sqrt((x[i] - cx) ** 2 + (y[i] - cy) ** 2) + radius[i] < safe;
  return polygonContains(outermost, [cx, cy]) ? members.filter((i) => !isInner(i)) : members;
}

/** The hull around some nodes, of which there must be one at least. */
export function hullAround(scene: Scene, members: number[]): Hull {
  const { x, y } = scene.graph;
  const { radius } = scene.nodes;
  const outer = members.length > MANY ? outerNodes(scene, members) : members;
  const least = outer.reduce((min, i) => Math.min(min, radius[i]), Infinity);
  const points = outer.flatMap((i): Pair[] => {
    const extra = radius[i] - least;
    return extra > 1 ? COMPASS.map(([dx, dy]) => [x[i] + extra * dx, y[i] + extra * dy]) : [[x[i], y[i]]];
  });
  const corners = (polygonHull(points) ?? points).filter((a, i, all) => !i || String(a) !== String(all[i - 1]));
  const box = emptyBox();
  for (const [cx, cy] of corners) extendBox(box, cx, cy, least + PADDING);
  return { corners, radius: least + PADDING, box };
}

/** By group, its hull at the present positions. Undefined where no member is visible. */
export function hullsOf(scene: Scene): (Hull | undefined)[] {
  const { groups, isAnchor } = scene.groupTree;
  const height = new Int32Array(groups.length);
  for (let i = groups.length - 1; i >= 0; i--) {
    const { parent } = groups[i];
    if (parent >= 0) height[parent] = Math.max(height[parent], height[i] + 1);
  }
  return groups.map(({ members }, i) => {
    const shown = members.every((node) => isAnchor[node]) ? members : members.filter((n) => scene.nodes.visible[n]);
    if (!shown.length) return undefined;
    const { corners, radius } = hullAround(scene, shown);
    const box = emptyBox();
    for (const [x, y] of corners) extendBox(box, x, y, radius + PADDING * height[i]);
    return { corners, radius: radius + PADDING * height[i], box };
  });
}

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
    corners.forEach((corner, i) => {
      const [from, to] = [outward(corners.at(i - 1)!, corner), outward(corner, corners[(i + 1) % corners.length])];
      // Rounding can turn a corner that is all but straight the wrong way, which would draw a full circle.
      ctx.arc(...corner, radius, from, Math.cos(from - to) > 1 - 1e-9 ? from : to, true);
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

/** The hull as a polygon. A box has its four corners. */
export function outlineOf({ corners, radius, box, isBox }: Hull): Pair[] {
  const { x0, y0, x1, y1 } = box;
  // prettier-ignore
  if (isBox) return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
  return polygonHull(corners.flatMap(([x, y]) => COMPASS.map(([dx, dy]): Pair => [x + radius * dx, y + radius * dy])))!;
}
