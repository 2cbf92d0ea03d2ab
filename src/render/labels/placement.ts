// Chooses labels that do not overlap, for one view.

import type { Graph } from '../../graph/graph.js';
import type { Box } from '../../graph/types.js';
import type { Viewport } from '../viewport.js';
import type { Label, LabelSet } from './label-set.js';
import { LabelSpace, reachOf, square } from './label-space.js';

// In CSS pixels.
/** Labels are also placed this far outside the view, so that they slide in instead of popping up. */
export const MARGIN = 240;
const MIN_GAP = 2;
const MAX_GAP = 48;
const MIN_CELL = 8;

/** The view and `margin` around it, in the labels' coordinates. */
export function regionOf(viewport: Viewport, margin: number): Box {
  const { tx, ty, width, height } = viewport;
  return { x0: -tx - margin, y0: -ty - margin, x1: width - tx + margin, y1: height - ty + margin };
}

export function touches(label: Label, { x0, y0, x1, y1 }: Box): boolean {
  const [across, down] = [reachOf(label, 1, 0), reachOf(label, 0, 1)];
  return label.x + across > x0 && label.x - across < x1 && label.y + down > y0 && label.y - down < y1;
}

/** About how far apart the nodes stand, in graph units, from the spread of a sample. */
function spacingOf({ x, y, nodeCount }: Graph): number {
  const step = Math.ceil(nodeCount / 1000);
  let [count, sumX, sumY, sumOfSquares] = [0, 0, 0, 0];
  for (let i = 0; i < nodeCount; i += step) {
    count++;
    sumX += x[i];
    sumY += y[i];
    sumOfSquares += x[i] ** 2 + y[i] ** 2;
  }
  const variance = sumOfSquares / count - (sumX / count) ** 2 - (sumY / count) ** 2;
  return Math.sqrt((6 * variance) / nodeCount) || Number.MIN_VALUE;
}

/** The room between labels. It grows where many nodes crowd the screen, or the text would hide the graph. */
export function gapFor(labels: LabelSet, count: number, zoom: number): number {
  const forCrowd = 500 / (spacingOf(labels.scene.graph) * zoom) - 4;
  const forCount = Math.sqrt(Math.min(count, labels.count)) - 6;
  return Math.max(MIN_GAP, Math.min(forCrowd, forCount, MAX_GAP) / labels.density);
}

/** Those of `labels` that stay `gap` away from all the earlier ones that do. */
export function withoutOverlaps(labels: readonly Label[], gap: number): Label[] {
  const space = new LabelSpace();
  return labels.filter((label) => space.hasRoomFor(label, gap) && (space.take(label), true));
}

/** Adds to `kept` the labels in `order` that find room, and returns all of them by rank. */
export function fill(
  labels: LabelSet,
  order: Uint32Array,
  viewport: Viewport,
  gap: number,
  kept: readonly Label[] = [],
  admits: (label: Label) => boolean = () => true,
): Label[] {
  const placed: Label[] = [];
  const [texts, cores] = [new LabelSpace(), new LabelSpace()];
  const add = (label: Label): void => {
    placed.push(label);
    texts.take(label);
    if (label.core) cores.take(label.core);
  };
  kept.forEach(add);

  // Only the first anchor in each small cell is tried, so a crowd costs little more than one look at each position.
  const { x0, y0, x1, y1 } = regionOf(viewport, MARGIN);
  const cell = Math.max(MIN_CELL, gap / 2);
  const [left, top] = [Math.floor(x0 / cell), Math.floor(y0 / cell)];
  const columns = Math.floor(x1 / cell) - left + 1;
  const tried = new Set<number>();
  const anchor = square(0, 0, 0);
  const { k } = viewport;
  for (let i = 0; i < order.length; i++) {
    if (!labels.anchor(order[i], k, anchor)) continue;
    const { x, y } = anchor;
    if (!(x >= x0 && x <= x1 && y >= y0 && y <= y1)) continue;
    const key = (Math.floor(y / cell) - top) * columns + Math.floor(x / cell) - left;
    if (tried.has(key)) continue;
    tried.add(key);
    if (gap > MIN_CELL && !texts.hasRoomFor(anchor, gap)) continue;
    const label = labels.label(order[i], k);
    if (label && texts.hasRoomFor(label, gap) && cores.hasRoomFor(label, 0) && admits(label)) add(label);
  }
  const { place } = labels.ranking;
  return placed.sort((a, b) => place[a.id] - place[b.id]);
}
