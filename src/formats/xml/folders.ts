// yEd saves a closed folder with two drawings, and its content where it stood when the folder was last open.

import type { Fields } from '../records.js';

/** Left, top, width and height. */
export type YedBox = number[];

/** Moves a folder's content, and its open frame, to where the closed folder stands. `content` is of all levels. */
export function moveIntoFolder(folder: Fields, content: Fields[], [left, top, width, height]: YedBox): void {
  const placed = content.filter(({ fx }) => fx !== undefined);
  const centre = { x: left + width / 2, y: top + height / 2 };
  if (!Number.isFinite(centre.x + centre.y)) return;
  for (const [axis, size] of [
    ['x', 'width'],
    ['y', 'height'],
  ] as const) {
    const mean = placed.reduce((sum, node) => sum + node[axis], 0) / placed.length;
    const shift = centre[axis] - mean;
    for (const node of placed) node[`f${axis}`] = node[axis] += shift;
    const holdsContent = Math.abs(folder[axis] - mean) <= folder[size] / 2;
    folder[`f${axis}`] = folder[axis] = holdsContent ? folder[axis] + shift : centre[axis];
  }
}
