import type { Routes } from '../../algorithms.js';
import type { Box, NodeLook } from '../../plugin.js';

type Side = Routes.Side;

const COMPASS = new Map<string, Side[]>(
  Object.entries({ w: [0], n: [1], e: [2], s: [3], nw: [0, 1], ne: [1, 2], se: [2, 3], sw: [0, 3], c: [], _: [] }),
);

/** A port, with its row or cell relative to the node's centre. */
export interface NodePort extends Omit<Routes.Port, 'rect'> {
  box?: Box;
}

/** The sides from which a row or a cell can be met without crossing another. */
function sidesOf(box: Box, [halfWidth, halfHeight]: [number, number]): Side[] {
  const reaches = (distance: number, half: number): boolean => distance >= half - (box.y1 - box.y0) / 2;
  const [left, top, right, bottom] = [-box.x0, -box.y0, box.x1, box.y1].map((distance, side) =>
    reaches(distance, side & 1 ? halfHeight : halfWidth),
  );
  if (left && right) return [0, 2];
  const sides = [left, top, right, bottom].flatMap((isOpen, side) => (isOpen ? (side as Side) : []));
  // In a table, a link meets the row of its cell.
  return top && bottom ? sides : left !== right ? [left ? 0 : 2] : sides.length ? sides : [0, 2];
}

/** Null for a name that the node does not have, and undefined for one that leaves the side free. */
export function readPort(name: string, look: NodeLook | null, node: number): NodePort | undefined | null {
  const whole = look?.port?.(node, name);
  const colon = name.lastIndexOf(':');
  const [row, compass] = whole ? [name, 'c'] : [name.slice(0, Math.max(0, colon)), name.slice(colon + 1)];
  const box = whole ?? (row ? look?.port?.(node, row) : undefined);
  const sides = COMPASS.get(compass);
  if (!sides || (row && !box)) return null;
  if (!sides.length) return box && { name, box, sides: sidesOf(box, look!.extent(node)) };
  return { name, box, sides, isCorner: sides.length > 1 };
}
