// Gives each group that follows the tree a sector of its own. A tidy tree tucks a deep subtree under its shallow
// neighbour, where the neighbour's outline would cover it.

import type { Wheel } from './types.js';

/** What a group's outline takes beside its members. */
export const OUTLINE_ROOM = 16;
/** Groups follow a tree when they hang from this many parents each, on average. */
const MAX_PARENTS = 1.5;

/** By node, the group that holds its whole subtree, or else NaN. Undefined unless there are groups that follow the tree. */
export function groupsOfSubtrees(parent: number[], groupOf: number[]): number[] | undefined {
  const [whole, entries] = [[...groupOf], new Set<string>()];
  for (let node = parent.length - 1; node > 0; node--) {
    const [up, group] = [parent[node], groupOf[node]];
    if (whole[node] !== groupOf[up]) whole[up] = NaN;
    if (group >= 0 && group !== groupOf[up]) entries.add(`${group} ${up}`);
  }
  const count = new Set(groupOf.filter((group) => group >= 0)).size;
  return entries.size && entries.size <= MAX_PARENTS * count ? whole : undefined;
}

/**
 * Moves subtrees apart at the borders of groups. `x` is each node's place across the tree, and `reachOf` how far it
 * reaches to each side. Returns the breadth of the whole.
 */
export function partGroups(
  { children, parent, groups }: Wheel,
  x: Float64Array,
  reachOf: (node: number) => number,
): number {
  const offset = x.map((at, node) => at - (x[parent[node]] ?? at));
  /** By node, how far its subtree reaches, relative to it. */
  const [low, high] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let node = x.length; node--;) {
    let [wall, shift, first, last] = [-Infinity, 0, Infinity, -Infinity];
    children[node].forEach((child, i, own) => {
      if (groups![child] !== groups![own[i - 1]]) wall = last;
      shift = Math.max(shift, wall - offset[child] - low[child]);
      offset[child] += shift;
      [first, last] = [Math.min(first, offset[child] + low[child]), Math.max(last, offset[child] + high[child])];
    });
    for (const child of children[node]) offset[child] -= shift / 2;
    const reach = node && reachOf(node);
    [low[node], high[node]] = [Math.min(-reach, first - shift / 2), Math.max(reach, last - shift / 2)];
  }
  for (let node = 1; node < x.length; node++) x[node] = x[parent[node]] + offset[node];
  return high[0] - low[0];
}
