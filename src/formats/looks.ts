// Turns what a file says of its drawing into the fields that the element's defaults pick up.

import type { Fields } from './records.js';
import { isPause, type Steps } from './steps.js';

/** The default of `nodeRelSize`. */
const UNIT_RADIUS = 4;
const [THINNEST, THICKEST] = [1, 5];
const SPREAD_SPACING = 40;

/** An attribute of the same name moves aside, to `name_`. */
export function setLook(record: Fields, name: string, value: unknown): void {
  if (value === undefined || Number.isNaN(value)) return;
  if (record[name] !== undefined && record[name] !== value) record[`${name}_`] = record[name];
  record[name] = value;
}

export function nameOf(node: Fields): unknown {
  return node.label === '' ? node.id : (node.label ?? node.id);
}

/** Pins a node where the file has it. Here y points down; in Gephi, Graphviz and sigma it points up. */
export function setPosition(node: Fields, x: unknown, y: unknown, yPoints: 'up' | 'down'): void {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return;
  setLook(node, 'x', x);
  setLook(node, 'y', yPoints === 'up' ? 0 - (y as number) : y);
  [node.fx, node.fy] = [node.x, node.y];
}

/** For files whose position is in the node's own `x` and `y`. */
export function pinAtOwnPosition(node: Fields, yPoints: 'up' | 'down'): void {
  if (Number.isFinite(node.y) && Number.isFinite(node.x) && yPoints === 'up') node.y = 0 - node.y;
  setPosition(node, node.x, node.y, 'down');
}

export function setRadius(node: Fields, radius: unknown): void {
  if (typeof radius === 'number' && radius > 0) setLook(node, 'val', (radius / UNIT_RADIUS) ** 2);
}

/** The largest circle in a box. `scale` is the size of the box's unit. */
export function setRadiusWithin(node: Fields, width: unknown, height: unknown = width, scale = 1): void {
  if (typeof width === 'number' && typeof height === 'number') setRadius(node, (scale * Math.min(width, height)) / 2);
}

/** A CSS colour, from channels of 0 to 255 and an opacity of 0 to 1. Undefined when one is no number. */
export function rgb(red: number, green: number, blue: number, opacity = 1): string | undefined {
  const channels = opacity < 1 ? [red, green, blue, 255 * opacity] : [red, green, blue];
  if (!channels.every(Number.isFinite)) return undefined;
  const hex = (value: number): string =>
    Math.round(Math.min(255, Math.max(0, value)))
      .toString(16)
      .padStart(2, '0');
  return `#${channels.map(hex).join('')}`;
}

/**
 * Positions that would pile the nodes up are no drawing. NetworkX and igraph lay out within the unit square, which is
 * enlarged; other programs put all nodes at one point, which is dropped.
 */
export function spreadPositions(nodes: Fields[]): void {
  let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { fx, fy, x, y } of nodes) {
    if (fx === undefined || fx !== x || fy !== y) return;
    [x0, x1, y0, y1] = [Math.min(x0, x), Math.max(x1, x), Math.min(y0, y), Math.max(y1, y)];
  }
  const extent = Math.max(x1 - x0, y1 - y0);
  if (nodes.length < (extent ? 4 : 2) || extent > 2) return;
  const scale = (SPREAD_SPACING * Math.sqrt(nodes.length)) / extent;
  for (const node of nodes) {
    if (extent) [node.fx, node.fy] = [(node.x *= scale), (node.y *= scale)];
    else for (const field of ['x', 'y', 'fx', 'fy']) delete node[field];
  }
}

/** Where weights differ, links without a width get one by their weight. As in Gephi, no weight counts as 1. */
export function* weighLinks(links: Fields[]): Steps {
  const weightOf = ({ weight }: Fields): number => (Number.isFinite(weight) ? Math.abs(weight) : 1);
  let [lightest, heaviest] = [Infinity, 0];
  for (const link of links) {
    lightest = Math.min(lightest, weightOf(link));
    heaviest = Math.max(heaviest, weightOf(link));
  }
  if (lightest >= heaviest) return;
  for (let i = 0; i < links.length; i++) {
    const share = (weightOf(links[i]) - lightest) / (heaviest - lightest);
    // Links of one width are drawn together, so there are few widths.
    const width = Math.round(4 * (THINNEST + share * (THICKEST - THINNEST))) / 4;
    if (width > THINNEST) links[i].width ??= width;
    if (isPause(i)) yield;
  }
}
