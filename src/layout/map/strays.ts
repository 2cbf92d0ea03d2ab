// Small components stand in rows, the largest first, in one block beside the map.

import { findComponents } from '../../graph/components.js';
import { emptyBox, extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import type { Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import type { SizedLevel } from '../clusters/descent.js';
import { start } from '../clusters/start.js';

/** In units. */
const GAP = 0.7;
/** They say little, and so get less room than the nodes of the map. */
const SHRINK = 0.75;
/** The block's longer side over its shorter one, unless that would make it longer than the map. */
const ASPECT = 2.2;

/** The block's place. It lies at the end of the map's right side, or with `isBelow` in the middle under it. */
export interface Shore {
  /** Around the map and its moat. Undefined where there is no map. */
  box?: Box;
  isBelow: boolean;
}

export function* layOutStrays(graph: SizedLevel, { box: shore, isBelow }: Shore, seed: number): Progress<Positions> {
  const { level, radius } = graph;
  const unit = SHRINK * graph.unit;
  const unknown = new Float64Array(level.nodeCount).fill(NaN);
  const given = { x: unknown, y: unknown };
  const { x, y } = yield* start({ topology: level, given, radius, unit, center: { x: 0, y: 0 }, seed });
  const { order, start: first } = findComponents(level);
  const items = first.slice(1).map((end, i) => {
    const nodes = order.subarray(first[i], end);
    const box = emptyBox();
    for (const node of nodes) extendBox(box, x[node], y[node], radius[node] + (GAP * unit) / 2);
    return { nodes, box, width: box.x1 - box.x0, height: box.y1 - box.y0, left: 0, top: 0 };
  });
  items.sort((a, b) => Math.round(b.height - a.height) || b.nodes.length - a.nodes.length);
  const area = items.reduce((sum, { width, height }) => sum + 1.1 * width * height, 0);
  const side = shore ? (isBelow ? shore.x1 - shore.x0 : shore.y1 - shore.y0) : 0;
  const length = Math.max(Math.min(Math.sqrt(ASPECT * area), 0.7 * side), Math.sqrt(area / 1.4));
  const width = items.reduce((most, item) => Math.max(most, item.width), isBelow ? length : area / length);

  let bottom = 0;
  for (let from = 0, to = 0; from < items.length; from = to) {
    let used = 0;
    while (to < items.length && (to === from || used + items[to].width <= width)) used += items[to++].width;
    // Full rows are justified.
    const extra = to < items.length ? (width - used) / (to - from) : 0;
    let left = extra / 2;
    for (const item of items.slice(from, to)) {
      [item.left, item.top] = [left, bottom + (items[from].height - item.height) / 2];
      left += item.width + extra;
    }
    bottom += items[from].height;
  }

  const corner = !shore
    ? [-width / 2, -bottom / 2]
    : isBelow
      ? [(shore.x0 + shore.x1 - width) / 2, shore.y1]
      : [shore.x1, Math.max(shore.y1 - 0.05 * side - bottom, shore.y0)];
  for (const { nodes, box, left, top } of items) {
    for (const node of nodes) {
      x[node] += corner[0] + left - box.x0;
      y[node] += corner[1] + top - box.y0;
    }
  }
  return { x, y };
}
