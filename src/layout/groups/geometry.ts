// What the hulls and the layout agree on. The layout knows a shape by how far it reaches in each of a few directions. A
// hull reaches exactly as far, so shapes that the layout has parted are also drawn apart.

import { TURN } from '../../graph/math.js';
import { cos, sin } from '../../graph/portable-math.js';
import type { GroupTree } from '../../graph/group-tree.js';
import type { NodeStyle } from '../../style/scene.js';

/** Between a hull and what it holds, in graph units. */
export const HULL_PADDING = 8;
/** Above each hull, for its label. */
export const LABEL_ROOM = 14;
export const DIRECTIONS = 16;

const column = (valueAt: (k: number) => number): Float64Array =>
  Float64Array.from({ length: DIRECTIONS }, (_, k) => valueAt(k));
/** The axes must come out exact. */
const snap = (value: number): number => Math.round(value * 2 ** 40) / 2 ** 40;

/** The unit vectors. The first points right, and y grows downward. */
export const UX = column((k) => snap(cos((TURN * k) / DIRECTIONS)));
export const UY = column((k) => snap(sin((TURN * k) / DIRECTIONS)));
export const [RIGHT, DOWN, LEFT, UP] = [0, 1, 2, 3].map((quarter) => (quarter * DIRECTIONS) / 4);
/** How much further a group reaches than its content, with its label. */
export const MARGIN = column((k) => HULL_PADDING + LABEL_ROOM * Math.max(0, -UY[k]));

export const opposite = (k: number): number => k ^ (DIRECTIONS / 2);

/** The corners of the polygon around the unit circle that reaches exactly 1 in each direction. */
export const UNIT_POLYGON = Array.from(UX, (_, k): [x: number, y: number] => {
  const next = (k + 1) % DIRECTIONS;
  return [(UX[k] + UX[next]) / (1 + UX[1]), (UY[k] + UY[next]) / (1 + UX[1])];
});

/** By node, a circle or a box. The columns of the other are 0. */
export interface NodeShapes {
  radius: Float32Array;
  halfWidth: Float32Array;
  halfHeight: Float32Array;
}

/** Each node counts as the circle or the box around it, whichever is smaller. */
export function nodeShapesOf({ radius, look }: NodeStyle): NodeShapes {
  const [halfWidth, halfHeight] = [new Float32Array(radius.length), new Float32Array(radius.length)];
  const shapes = { radius: radius.slice(), halfWidth, halfHeight };
  for (let i = 0; look && i < radius.length; i++) {
    const [x, y] = look.extent(i);
    if (4 * x * y < Math.PI * radius[i] ** 2) [shapes.radius[i], halfWidth[i], halfHeight[i]] = [0, x, y];
  }
  return shapes;
}

/** By node, 1 for an anchor in a group that has other content. It takes no room. */
export function idleAnchorsOf({ groups, groupOf, isAnchor }: GroupTree): Uint8Array {
  const hasContent = new Uint8Array(groups.length);
  for (const { parent } of groups) if (parent >= 0) hasContent[parent] = 1;
  groupOf.forEach((group, node) => group < 0 || isAnchor[node] || (hasContent[group] = 1));
  return isAnchor.map((flag, node) => flag & hasContent[groupOf[node]]);
}
