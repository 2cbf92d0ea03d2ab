// Draws one tree as an org chart: a parent's links share a bar, from which they drop to its children and to its columns.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import type { Sides } from '../../../graph/types.js';
import type { Progress } from '../../../steps.js';
import { roundedSpline, type Pair } from '../elbows.js';
import { RANK_GAP } from '../steps/bands.js';
import type { BoxedDrawing } from '../steps/draw.js';
import { LABEL_GAP } from '../steps/grid.js';
import { arrange, searchKeys } from '../steps/initial-order.js';
import { LayerGraph } from '../steps/layer-graph.js';
import { tidyTree } from '../steps/tidy-tree.js';
import type { Diagram, Edge } from '../steps/types.js';
import { stacksOf, type Leaf, type Stack } from './columns.js';
import { treeOf } from './tree.js';

const [NODE_GAP, LEAF_GAP] = [20, 9];
/** From the side of a box to the spine of the one column below it. */
const INDENT = 12;
const CORNER_RADIUS = 6;
/** Where the bar lies, as a share of the space between two ranks. */
const BAR = 0.42;

/** What stands on a rank: a node, or the top of a stack. */
interface Item extends Pick<Sides, 'left' | 'right'> {
  /** An earlier item. The first stands for the parent of the roots. */
  parent: number;
  rank: number;
  leaf?: Leaf;
  stack?: Stack;
  /** How far right of the item its spine lies. */
  spine?: number;
}

interface Level {
  /** Where the space before it starts, and where the links turn in that. */
  start: number;
  bar: number;
  top: number;
  y: number;
}

/** In breadth-first order. */
function itemsOf(
  diagram: Diagram,
  { roots, children }: ReturnType<typeof treeOf>,
  leafOf: (node: number) => Leaf,
  rows: number,
): Item[] {
  const items: Item[] = [{ parent: -1, rank: 0, left: 0, right: 0 }];
  for (const [parent, { rank, leaf: own, stack }] of items.entries()) {
    if (stack) continue;
    const below = own ? children[own.node] : roots;
    const leaves = own && rows > 1 ? below.filter((node) => !children[node].length) : [];
    const stacks = leaves.length > 1 ? stacksOf(leaves.map(leafOf), rows, diagram.nodeGap ?? LEAF_GAP) : [];
    for (const node of below) {
      if (!stacks.length || children[node].length) {
        const leaf = leafOf(node);
        const { left, right } = leaf.shape;
        items.push({
          parent,
          rank: rank + 1,
          leaf,
          left,
          right: Math.max(right, leaf.label ? leaf.label.width + LABEL_GAP : 0),
        });
      } else if (node === leaves[0]) {
        for (const stack of stacks) {
          const isAlone = stacks.length === 1 && leaves.length === below.length && !stack.left;
          const spine = isAlone && own!.shape.isBox ? Math.min(0, INDENT - own!.shape.halfWidth) : 0;
          items.push({ parent, rank: rank + 1, stack, spine, left: stack.left - spine, right: stack.right + spine });
        }
      }
    }
  }
  return items;
}

function levelsOf(items: Item[], rankGap: number): Level[] {
  const sizes = Array.from({ length: items.at(-1)!.rank + 1 }, () => ({ above: 0, below: 0, label: 0 }));
  for (const { rank, leaf } of items) {
    if (!leaf) continue;
    const size = sizes[rank];
    size.above = Math.max(size.above, leaf.shape.top);
    size.below = Math.max(size.below, leaf.shape.bottom);
    size.label = Math.max(size.label, leaf.label?.height ?? 0);
  }
  let end = 0;
  return sizes.map(({ above, below, label }) => {
    const [start, top] = [end, end + rankGap + label];
    end = top + above + below;
    return { start, bar: start + BAR * rankGap, top, y: top + above };
  });
}

/** By item. A stack also takes its room on the later ranks that it reaches. */
function placeItems(items: Item[], levels: Level[], nodeGap: number): Float64Array {
  const all = [...items];
  items.forEach((item, i) => {
    const end = item.stack ? levels[item.rank].top + item.stack.height + nodeGap : -Infinity;
    for (let rank = item.rank + 1, parent = i; levels[rank]?.start < end; rank++)
      parent = all.push({ ...item, parent, rank }) - 1;
  });
  const edges = all.slice(1).map(({ parent }, i): Edge => ({ tail: parent, head: i + 1, links: [] }));
  const graph = new LayerGraph({ rank: all.map(({ rank }) => rank), edges });
  arrange(
    graph,
    searchKeys(graph, true, () => {}),
  );
  const spacing = new Float64Array(all.length);
  for (const layer of graph.layers)
    layer.forEach((i, at) => at && (spacing[i] = all[layer[at - 1]].right + nodeGap + all[i].left));
  return tidyTree({ graph, spacing }, true);
}

/** With up to `rows` leaves in a column. Links that are not part of the tree get an empty route. */
export function* drawTree(diagram: Diagram, rows: number, withLinks: boolean): Progress<BoxedDrawing> {
  const { nodeCount, nodes, source, rankGap = RANK_GAP, nodeGap = NODE_GAP } = diagram;
  const tree = treeOf(diagram);
  // A tree whose links point at its root is drawn upside down, and then turned over.
  const flip = tree.downward ? 1 : -1;
  const leafOf = (node: number): Leaf => {
    const shape = nodes[node];
    return {
      node,
      shape: flip > 0 ? shape : { ...shape, top: shape.bottom, bottom: shape.top },
      label: diagram.labels[tree.up[node]],
    };
  };
  const items = itemsOf(diagram, tree, leafOf, rows);
  const levels = levelsOf(items, rankGap);
  const across = placeItems(items, levels, nodeGap);
  yield 0.5;

  const [x, y, box] = [new Float64Array(nodeCount), new Float64Array(nodeCount), emptyBox()];
  const routes = Array.from(source, (): number[] => []);
  const labels: BoxedDrawing['labels'] = [];
  const add = (
    { node, shape, label }: Leaf,
    corners: Pair[],
    labelAt: (width: number, height: number) => Pair,
  ): void => {
    const [link, points] = [tree.up[node], corners.map(([at, down]): Pair => [at, flip * down])];
    [x[node], y[node]] = points.at(-1)!;
    extendBox(box, x[node] - shape.left, y[node] - flip * shape.top);
    extendBox(box, x[node] + shape.right, y[node] + flip * shape.bottom);
    if (link < 0 || !withLinks) return;
    routes[link] = roundedSpline(
      flip > 0 ? points : points.reverse(),
      diagram.routing === 'orthogonal' ? 0 : CORNER_RADIUS,
    );
    const center = label && labelAt(label.width, label.height);
    labels[link] = center && [center[0], flip * center[1]];
  };
  items.forEach(({ parent, rank, leaf, stack, spine = 0, left, right }, i) => {
    if (!i) return;
    const { bar, top, y: middle } = levels[rank];
    const [from, at, parentY] = [across[parent] + spine, across[i] + spine, levels[rank - 1].y];
    const turns: Pair[] =
      Math.abs(at - from) < 1e-6
        ? []
        : [
            [from, bar],
            [at, bar],
          ];
    const trunk: Pair[] = [[across[parent], parentY], [from, parentY], ...turns];
    for (const side of [-left, right]) extendBox(box, across[i] + side, flip * middle);
    if (leaf)
      add(leaf, [...trunk, [at, middle]], (width, height) => [
        at + LABEL_GAP + width / 2,
        bar + LABEL_GAP + height / 2,
      ]);
    for (const own of stack?.leaves ?? []) {
      const line = top + own.y;
      add(own, [...trunk, [at, line], [at + own.x, line]], (_, height) => [
        at + own.labelX,
        line - (LABEL_GAP + height) / 2,
      ]);
    }
  });
  return { x, y, routes, labels, box, rankShift: new Int32Array(nodeCount) };
}
