// Puts the leaves of one parent in columns. Their links come down a spine beside a column, or between two.

import { LABEL_GAP } from '../steps/grid.js';
import type { Shape, Size } from '../steps/types.js';

/** From a spine to a leaf. That holds an arrow. */
const STUB = 20;

export interface Leaf {
  node: number;
  shape: Shape;
  /** Of the link from its parent. It stands above the stub. */
  label?: Size;
}

/** A spine with its columns. Lengths are from the spine's top. */
export interface Stack {
  left: number;
  right: number;
  height: number;
  leaves: (Leaf & { x: number; y: number; labelX: number })[];
}

const most = <Item>(items: Item[], sizeOf: (item: Item) => number): number =>
  items.reduce((size, item) => Math.max(size, sizeOf(item)), 0);

function chunks<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** The fewest columns of up to `maxRows` leaves, which stand `gap` apart and in line with those of the other columns. */
export function stacksOf(leaves: Leaf[], maxRows: number, gap: number): Stack[] {
  const rows = Math.ceil(leaves.length / Math.ceil(leaves.length / maxRows));
  const columns = chunks(leaves, rows);
  let height = -gap;
  const lines = columns[0].map((_, row) => {
    const own = columns.flatMap((column) => column[row] ?? []);
    const y = height + gap + most(own, ({ shape, label }) => Math.max(shape.top, label ? label.height + LABEL_GAP : 0));
    height = y + most(own, ({ shape }) => shape.bottom);
    return { y, bottom: height };
  });
  // A stub must not run through the label beside a node.
  const lean = Math.sign(leaves.reduce((sum, { shape }) => sum + shape.right - shape.left, 0));
  return chunks(columns, lean ? 1 : 2).map((own) => {
    const stack: Stack = { left: 0, right: 0, height: lines[own[0].length - 1].bottom, leaves: [] };
    own.forEach((column, i) => {
      const side = own.length > 1 ? 2 * i - 1 : lean || 1;
      const [near, far] = side > 0 ? (['left', 'right'] as const) : (['right', 'left'] as const);
      const labelWidth = most(column, ({ label }) => (label ? label.width + LABEL_GAP : 0));
      const stub =
        labelWidth +
        Math.max(
          STUB,
          most(column, ({ shape }) => (shape.ends?.width ?? 0) + 2 * LABEL_GAP),
        );
      stack[far] = stub + most(column, ({ shape }) => shape.left + shape.right);
      column.forEach((leaf, row) =>
        stack.leaves.push({
          ...leaf,
          x: side * (stub + leaf.shape[near]),
          y: lines[row].y,
          labelX: side * (LABEL_GAP + labelWidth / 2),
        }),
      );
    });
    return stack;
  });
}
