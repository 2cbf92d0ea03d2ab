// Splits a diagram into the parts that no link joins, and packs their drawings.

import type { Box, Point } from '../../../graph/types.js';
import { sortInPlaces } from './initial-order.js';
import type { Diagram, Gaps } from './types.js';

const COMPONENT_GAP = 32;
/** A row of components that is no wider than this is never wrapped. */
const COMFORTABLE_WIDTH = 900;

export interface Packing extends Gaps {
  aspect: number;
  /** In place of the comfortable width. */
  width?: number;
}

export interface Component {
  diagram: Diagram;
  /** The indices that its nodes and links have in the whole. */
  nodes: number[];
  links: number[];
}

/** `ties` are pairs of nodes that belong together without a link. */
export function splitComponents(whole: Diagram, ties: number[][] = []): Component[] {
  const { nodeCount, source, target } = whole;
  // A union-find structure over the nodes.
  const parent = new Int32Array(nodeCount).map((_, i) => i);
  const find = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  source.forEach((node, link) => (parent[find(node)] = find(target[link])));
  for (const [a, b] of ties) parent[find(a)] = find(b);

  const parts = new Map<number, Omit<Component, 'diagram'>>();
  const local = new Uint32Array(nodeCount).map((_, node) => {
    if (!parts.has(find(node))) parts.set(find(node), { nodes: [], links: [] });
    return parts.get(find(node))!.nodes.push(node) - 1;
  });
  source.forEach((node, link) => parts.get(find(node))!.links.push(link));
  return [...parts.values()].map(({ nodes, links }) => {
    const diagram: Diagram = {
      ...whole,
      nodeCount: nodes.length,
      nodes: nodes.map((node) => whole.nodes[node]),
      source: Uint32Array.from(links, (link) => local[source[link]]),
      target: Uint32Array.from(links, (link) => local[target[link]]),
      labels: links.map((link) => whole.labels[link]),
      rules: whole.rules && links.map((link) => whole.rules![link]),
    };
    return { diagram, nodes, links };
  });
}

/** Fills rows of at most `limit` in width. */
function shelve(
  boxes: Box[],
  order: number[],
  limit: number,
  [across, along]: number[],
): { rows: number[][]; width: number; height: number } {
  const rows: number[][] = [[]];
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const i of order) {
    const { x0, y0, x1, y1 } = boxes[i];
    if (x && x + x1 - x0 > limit) {
      [x, y] = [0, height + along];
      rows.push([]);
    }
    rows.at(-1)!.push(i);
    width = Math.max(width, x + x1 - x0);
    height = Math.max(height, y + y1 - y0);
    x += x1 - x0 + across;
  }
  return { rows, width, height };
}

/**
 * The offset of each component. They stand side by side with their first ranks level, and wrap into rows where that
 * shows them much larger. `boxes` must have the first rank at y = 0. Within a row, they keep their `previousX` order.
 */
export function packComponents(boxes: Box[], isSingle: boolean[], previousX: number[], room: Packing): Point[] {
  const { aspect, nodeGap: across = COMPONENT_GAP, rankGap: along = COMPONENT_GAP, width = COMFORTABLE_WIDTH } = room;
  const order = [...boxes.keys()].sort((a, b) => +isSingle[a] - +isSingle[b]);
  const extentOf = ({ width, height }: ReturnType<typeof shelve>): number => Math.max(width, height * aspect);
  let best = shelve(boxes, order, Infinity, [across, along]);
  let bar = 0.75 * extentOf(best);
  for (let limit = 0.9 * best.width; limit > width; limit *= 0.9) {
    const wrapped = shelve(boxes, order, limit, [across, along]);
    if (extentOf(wrapped) < bar) [best, bar] = [wrapped, extentOf(wrapped)];
  }
  const offsets: Point[] = [];
  let top = 0;
  for (const row of best.rows) {
    if (best.rows.length === 1) sortInPlaces(row, (i) => previousX[i]);
    const y = top - row.reduce((least, i) => Math.min(least, boxes[i].y0), 0);
    let x = 0;
    for (const i of row) {
      offsets[i] = { x: x - boxes[i].x0, y };
      x += boxes[i].x1 - boxes[i].x0 + across;
      top = Math.max(top, y + boxes[i].y1 + along);
    }
  }
  return offsets;
}
