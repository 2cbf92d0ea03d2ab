// Brings a drawing of items to the size that their rooms call for.

import { GOLDEN_ANGLE } from '../../graph/math.js';
import { cos, hypot, sin } from '../../graph/portable-math.js';
import { sum } from '../../graph/statistics.js';
import type { Positions } from '../bodies.js';
import { transform } from '../start/arrange.js';

/** An item with more than this share of the area goes in the middle. */
const GIANT = 0.1;
/** As a share of a drawing's radius. */
const NOISE = 0.05;

/** Centres a drawing. Returns the factor by which it must grow for its items to lie as far out as if they filled a disc. */
export function shortfallOf(drawing: Positions, areas: Float64Array): number {
  const { x, y } = drawing;
  const total = sum(areas);
  const mean = (term: (i: number) => number): number => sum(areas.map((area, i) => area * term(i))) / total;
  transform(drawing, 1, 0, -mean((i) => x[i]), -mean((i) => y[i]));
  const wanted = (total - mean((i) => areas[i])) / 2;
  const spread = mean((i) => x[i] ** 2 + y[i] ** 2);
  return Math.sqrt(Math.max(0, wanted) / spread);
}

export function scaleToFit(drawing: Positions, areas: Float64Array): void {
  const factor = shortfallOf(drawing, areas);
  if (Number.isFinite(factor)) transform(drawing, factor, 0);
}

/** Stretches a centred drawing until it is as wide as it is long. A row of groups would leave much of its hull empty. */
export function roundOff({ x, y }: Positions, random: () => number): void {
  const moment = (a: Float64Array, b: Float64Array): number => sum(a.map((value, i) => value * b[i])) / a.length;
  // A straight row has no side to bend to.
  const noise = NOISE * Math.sqrt(moment(x, x) + moment(y, y));
  for (const column of [x, y]) {
    column.forEach((_, i) => (column[i] += noise * (random() - 0.5)));
    const middle = sum(column) / column.length;
    column.forEach((_, i) => (column[i] -= middle));
  }
  const [xx, xy, yy] = [moment(x, x), moment(x, y), moment(y, y)];
  // The inverse of the covariance's square root, but for a factor.
  const root = Math.sqrt(Math.max(0, xx * yy - xy * xy));
  if (root) x.forEach((u, i) => ([x[i], y[i]] = [(yy + root) * u - xy * y[i], (xx + root) * y[i] - xy * u]));
}

/** Each item keeps its direction from the giant, and its rank in distance. */
function fillRings({ x, y }: Positions, areas: Float64Array, giant: number): void {
  const [centerX, centerY] = [x[giant], y[giant]];
  const distances = x.map((_, i) => (i === giant ? -1 : hypot(x[i] - centerX, y[i] - centerY)));
  let filled = 0;
  for (const i of [...x.keys()].sort((a, b) => distances[a] - distances[b])) {
    const radius = filled && Math.sqrt(filled + areas[i] / 2);
    x[i] = radius * (distances[i] > 0 ? (x[i] - centerX) / distances[i] : cos(i * GOLDEN_ANGLE));
    y[i] = radius * (distances[i] > 0 ? (y[i] - centerY) / distances[i] : sin(i * GOLDEN_ANGLE));
    filled += areas[i];
  }
}

/** Halves the items and a rectangle in proportion, across its longer side, until each item has a part. */
function fillRectangle(
  columns: Float64Array[],
  areas: Float64Array,
  items: number[],
  from: number[],
  to: number[],
): void {
  if (items.length === 1) return columns.forEach((column, axis) => (column[items[0]] = (from[axis] + to[axis]) / 2));
  const axis = +(to[1] - from[1] > to[0] - from[0]);
  items.sort((a, b) => columns[axis][a] - columns[axis][b]);
  const halves = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const [first, second] = halves.map((half) => half.reduce((total, i) => total + areas[i], 0));
  const cut = from[axis] + ((to[axis] - from[axis]) * first) / (first + second);
  fillRectangle(columns, areas, halves[0], from, to.with(axis, cut));
  fillRectangle(columns, areas, halves[1], from.with(axis, cut), to);
}

/** Spreads many items evenly over a disc, and keeps neighbours together. `areas` are their rooms squared. */
export function evenOut(drawing: Positions, areas: Float64Array): void {
  const { x, y } = drawing;
  const total = sum(areas);
  const largest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
  if (areas[largest] > GIANT * total) return fillRings(drawing, areas, largest);
  fillRectangle([x, y], areas, [...x.keys()], [-1, -1], [1, 1]);
  // Each square around the centre becomes a circle, which keeps the ratios of areas.
  x.forEach((u, i) => {
    const v = y[i];
    const isWide = Math.abs(u) > Math.abs(v);
    const radius = Math.sqrt(total) * (isWide ? u : v);
    const angle = (Math.PI / 4) * (isWide ? v / u : 2 - (u / v || 0));
    [x[i], y[i]] = [radius * cos(angle), radius * sin(angle)];
  });
}
