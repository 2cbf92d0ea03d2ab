// The geometry of boxes at the edges of an element, in CSS pixels.

import type { Box, Corner, Insets } from '../../plugin.js';

export interface Size {
  width: number;
  height: number;
}

/** Between a panel and the element's edge. */
export const MARGIN = 10;
/** Between two panels. */
export const GAP = 8;
const CLEARLY = 1.12;

export const widthOf = (box: Box): number => box.x1 - box.x0;
export const heightOf = (box: Box): number => box.y1 - box.y0;
export const areaOf = (box: Box): number => widthOf(box) * heightOf(box);
export { overlap } from '../../plugin.js';

export function grow({ x0, y0, x1, y1 }: Box, by: number): Box {
  return { x0: x0 - by, y0: y0 - by, x1: x1 + by, y1: y1 + by };
}

/** Measures a box from `corner` as if that were the top left. Doing so twice gives the box back. */
export function mirror({ x0, y0, x1, y1 }: Box, corner: Corner, { width, height }: Size): Box {
  return {
    ...(corner.endsWith('left') ? { x0, x1 } : { x0: width - x1, x1: width - x0 }),
    ...(corner.startsWith('top') ? { y0, y1 } : { y0: height - y1, y1: height - y0 }),
  };
}

/**
 * The free boxes of at least the size `least` that start at the top left, or right after a box that is taken. Each is as
 * wide as it can be, up to `width`, and then as high as it can be.
 */
export function freeBoxes(size: Size, taken: readonly Box[], least: Size, width: number): Box[] {
  const others = taken.map((box) => grow(box, GAP));
  const free: Box[] = [];
  for (const x0 of new Set([MARGIN, ...others.map(({ x1 }) => x1)])) {
    for (const y0 of new Set([MARGIN, ...others.map(({ y1 }) => y1)])) {
      const ahead = others.filter((box) => box.x1 > x0 && box.y1 > y0);
      const beside = ahead.filter((box) => box.y0 < y0 + least.height);
      const x1 = Math.min(x0 + width, size.width - MARGIN, ...beside.map((box) => box.x0));
      const y1 = Math.min(size.height - MARGIN, ...ahead.filter((box) => box.x0 < x1).map((box) => box.y0));
      if (x1 - x0 >= least.width && y1 - y0 >= least.height) free.push({ x0, y0, x1, y1 });
    }
  }
  return free;
}

/** The boxes that touch none of `taken`, each of which lies beyond one of their four sides. */
function roomsLeftBy(taken: readonly Box[], { width, height }: Size): Box[] {
  const rooms = [{ x0: width / 2, y0: height / 2, x1: width / 2, y1: height / 2 }];
  for (const x0 of [0, ...taken.map((box) => box.x1)]) {
    for (const x1 of [width, ...taken.map((box) => box.x0)]) {
      const room = { x0, y0: 0, x1, y1: height };
      for (const box of taken.filter((box) => box.x0 < x1 && box.x1 > x0)) {
        if (box.y0 < height - box.y1) room.y0 = Math.max(room.y0, box.y1);
        else room.y1 = Math.min(room.y1, box.y0);
      }
      if (x1 > x0 && room.y1 > room.y0) rooms.push(room);
    }
  }
  return rooms;
}

/** The room for the graph: a large and squarish one, unless a graph of this `shape` would be clearly larger in another. */
export function roomLeftBy(taken: readonly Box[], size: Size, shape?: Box | null): Box {
  const rooms = roomsLeftBy(taken, size);
  const bestBy = (worth: (room: Box) => number): Box => rooms.reduce((a, b) => (worth(b) > worth(a) ? b : a));
  const usual = bestBy((room) => areaOf(room) * Math.min(widthOf(room), heightOf(room)));
  if (!shape) return usual;
  const zoomIn = (room: Box): number => Math.min(widthOf(room) / widthOf(shape), heightOf(room) / heightOf(shape));
  const fitting = bestBy((room) => (areaOf(room) > areaOf(usual) / 2 ? zoomIn(room) : 0));
  return zoomIn(fitting) > CLEARLY * zoomIn(usual) ? fitting : usual;
}

export function insetsOf(room: Box, { width, height }: Size): Insets {
  return { top: room.y0, right: width - room.x1, bottom: height - room.y1, left: room.x0 };
}
