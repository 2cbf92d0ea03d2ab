import { polygonContains, polygonHull } from 'd3-polygon';
import { HULL_PADDING, idleAnchorsOf, LABEL_ROOM, nodeShapesOf, UNIT_POLYGON } from '../../algorithms.js';
import { cachedFor, distanceToSegment, emptyBox, extendBox, type Box, type Point, type Scene } from '../../plugin.js';

type Pair = [number, number];

const BOX_CORNER = 4;
/** From this many parts on, it pays to drop the inner ones before sorting. */
const MANY = 100;

/** All that lies within `radius` of a convex polygon, which may be a single point or a line. */
export interface Hull {
  corners: Pair[];
  radius: number;
  box: Box;
  /** It is the box itself, with rounded corners. */
  isBox?: boolean;
}

type Disc = [x: number, y: number, radius: number];

/** Drops the discs that lie well inside the polygon of the outermost ones. */
function outerDiscs(discs: Disc[]): Disc[] {
  const outermost = UNIT_POLYGON.map(([dx, dy]): Pair => {
    const [x, y] = discs.reduce((a, b) => (dx * (b[0] - a[0]) + dy * (b[1] - a[1]) > 0 ? b : a));
    return [x, y];
  });
  const [cx, cy] = [0, 1].map((axis) => outermost.reduce((sum, point) => sum + point[axis], 0) / outermost.length);
  const safe = Math.min(...outermost.map((point, i) => distanceToSegment(cx, cy, ...point, ...outermost.at(i - 1)!)));
  const isOuter = (disc: Disc): boolean => Math.sqrt((disc[0] - cx) ** 2 + (disc[1] - cy) ** 2) + disc[2] >= safe;
  return polygonContains(outermost, [cx, cy]) ? discs.filter(isOuter) : discs;
}

function hullOfDiscs(all: Disc[]): Hull {
  const discs = all.length > MANY ? outerDiscs(all) : all;
  const least = discs.reduce((min, disc) => Math.min(min, disc[2]), Infinity);
  const points: Pair[] = [];
  for (const [x, y, radius] of discs) {
    const extra = radius - least;
    if (extra > 1) for (const [dx, dy] of UNIT_POLYGON) points.push([x + extra * dx, y + extra * dy]);
    else points.push([x, y]);
  }
  const isNew = ([x, y]: Pair, i: number, list: Pair[]): boolean => !i || x !== list[i - 1][0] || y !== list[i - 1][1];
  const corners = (polygonHull(points) ?? points).filter(isNew);
  const box = emptyBox();
  for (const [x, y] of corners) extendBox(box, x, y, least + HULL_PADDING);
  return { corners, radius: least + HULL_PADDING, box };
}

/** The hull around some nodes, of which there must be one at least. */
export function hullAround({ graph: { x, y }, nodes: { radius } }: Scene, members: number[]): Hull {
  return hullOfDiscs(members.map((i) => [x[i], y[i], radius[i]]));
}

/** The nodes' shapes, and by group its own nodes that its hull goes around. */
const contentOf = cachedFor(({ groupTree, nodes }: Scene) => {
  const { groups, groupOf, isAnchor } = groupTree;
  const isIdle = idleAnchorsOf(groupTree);
  const own = groups.map((): number[] => []);
  groupOf.forEach((group, node) => {
    if (group >= 0 && (isAnchor[node] ? !isIdle[node] : nodes.visible[node])) own[group].push(node);
  });
  return { ...nodeShapesOf(nodes), own };
});

/**
 * By group, its hull at the present positions. Undefined where no member is visible. A hull goes around the group's own
 * nodes, and around the hulls of its inner groups with the room for their labels.
 */
export function hullsOf(scene: Scene): (Hull | undefined)[] {
  const { groups } = scene.groupTree;
  const { x, y } = scene.graph;
  const { own, radius, halfWidth, halfHeight } = contentOf(scene);
  const parts = groups.map((): Disc[] => []);
  const hulls = groups.map((): Hull | undefined => undefined);
  for (let group = groups.length - 1; group >= 0; group--) {
    const discs = parts[group];
    for (const i of own[group]) {
      const [dx, dy] = [halfWidth[i], halfHeight[i]];
      discs.push([x[i] + dx, y[i] + dy, radius[i]]);
      if (dx || dy) discs.push([x[i] - dx, y[i] + dy, 0], [x[i] + dx, y[i] - dy, 0], [x[i] - dx, y[i] - dy, 0]);
    }
    if (!discs.length) continue;
    const hull = (hulls[group] = hullOfDiscs(discs));
    const outer = parts[groups[group].parent];
    for (const [cx, cy] of outer ? hull.corners : [])
      outer.push([cx, cy, hull.radius], [cx, cy - LABEL_ROOM, hull.radius]);
  }
  return hulls;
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

/** A polygon that lies close around the hull, and keeps the nesting true. A box has its four corners. */
export function outlineOf({ corners, radius, box, isBox }: Hull): Pair[] {
  const { x0, y0, x1, y1 } = box;
  // prettier-ignore
  if (isBox) return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
  return polygonHull(
    corners.flatMap(([x, y]) => UNIT_POLYGON.map(([dx, dy]): Pair => [x + radius * dx, y + radius * dy])),
  )!;
}
