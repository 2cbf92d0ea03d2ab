import type { Graph } from '../graph/graph.js';
import type { Viewport } from './viewport.js';

/**
 * A filter that passes only the first node in each square of `cell` CSS pixels, and none out of view. It bounds the
 * number of small marks by the size of the picture, however large the graph.
 */
export function onePerCell({ x, y }: Graph, viewport: Viewport, cell: number): (index: number) => boolean {
  const { x0, y0 } = viewport.visibleBox(2 * cell);
  const [columns, rows] = [viewport.width, viewport.height].map((size) => Math.ceil(size / cell) + 4);
  const scale = viewport.k / cell;
  const taken = new Uint8Array(columns * rows);
  return (i) => {
    const column = Math.floor((x[i] - x0) * scale);
    const row = Math.floor((y[i] - y0) * scale);
    if (column < 0 || column >= columns || row < 0 || row >= rows || taken[row * columns + column]) return false;
    taken[row * columns + column] = 1;
    return true;
  };
}
