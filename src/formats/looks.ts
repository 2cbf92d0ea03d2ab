// The fields that the element's defaults read, and that every format may need.

import type { Fields } from './records.js';
import { isPause, type Steps } from '../steps.js';

const [THINNEST, THICKEST] = [1, 5];
/** The distance between neighbours that positions are scaled to when a file gives no usable unit. */
export const SPREAD_SPACING = 40;

/** Sets a drawing field. An attribute of the same name is kept as `name_`. */
export function setLook(record: Fields, name: string, value: unknown): void {
  if (value === undefined || Number.isNaN(value)) return;
  if (record[name] !== undefined && record[name] !== value) record[`${name}_`] = record[name];
  record[name] = value;
}

export function nameOf(node: Fields): unknown {
  return node.label === '' ? node.id : (node.label ?? node.id);
}

/**
 * Positions that would pile the nodes up are no drawing. NetworkX and igraph lay out within the unit square, which is
 * enlarged; other programs put all nodes at one point, which is dropped. Returns the factor, which is 0 then.
 */
export function spreadPositions(nodes: Fields[]): number {
  let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { fx, fy, x, y } of nodes) {
    if (fx === undefined || fx !== x || fy !== y) return 1;
    [x0, x1, y0, y1] = [Math.min(x0, x), Math.max(x1, x), Math.min(y0, y), Math.max(y1, y)];
  }
  const extent = Math.max(x1 - x0, y1 - y0);
  if (nodes.length < (extent ? 4 : 2) || extent > 2) return 1;
  const scale = (SPREAD_SPACING * Math.sqrt(nodes.length)) / extent;
  for (const node of nodes) {
    if (extent) [node.fx, node.fy] = [(node.x *= scale), (node.y *= scale)];
    else for (const field of ['x', 'y', 'fx', 'fy']) delete node[field];
  }
  return extent && scale;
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
