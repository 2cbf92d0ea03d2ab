import type { Graph } from '../graph/graph.js';
import { resized } from '../graph/resized.js';

/** When more than this share of a graph is new, the rest is no guide to its shape. */
export const MOSTLY = 0.75;

/** How one graph differs from the one before, in shares from 0 to 1. */
export interface Change {
  /** Of the nodes, or of the links if that is more: those that came or went. */
  turnover: number;
  newLinks: number;
}

function countKept<Item>(items: readonly Item[], isKept: (item: Item) => boolean): number {
  let count = 0;
  for (let i = 0; i < items.length; i++) if (isKept(items[i])) count++;
  return count;
}

export function measureChange(before: Graph, after: Graph): Change {
  const appends = after.base === before;
  const nodes = appends ? before.nodeCount : countKept(before.nodes, (node) => after.hasNode(node));
  const links = appends ? before.links.length : countKept(before.links, (link) => after.hasLink(link));
  const lacking = (kept: number, total: number): number => (total - kept) / (total || 1);
  return {
    turnover: Math.max(
      lacking(nodes, Math.max(before.nodeCount, after.nodeCount)),
      lacking(links, Math.max(before.links.length, after.links.length)),
    ),
    newLinks: lacking(links, after.links.length),
  };
}

/** Renumbers a column that holds two values for each node. New nodes get 0. */
export function carryPairs(column: Float32Array, before: Graph, after: Graph): Float32Array {
  if (after.base === before) return resized(column, 2 * after.nodeCount).fill(0, column.length);
  const carried = new Float32Array(2 * after.nodeCount);
  for (let i = 0; i < before.nodeCount; i++) {
    const node = before.nodes[i];
    if (!after.hasNode(node)) continue;
    carried[2 * node.index] = column[2 * i];
    carried[2 * node.index + 1] = column[2 * i + 1];
  }
  return carried;
}
