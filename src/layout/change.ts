import type { Graph } from '../graph/graph.js';
import { resized } from '../graph/resized.js';
import type { Mobility } from './simulation.js';

/** When more than this share of a graph is new, the rest is no guide to its shape. */
export const MOSTLY = 0.75;

/** How one graph differs from the one before. What came is indexed as in `after`, and what went as in `before`. */
export interface Change {
  before: Graph;
  after: Graph;
  /** The number of nodes that are in both graphs. */
  kept: number;
  newNodes: number[];
  lostNodes: number[];
  /** Both are empty when no node is kept. */
  newLinks: number[];
  lostLinks: number[];
  /** The share of the nodes, or of the links if that is more, that came or went. */
  turnover: number;
}

/** Holds the nodes back further than the change alone would. */
export type Restraint = (mobility: Mobility, change: Change) => void;

/** Why a graph is loaded. */
export interface Occasion {
  /** It is of other data. */
  replaced?: boolean;
  /** The data has the same links, so those that are new were only left out before. */
  sameLinks?: boolean;
  /** The user has caused the change. */
  restraint?: Restraint;
}

function indicesMissing<Item>(items: readonly Item[], has: (item: Item) => boolean, first: number): number[] {
  const missing: number[] = [];
  for (let i = first; i < items.length; i++) if (!has(items[i])) missing.push(i);
  return missing;
}

export function measureChange(before: Graph, after: Graph): Change {
  const appends = after.base === before;
  // Kept items are numbered for `after` by now, so only that graph can be asked what it has.
  const compare = <Item extends { index: number }>(old: readonly Item[], items: readonly Item[]): number[][] => {
    const isKept = new Uint8Array(appends ? 0 : items.length);
    const stays = (item: Item): boolean => items[item.index] === item && !!(isKept[item.index] = 1);
    const lost = appends ? [] : indicesMissing(old, stays, 0);
    return [indicesMissing(items, ({ index }) => !!isKept[index], appends ? old.length : 0), lost];
  };
  const [newNodes, lostNodes] = compare(before.nodes, after.nodes);
  const kept = after.nodeCount - newNodes.length;
  const [newLinks, lostLinks] = kept ? compare(before.links, after.links) : [[], []];
  const share = (came: number[], went: number[], total: number): number =>
    Math.max(came.length, went.length) / (Math.max(total, total - came.length + went.length) || 1);
  const turnover = Math.max(
    share(newNodes, lostNodes, after.nodeCount),
    share(newLinks, lostLinks, after.links.length),
  );
  return { before, after, kept, newNodes, lostNodes, newLinks, lostLinks, turnover };
}

/** Renumbers a column that holds `stride` values for each node. New nodes get 0. */
export function carry(column: Float32Array, stride: number, { before, after }: Change): Float32Array {
  if (after.base === before) return resized(column, stride * after.nodeCount).fill(0, column.length);
  const carried = new Float32Array(stride * after.nodeCount);
  before.nodes.forEach((node, i) => {
    if (!after.hasNode(node)) return;
    for (let at = 0; at < stride; at++) carried[stride * node.index + at] = column[stride * i + at];
  });
  return carried;
}
