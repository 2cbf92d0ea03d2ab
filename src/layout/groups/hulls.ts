// The outlines that are drawn around groups. They reach exactly as far as the shapes that the force keeps apart.

import { polygonContains, polygonHull } from 'd3-polygon';
import { cachedFor } from '../../cache.js';
import { distanceToSegment, emptyBox, extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import type { Scene } from '../../style/scene.js';
import { HULL_PADDING, idleAnchorsOf, LABEL_ROOM, nodeShapesOf, UNIT_POLYGON } from './geometry.js';

type Pair = [number, number];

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

function farthest(corners: Pair[], dx: number, dy: number): number {
  let best = 0;
  for (let i = 1; i < corners.length; i++) {
    if (dx * (corners[i][0] - corners[best][0]) + dy * (corners[i][1] - corners[best][1]) > 0) best = i;
  }
  return best;
}

/** Adds the corners of a convex polygon that has grown by `extra`, and at its top by the room for a label. */
function addGrown(points: Pair[], corners: Pair[], extra: number): void {
  let at = farthest(corners, 1, 0);
  UNIT_POLYGON.forEach(([dx, dy], k) => {
    // This corner of the unit polygon goes with those that lead between the normals of its two sides.
    const next = UNIT_POLYGON[(k + 1) % UNIT_POLYGON.length];
    const last = farthest(corners, dx + next[0], dy + next[1]);
    for (; ; at = (at || corners.length) - 1) {
      points.push([corners[at][0] + extra * dx, corners[at][1] + extra * dy - (dy < 0 ? LABEL_ROOM : 0)]);
      if (at === last) break;
    }
  });
}

function hullAround(allDiscs: Disc[], inner: Hull[]): Hull {
  const discs = allDiscs.length > MANY ? outerDiscs(allDiscs) : allDiscs;
  let least = Infinity;
  for (const disc of discs) least = Math.min(least, disc[2]);
  for (const { radius } of inner) least = Math.min(least, radius);
  // The padding has room for a part that is only a little thicker than the thinnest.
  const extraOf = (radius: number): number => (radius - least > 1 ? radius - least : 0);
  const points: Pair[] = [];
  for (const [x, y, radius] of discs) {
    const extra = extraOf(radius);
    if (extra) for (const [dx, dy] of UNIT_POLYGON) points.push([x + extra * dx, y + extra * dy]);
    else points.push([x, y]);
  }
  for (const { corners, radius } of inner) addGrown(points, corners, extraOf(radius));
  const isNew = ([x, y]: Pair, i: number, list: Pair[]): boolean => !i || x !== list[i - 1][0] || y !== list[i - 1][1];
  const corners = (polygonHull(points) ?? points).filter(isNew);
  const box = emptyBox();
  for (const [x, y] of corners) extendBox(box, x, y, least + HULL_PADDING);
  return { corners, radius: least + HULL_PADDING, box };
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
  const inner = groups.map((): Hull[] => []);
  const hulls = groups.map((): Hull | undefined => undefined);
  for (let group = groups.length - 1; group >= 0; group--) {
    const discs: Disc[] = [];
    for (const i of own[group]) {
      const [dx, dy] = [halfWidth[i], halfHeight[i]];
      discs.push([x[i] + dx, y[i] + dy, radius[i]]);
      if (dx || dy) discs.push([x[i] - dx, y[i] + dy, 0], [x[i] + dx, y[i] - dy, 0], [x[i] - dx, y[i] - dy, 0]);
    }
    if (!discs.length && !inner[group].length) continue;
    const hull = (hulls[group] = hullAround(discs, inner[group]));
    inner[groups[group].parent]?.push(hull);
  }
  return hulls;
}

/** A polygon that lies close around the hull, and keeps the nesting true. A box has its four corners. */
export function polygonAround({ corners, radius, box, isBox }: Hull): Pair[] {
  const { x0, y0, x1, y1 } = box;
  // prettier-ignore
  if (isBox) return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
  return polygonHull(
    corners.flatMap(([x, y]) => UNIT_POLYGON.map(([dx, dy]): Pair => [x + radius * dx, y + radius * dy])),
  )!;
}
