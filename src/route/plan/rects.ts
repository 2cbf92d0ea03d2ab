// Rectangles and lines as arrays, so that one piece of code serves both axes. Axis 0 is x, and axis 1 is y.

import type { Box } from '../../graph/types.js';

/** On an axis, it runs from `rect[axis]` to `rect[axis + 2]`. */
export type Rect = [x0: number, y0: number, x1: number, y1: number];
export type Pair = [x: number, y: number];
/** The corners of a polyline, or the control points of a spline. */
export type Path = Pair[];

/** A smaller difference is rounding. */
export const EPSILON = 1e-6;

export const rectOf = ({ x0, y0, x1, y1 }: Box): Rect => [x0, y0, x1, y1];

export const middleOf = (rect: Rect, axis: number): number => (rect[axis] + rect[axis + 2]) / 2;

export const centerOf = (rect: Rect): Pair => [middleOf(rect, 0), middleOf(rect, 1)];

export const grown = (rect: Rect, by: number): Rect => [rect[0] - by, rect[1] - by, rect[2] + by, rect[3] + by];

export function rectAround([x, y]: Readonly<Pair>, width: number, height: number): Rect {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

export function rectBetween(a: Pair, b: Pair): Rect {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])];
}

/** Rectangles that only touch do not overlap. */
export const overlaps = (a: Rect, b: Rect): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

export const sameRect = (a: Rect, b: Rect): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3];

/** Whether `outer` is larger than `inner`, and lies all around it. */
export function holds(outer: Rect, inner: Rect): boolean {
  const isAround = outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
  return isAround && !sameRect(outer, inner);
}

/** The point with the coordinate `along` on `axis`, and `across` on the other. */
export const pointOn = (axis: number, along: number, across: number): Pair =>
  axis ? [across, along] : [along, across];

export const lengthOf = (a: Pair, b: Pair): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export const mix = (a: Pair, b: Pair, share: number): Pair => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/** The axis along which the way from `a` to `b` mostly runs. */
export const axisOf = (a: Pair, b: Pair): number => +(Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0]));

export const copyOf = (path: Path): Path => path.map((point) => [point[0], point[1]]);

export const shifted = (path: Path, dx: number, dy: number): Path => path.map(([x, y]) => [x + dx, y + dy]);

/** As `path.flat()`, which is several times as slow. */
export function numbersOf(path: Path): number[] {
  const numbers: number[] = [];
  for (const point of path) numbers.push(point[0], point[1]);
  return numbers;
}

export function pathOf(flat: readonly number[]): Path {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

export function samePath(a: Path | undefined, b: Path | undefined): boolean {
  return a === b || (!!a && a.length === b?.length && a.every(([x, y], i) => x === b[i][0] && y === b[i][1]));
}

/** The shares of the way from `a` to `b` between which it runs inside `rect`. Undefined where it never does. */
export function stretchInside(a: Pair, b: Pair, rect: Rect): Pair | undefined {
  let from = 0;
  let to = 1;
  for (let axis = 0; axis < 2; axis++) {
    const run = b[axis] - a[axis];
    if (!run && !(a[axis] > rect[axis] && a[axis] < rect[axis + 2])) return undefined;
    if (!run) continue;
    const s = (rect[axis] - a[axis]) / run;
    const t = (rect[axis + 2] - a[axis]) / run;
    from = Math.max(from, Math.min(s, t));
    to = Math.min(to, Math.max(s, t));
  }
  return from < to ? [from, to] : undefined;
}

export function enters(path: Path, rect: Rect): boolean {
  for (let i = 1; i < path.length; i++) {
    const a = path[i - 1];
    const b = path[i];
    const isApart = (a[0] <= rect[0] && b[0] <= rect[0]) || (a[0] >= rect[2] && b[0] >= rect[2]);
    if (!isApart && stretchInside(a, b, rect)) return true;
  }
  return false;
}
