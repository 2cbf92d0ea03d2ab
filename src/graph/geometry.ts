import type { Box } from './types.js';

export function emptyBox(): Box {
  return { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity };
}

export function extendBox(box: Box, x: number, y: number, halfWidth = 0, halfHeight = halfWidth): void {
  if (x - halfWidth < box.x0) box.x0 = x - halfWidth;
  if (x + halfWidth > box.x1) box.x1 = x + halfWidth;
  if (y - halfHeight < box.y0) box.y0 = y - halfHeight;
  if (y + halfHeight > box.y1) box.y1 = y + halfHeight;
}

/** Boxes that only touch do not overlap. */
export const overlap = (a: Box, b: Box): boolean => a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;

export function distanceToSegment(x: number, y: number, x0: number, y0: number, x1: number, y1: number): number {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((x0 + t * dx - x) ** 2 + (y0 + t * dy - y) ** 2);
}

/** The x at which a segment crosses the row `y`; NaN where it does not. */
export function crossingAt(y: number, x0: number, y0: number, x1: number, y1: number): number {
  return y0 > y === y1 > y ? NaN : x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
}

/** What one edge of an outline adds to the winding number of the point (`x`, `y`). */
export function windingAt(x: number, y: number, x0: number, y0: number, x1: number, y1: number): number {
  return crossingAt(y, x0, y0, x1, y1) > x ? Math.sign(y1 - y0) : 0;
}

/** Points, as x and y in turn, from the last to the first. */
export function reversed(points: readonly number[]): number[] {
  return points.map((_, i) => points[points.length - 1 - (i ^ 1)]);
}
