// Chooses labels that do not overlap, for one view.

import { LinkPath, type Box, type Viewport } from '../../plugin.js';
import { LabelCollisionGrid, reachOf, square, type Rectangle } from './collision-grid.js';
import { spacingOf, type Crowd } from './crowd.js';
import { CALLOUTS, type Label, type LabelSet, type Side } from './label-set.js';
import { placeRemaining } from './small-graph.js';

// In CSS pixels.
/** Labels are also placed this far outside the view, so that they slide in instead of popping up. */
export const MARGIN = 240;
export const MIN_GAP = 2;
const MAX_GAP = 48;
const LEADER_GAP = 3;
const MIN_CELL = 8;

const MAX_CELLS = 4_000_000;
const MAX_AVOIDED_NODES = 1500;
const MAX_AVOIDED_ARROWS = 200;

/** The view and `margin` around it, in the labels' coordinates. */
export function regionOf(viewport: Viewport, margin: number): Box {
  const { tx, ty, width, height } = viewport;
  return { x0: -tx - margin, y0: -ty - margin, x1: width - tx + margin, y1: height - ty + margin };
}

export function touches(label: Rectangle, { x0, y0, x1, y1 }: Box): boolean {
  const [across, down] = [reachOf(label, 1, 0), reachOf(label, 0, 1)];
  return label.x + across > x0 && label.x - across < x1 && label.y + down > y0 && label.y - down < y1;
}

/** The room between labels. It grows where many nodes crowd the screen, or the text would hide the graph. */
export function gapFor(labels: LabelSet, count: number, zoom: number): number {
  if (labels.hasRoomAt(zoom)) return MIN_GAP;
  const forCrowd = 500 / (spacingOf(labels.scene.graph) * zoom) - 4;
  const forCount = Math.sqrt(Math.min(count, labels.count)) - 6;
  return Math.max(MIN_GAP, Math.min(forCrowd, forCount, MAX_GAP) / labels.density);
}

/** Those of `labels` that stay `gap` away from all the earlier ones that do, and one at most for each id. */
export function withoutOverlaps(
  labels: readonly Label[],
  gap: number,
  obstacles?: readonly Rectangle[],
  crowd?: Crowd,
): Label[] {
  const space = new LabelCollisionGrid(obstacles);
  const kept = new Map<number, Label>();
  for (const label of labels) {
    if (kept.has(label.id) || !space.hasRoomFor(label, crowd?.leads(label.id) ? 0 : gap)) continue;
    space.take(label);
    kept.set(label.id, label);
  }
  return [...kept.values()];
}

/** The room that the nodes in a region and their arrows take. Empty where there are too many to keep clear of. */
function nodeSpace(labels: LabelSet, { x0, y0, x1, y1 }: Box, zoom: number): LabelCollisionGrid {
  const { graph, nodes, links } = labels.scene;
  const { x, y, nodeCount } = graph;
  const { visible } = nodes;
  const inside: number[] = [];
  for (let i = 0; i < nodeCount && inside.length <= MAX_AVOIDED_NODES; i++) {
    if (x[i] * zoom > x0 && x[i] * zoom < x1 && y[i] * zoom > y0 && y[i] * zoom < y1 && visible[i]) inside.push(i);
  }
  const space = new LabelCollisionGrid();
  if (inside.length > MAX_AVOIDED_NODES) return space;
  for (const i of inside) space.take(labels.coreOf(i, zoom, labels.isSmall));

  const { arrows } = links;
  if (!arrows) return space;
  const { start, link } = graph.adjacency;
  const arriving = inside.flatMap((i) => [
    ...link.subarray(start[i], start[i + 1]).filter((l) => graph.target[l] === i),
  ]);
  const path = new LinkPath(labels.scene);
  for (const i of arriving.length > MAX_AVOIDED_ARROWS ? [] : arriving) {
    if (!arrows.length[i] || !links.visible[i]) continue;
    const { tip, tail } = path.at(i).arrow(arrows.length[i], arrows.position[i]);
    space.take(square(((tip.x + tail.x) / 2) * zoom, ((tip.y + tail.y) / 2) * zoom, (arrows.length[i] * zoom) / 8));
  }
  return space;
}

/** Those ids in `order` whose anchor is the first in its small cell, so that a dense region costs one test for each cell. */
function firstInEachCell(
  labels: LabelSet,
  order: Uint32Array,
  { x0, y0, x1, y1 }: Box,
  zoom: number,
  gap: number,
  crowd?: Crowd,
): number[] {
  const cell = Math.max(MIN_CELL, gap / 2, Math.sqrt(((x1 - x0) * (y1 - y0)) / MAX_CELLS));
  const [left, top] = [Math.floor(x0 / cell), Math.floor(y0 / cell)];
  const columns = Math.floor(x1 / cell) - left + 1;
  const taken = new Uint8Array(columns * (Math.floor(y1 / cell) - top + 1));
  const anchor = { x: 0, y: 0 };
  const ids: number[] = [];
  for (let i = 0; i < order.length; i++) {
    if (crowd?.admits(order[i]) === false || !labels.anchor(order[i], zoom, anchor)) continue;
    const { x, y } = anchor;
    if (!(x >= x0 && x <= x1 && y >= y0 && y <= y1)) continue;
    const key = (Math.floor(y / cell) - top) * columns + Math.floor(x / cell) - left;
    if (!taken[key] || crowd?.leads(order[i])) ids.push(order[i]);
    taken[key] = 1;
  }
  return ids;
}

export interface FillRules {
  /** Labels that have their places already. */
  kept?: readonly Label[];
  admits?(label: Label): boolean;
  /** Labels that another tier shows. They keep their sides if they can. */
  preferred?: readonly Label[];
  obstacles?: readonly Rectangle[];
  /** Without it, all labels compete alike. */
  crowd?: Crowd;
}

/** Places the labels in `order` that find room, `gap` apart, and returns them by rank. */
export function fill(
  labels: LabelSet,
  order: Uint32Array,
  viewport: Viewport,
  gap: number,
  rules: FillRules = {},
): Label[] {
  const { kept = [], admits = () => true, preferred = [], obstacles, crowd } = rules;
  const { k } = viewport;
  const { nodeCount } = labels.scene.graph;
  const [view, region] = [regionOf(viewport, 0), regionOf(viewport, MARGIN)];
  const placed = new Map<number, Label>();
  const texts = new LabelCollisionGrid();
  /** What no label may cover: the obstacles, and the nodes that have a label. */
  const reserved = new LabelCollisionGrid(obstacles);
  const add = (label: Label): void => {
    placed.set(label.id, label);
    texts.take(label);
    if (label.id < nodeCount && label.side !== 'center') reserved.take(labels.coreOf(label.id, k));
  };
  kept.forEach(add);

  const sideOf = new Map(preferred.map(({ id, side }) => [id, side]));
  let allNodes: LabelCollisionGrid | undefined;
  const choose = (id: number, gap: number): Label | undefined => {
    const known = sideOf.get(id);
    const sides = id < nodeCount ? labels.sides : labels.sides.slice(0, 1);
    const isFree = (label: Label | null): label is Label =>
      !!label && texts.hasRoomFor(label, gap) && reserved.hasRoomFor(label, 0) && admits(label);
    let fallback: Label | undefined;
    for (const side of known !== undefined ? [known, ...sides] : sides) {
      const label = labels.label(id, k, side);
      if (!isFree(label)) continue;
      if (side === known || sides.length === 1) return label;
      // The fitted view makes no room for labels that stand out sideways.
      const isCut = [view.x0, view.x1].some((edge) => Math.abs(edge - label.x) < label.halfWidth);
      if (isCut && (side === 'left' || side === 'right')) continue;
      if ((allNodes ??= nodeSpace(labels, region, k)).hasRoomFor(label, MIN_GAP)) return label;
      // Amid other nodes, only text that is centred on its node still tells which one it names.
      if (side === 'bottom' || side === 'top') fallback ??= { ...label, isAmid: crowd?.isLarge };
    }
    // A line to a node that lies under a text would not tell which is meant.
    const isInSight = (): boolean => [texts, reserved].every((space) => space.hasRoomFor(labels.coreOf(id, k), 0));
    const others: Side[] =
      !fallback && crowd?.leads(id) && sides.length > 1 && isInSight() ? [...sides, ...CALLOUTS.keys()] : [];
    return fallback ?? others.map((side) => labels.label(id, k, side)).find(isFree);
  };

  const anchor = square(0, 0, 0);
  for (const id of firstInEachCell(labels, order, region, k, gap, crowd)) {
    const own = crowd?.leads(id) ? Math.min(gap, LEADER_GAP) : gap;
    // In a crowd, most labels are ruled out before their text is measured.
    const isCrowdedOut = own > MIN_CELL && labels.anchor(id, k, anchor) && !texts.hasRoomFor(anchor, own);
    const label = placed.has(id) || isCrowdedOut ? undefined : choose(id, own);
    if (label) add(label);
  }
  if (labels.isSmall) {
    const nodes = (allNodes ??= nodeSpace(labels, region, k));
    const others = new LabelCollisionGrid(obstacles);
    const isFree = (label: Label): boolean =>
      admits(label) && nodes.hasRoomFor(label, 0) && others.hasRoomFor(label, 0);
    const fixed = new Set([...kept, ...preferred].flatMap(({ id }) => (placed.has(id) ? id : [])));
    const inRegion = [...order].filter(
      (id) => crowd?.admits(id) !== false && labels.anchor(id, k, anchor) && touches(anchor, region),
    );
    placeRemaining(labels, inRegion, placed, fixed, { zoom: k, gap, view, isFree });
  }
  for (const id of labels.showsAllAt(k) ? order : []) {
    const isMissing = !placed.has(id) && labels.anchor(id, k, anchor) && touches(anchor, region);
    const label = isMissing && labels.label(id, k);
    if (label) placed.set(id, label);
  }
  const { place } = labels.ranking;
  return [...placed.values()].sort((a, b) => place[a.id] - place[b.id]);
}
