// Keeps the nesting of boxes true around nodes that the user has put somewhere else: what they run into gives way.

import { emptyBox, extendBox, overlap } from '../graph/geometry.js';
import type { Box } from '../graph/types.js';
import type { Positions } from '../layout/bodies.js';
import { frameAround, keyOf, nodeBox, type Content, type GroupMargins } from './group-frames.js';

/** Between a box and what has given way to it, in CSS pixels at the room's zoom. */
const GAP = 10;

/** A node or a group, among its siblings. */
interface Item {
  box: Box;
  nodes: readonly number[];
  isGroup: boolean;
  /** The higher stays. 0 for what the layout has placed. */
  priority: number;
}

type Move = [dx: number, dy: number];

/** The moves that take `box` clear of `other`: to the left, to the right, up and down. */
function waysOut(box: Box, other: Box, gap: number): Move[] {
  return [
    [other.x0 - gap - box.x1, 0],
    [other.x1 + gap - box.x0, 0],
    [0, other.y0 - gap - box.y1],
    [0, other.y1 + gap - box.y0],
  ];
}

const moved = ({ x0, y0, x1, y1 }: Box, [dx, dy]: Move): Box => ({
  x0: x0 + dx,
  y0: y0 + dy,
  x1: x1 + dx,
  y1: y1 + dy,
});

/** The shortest move along one axis that takes an item clear of all of `others`. */
function escape(item: Item, others: readonly Item[], gap: number): Move {
  const moves = [0, 1, 2, 3].map((way): Move => {
    let move: Move = [0, 0];
    for (let other; (other = others.find(({ box }) => overlap(box, moved(item.box, move))));) {
      move = waysOut(item.box, other.box, gap)[way];
    }
    return move;
  });
  return moves.reduce((a, b) => (Math.abs(b[0] + b[1]) < Math.abs(a[0] + a[1]) ? b : a));
}

/** Parts the items of one level, from those that were put there outward. */
function part(items: Item[], { x, y }: Positions, gap: number): void {
  const first = items.reduce((a, b) => (b.priority > a.priority ? b : a));
  if (!first.priority) return;
  const distance = ({ box }: Item): number =>
    (box.x0 + box.x1 - first.box.x0 - first.box.x1) ** 2 + (box.y0 + box.y1 - first.box.y0 - first.box.y1) ** 2;
  items.sort((a, b) => (a.priority === b.priority ? distance(a) - distance(b) : b.priority - a.priority));
  const displaced: Item[] = [];
  items.forEach((item, i) => {
    // The user may drop a node on another.
    const blocks = (other: Item): boolean => other.isGroup || item.isGroup || !other.priority;
    const mustMove =
      item.priority < Infinity && displaced.some((other) => blocks(other) && overlap(other.box, item.box));
    if (mustMove || item.priority) displaced.push(item);
    if (!mustMove) return;
    const move = escape(item, items.slice(0, i), gap);
    item.box = moved(item.box, move);
    for (const node of item.nodes) {
      x[node] += move[0];
      y[node] += move[1];
    }
  });
}

/** Changes `positions`. By node, `priority` is 0 where the layout has placed it, and Infinity where it cannot move. */
export function partFrames(
  content: Content,
  positions: Positions,
  margins: GroupMargins,
  priority: ArrayLike<number>,
): void {
  const { groups, groupOf, isAnchor } = content.tree;
  const gap = GAP / content.room.zoom;
  /** The items at the top, and then those of each group. */
  const levels = Array.from({ length: groups.length + 1 }, (): Item[] => []);
  const itemOf = (node: number): Item => ({
    box: nodeBox(content, positions, node),
    nodes: [node],
    isGroup: false,
    priority: priority[node],
  });
  groupOf.forEach((group, node) => isAnchor[node] || levels[group + 1].push(itemOf(node)));
  for (let i = groups.length - 1; i >= 0; i--) {
    const { members, parent } = groups[i];
    const items = levels[i + 1].length ? levels[i + 1] : [itemOf(members[0])];
    part(items, positions, gap);
    const inner = emptyBox();
    for (const { box } of items) {
      extendBox(inner, box.x0, box.y0);
      extendBox(inner, box.x1, box.y1);
    }
    levels[parent + 1].push({
      box: frameAround(content, i, inner, margins.get(keyOf(groups[i]))).box,
      nodes: members,
      isGroup: true,
      priority: items.reduce((most, item) => Math.max(most, item.priority), 0),
    });
  }
  if (levels[0].length) part(levels[0], positions, gap);
}
