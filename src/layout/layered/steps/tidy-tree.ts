// Horizontal coordinates for a tree, after Reingold and Tilford: subtrees stand as close as their outlines allow, and a
// parent stands midway between its first and its last child.

import type { Grid } from './grid.js';

type Spaced = Pick<Grid, 'graph' | 'spacing'>;

/** The outermost vertex on each rank of a subtree, the deepest first, and its x relative to `shift`. */
interface Contour {
  vertices: number[];
  x: number[];
  shift: number;
}

interface Outline {
  left: Contour;
  right: Contour;
}

/** The contour of two subtrees whose roots share a rank, where `near` hides `far`. It reuses the deeper one. */
function overlay(near: Contour, far: Contour): Contour {
  const extra = far.x.length - near.x.length;
  if (extra <= 0) return near;
  near.x.forEach((x, i) => {
    far.vertices[extra + i] = near.vertices[i];
    far.x[extra + i] = x + near.shift - far.shift;
  });
  return far;
}

/** Packs the subtrees from the left. `side` is −1 for the mirror image. Returns each vertex's offset from its parent. */
function pack({ graph, spacing }: Spaced, layers: number[][], childrenOf: number[][], side: number): Float64Array {
  const offset = new Float64Array(graph.count);
  const outlines: Outline[] = [];
  const empty = (): Contour => ({ vertices: [], x: [], shift: 0 });
  for (const vertex of [...layers].reverse().flat()) {
    const children = side > 0 ? childrenOf[vertex] : [...childrenOf[vertex]].reverse();
    let { left, right } = outlines[children[0]] ?? { left: empty(), right: empty() };
    let width = 0;
    for (const child of children.slice(1)) {
      const next = outlines[child];
      width = -Infinity;
      for (let a = right.x.length - 1, b = next.left.x.length - 1; a >= 0 && b >= 0; a--, b--) {
        const distance = spacing[side > 0 ? next.left.vertices[b] : right.vertices[a]];
        width = Math.max(width, right.x[a] + right.shift + distance - next.left.x[b] - next.left.shift);
      }
      offset[child] = width;
      next.left.shift += width;
      next.right.shift += width;
      [left, right] = [overlay(left, next.left), overlay(next.right, right)];
    }
    for (const child of children) offset[child] = side * (offset[child] - width / 2);
    for (const contour of [left, right]) {
      contour.shift -= width / 2;
      contour.vertices.push(vertex);
      contour.x.push(-contour.shift);
    }
    outlines[vertex] = { left, right };
  }
  return offset;
}

/** The root is on the first rank when the tree grows `downward`, and otherwise on the last. */
export function tidyTree(grid: Spaced, downward: boolean): Float64Array {
  const { graph } = grid;
  const { start, other } = downward ? graph.below : graph.above;
  const layers = downward ? graph.layers : [...graph.layers].reverse();
  const childrenOf = Array.from({ length: graph.count }, (_, vertex) =>
    [...other.subarray(start[vertex], start[vertex + 1])].sort((a, b) => graph.place[a] - graph.place[b]),
  );
  // The mean of the two packings spreads small subtrees evenly between large ones.
  const [fromLeft, fromRight] = [1, -1].map((side) => pack(grid, layers, childrenOf, side));
  const x = new Float64Array(graph.count);
  for (const vertex of layers.flat()) {
    for (const child of childrenOf[vertex]) x[child] = x[vertex] + (fromLeft[child] + fromRight[child]) / 2;
  }
  return x;
}
