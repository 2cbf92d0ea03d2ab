// Opens a tree that is too large to read with only its upper levels.

import type { Tree } from '../../algorithms.js';
import type { DataApi, Fields } from '../../plugin.js';

export type Shape = Pick<Tree, 'children' | 'depth' | 'roots'>;

/** About so many children come with one expansion. */
const PAGE_SIZE = 36;
const MAX_SHOWN = 200;

/** The shape of a tree in which only these nodes have children. */
function shapeWith({ children, depth, roots }: Tree, expanded: readonly number[]): Shape {
  const shown = [...roots, ...expanded.flatMap((node) => children[node].slice(0, PAGE_SIZE))];
  const [places, open] = [new Map(shown.map((node, i) => [node, i])), new Set(expanded)];
  return {
    roots: [...roots.keys()],
    children: shown.map((node) =>
      open.has(node) ? children[node].slice(0, PAGE_SIZE).map((child) => places.get(child)!) : [],
    ),
    depth: Int32Array.from(shown, (node) => depth[node]),
  };
}

/** The roots and their children, and each further level that `fits`. Undefined for a forest with too many roots. */
export function fold(
  store: DataApi['store'],
  tree: Tree,
  fits: (part: Shape) => boolean,
): { part: Shape; options: Fields } | undefined {
  const { children, roots } = tree;
  const hasChildren = (node: number): boolean => children[node].length > 0;
  let [expanded, level]: number[][] = [[], roots.filter(hasChildren)];
  if (roots.length > MAX_SHOWN) return undefined;
  while (level.length) {
    const next = shapeWith(tree, [...expanded, ...level]);
    const isTooFew = shapeWith(tree, expanded).depth.length < 4;
    if (!isTooFew && (next.depth.length > MAX_SHOWN || !fits(next))) break;
    expanded = [...expanded, ...level];
    level = level.flatMap((node) => children[node].slice(0, PAGE_SIZE)).filter(hasChildren);
  }
  const idsOf = (nodes: number[]): unknown[] => nodes.map((node) => store.idOf(store.nodes[node]));
  return { part: shapeWith(tree, expanded), options: { startNodes: idsOf(roots), expandedNodes: idsOf(expanded) } };
}
