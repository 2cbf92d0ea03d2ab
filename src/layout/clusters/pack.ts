import type { Box } from '../../graph/types.js';
import type { Positions } from '../bodies.js';

/** The width of the whole picture over its height, where the components leave a choice. */
const ASPECT = 1.5;
const MAX_ROWS = 1000;

function boxOf(nodes: Uint32Array, { x, y }: Positions, radius: Float32Array, margin: number): Box {
  const box = { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity };
  for (const node of nodes) {
    const reach = radius[node] + margin;
    box.x0 = Math.min(box.x0, x[node] - reach);
    box.y0 = Math.min(box.y0, y[node] - reach);
    box.x1 = Math.max(box.x1, x[node] + reach);
    box.y1 = Math.max(box.y1, y[node] + reach);
  }
  return box;
}

const heightOf = ({ y0, y1 }: Box): number => y1 - y0;
const areaOf = (box: Box): number => (box.x1 - box.x0) * heightOf(box);

/** Makes the skyline convex, so that nothing is put into a bay that links may cross. */
function fillBays(front: Float64Array, empty: number): void {
  const hull: number[] = [];
  const slope = (a: number, b: number): number => (front[b] - front[a]) / (b - a);
  front.forEach((edge, row) => {
    if (edge === empty) return;
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, row)) hull.pop();
    hull.push(row);
  });
  for (let i = 1; i < hull.length; i++) {
    const [from, to] = [hull[i - 1], hull[i]];
    for (let row = from + 1; row < to; row++) front[row] = front[from] + (row - from) * slope(from, to);
  }
}

/** The first of `span` rows in which a box gets furthest to the left, and that edge. */
function lowestSpan(front: Float64Array, span: number): [row: number, edge: number] {
  let best = 0;
  let bestEdge = Infinity;
  for (let row = 0; row + span <= front.length; row++) {
    let edge = -Infinity;
    let at = row;
    for (; at < row + span && front[at] < bestEdge; at++) edge = Math.max(edge, front[at]);
    if (at < row + span) row = at;
    else [best, bestEdge] = [row, edge];
  }
  return [best, bestEdge];
}

/**
 * Moves the `loose` components to the right of the `fixed` nodes, the largest first, by skyline packing. They follow the
 * fixed nodes' convex outline. `gap` is the room between two components.
 */
export function packBeside(
  fixed: Uint32Array,
  loose: Uint32Array[],
  positions: Positions,
  radius: Float32Array,
  gap: number,
): void {
  if (!loose.length) return;
  const { x, y } = positions;
  const items = loose.map((nodes) => ({ nodes, box: boxOf(nodes, positions, radius, gap / 2) }));
  items.sort((a, b) => b.nodes.length - a.nodes.length || areaOf(b.box) - areaOf(a.box));
  const core = boxOf(fixed, positions, radius, gap / 2);
  let [area, tallest, lowest] = [areaOf(core), heightOf(core), Infinity];
  for (const { box } of items) {
    area += areaOf(box);
    tallest = Math.max(tallest, heightOf(box));
    lowest = Math.min(lowest, heightOf(box));
  }
  const height = Math.max(tallest, Math.sqrt(area / ASPECT));
  const rowHeight = Math.max(lowest / (items.length > MAX_ROWS ? 1 : 3), height / MAX_ROWS);
  const rowsFor = (length: number): number => Math.ceil(length / rowHeight - 1e-6);
  const front = new Float64Array(rowsFor(height)).fill(core.x0);
  const top = (core.y0 + core.y1 - front.length * rowHeight) / 2;
  // A wider moat tells the large component from the small ones.
  const moat = fixed.length > 10 * items[0].nodes.length ? 2 * gap : gap / 2;
  for (const node of fixed) {
    const reach = radius[node] + moat;
    const last = Math.min(front.length, rowsFor(y[node] + reach - top));
    for (let row = Math.max(0, Math.floor((y[node] - reach - top) / rowHeight)); row < last; row++) {
      front[row] = Math.max(front[row], x[node] + reach);
    }
  }
  fillBays(front, core.x0);

  for (const { nodes, box } of items) {
    const span = rowsFor(heightOf(box));
    const [row, edge] = lowestSpan(front, span);
    front.fill(edge + box.x1 - box.x0, row, row + span);
    for (const node of nodes) {
      x[node] += edge - box.x0;
      y[node] += top + (row + span / 2) * rowHeight - (box.y0 + box.y1) / 2;
    }
  }
}
