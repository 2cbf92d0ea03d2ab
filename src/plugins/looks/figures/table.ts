// Lays out a card's rows as a table. Lengths are in multiples of the font size.

import { sum } from '../../../algorithms.js';
import { LINE_HEIGHT, type Box, type TextBlock } from '../../../plugin.js';
import type { Cell, Row } from './rows.js';

export const CELL_PADDING = 0.65;
/** Between two columns that no line parts, on each side. */
const COLUMN_PADDING = 0.45;
const ROW_PADDING = 0.14;
/** Added next to a line and at the card's edge. */
const COMPARTMENT_PADDING = 0.2;
const EMPTY_ROW = 0.25;
const EMPTY_CELL = 0.4;

interface Slot {
  cell: Cell;
  row: number;
  column: number;
  rows: number;
  columns: number;
  /** On the left and on the right. */
  padding: [number, number];
  content: TextBlock | Table;
}

export interface Table {
  rows: readonly Row[];
  slots: Slot[];
  widths: number[];
  heights: number[];
  /** By row, what is added above and below its text. */
  margins: [number, number][];
  width: number;
  height: number;
}

export interface PlacedCell {
  cell: Cell;
  box: Box;
  /** Where its text stands. Absent for a cell that holds a table. */
  text?: { block: TextBlock; place: [x: number, y: number, halfWidth: number] };
}

export interface PlacedTable {
  cells: PlacedCell[];
  /** Each is upright or level. */
  lines: Box[];
  ports: Map<string, Box>;
}

/** Cells pass over the columns that those from above still take. The last of a row takes all that are free. */
function slotsOf(rows: readonly Row[], contentOf: (cell: Cell) => Slot['content']): Slot[] {
  const takenUntil: number[] = [];
  const lasts: [slot: Slot, limit: number][] = [];
  const slots = rows.flatMap(({ cells }, row) => {
    let column = 0;
    return cells.map((cell, i) => {
      while (takenUntil[column] > row) column++;
      let free = 1;
      while (free < cell.columnSpan && !(takenUntil[column + free] > row)) free++;
      const span = { rows: Math.min(cell.rowSpan, rows.length - row), columns: free };
      const slot: Slot = { cell, row, column, ...span, padding: [0, 0], content: contentOf(cell) };
      for (let count = span.columns; count--;) takenUntil[column++] = row + span.rows;
      if (i === cells.length - 1 && span.rows === 1) {
        const blocked = takenUntil.findIndex((until, at) => at >= column && until > row);
        lasts.push([slot, blocked < 0 ? Infinity : blocked]);
      }
      return slot;
    });
  });
  for (const [slot, limit] of lasts) slot.columns = Math.min(limit, takenUntil.length) - slot.column;
  slots.forEach((slot, i) => {
    const next = slots[i + 1]?.row === slot.row ? slots[i + 1].cell : undefined;
    const isParted = [!slot.column || slot.cell.divider, !next || next.divider];
    if (!slot.cell.rows)
      slot.padding = isParted.map((parted) => (parted ? CELL_PADDING : COLUMN_PADDING)) as Slot['padding'];
  });
  return slots;
}

/** Widens `count` sizes from `first` on, evenly, until they have this total. */
function spread(sizes: number[], first: number, count: number, total: number): void {
  const lack = total - sum(sizes.slice(first, first + count));
  for (let i = 0; i < count && lack > 0; i++) sizes[first + i] += lack / count;
}

export function measureTable(rows: readonly Row[], setText: (cell: Cell) => TextBlock): Table {
  const slots = slotsOf(rows, (cell) => (cell.rows ? measureTable(cell.rows, setText) : setText(cell)));
  const margins = rows.map(({ divider, cells }, i) => {
    const isParted = [!i || divider, rows[i + 1]?.divider ?? true];
    const holdsTables = cells.length && cells.every((cell) => cell.rows);
    return isParted.map((parted) => (parted && !holdsTables ? COMPARTMENT_PADDING : 0)) as [number, number];
  });
  const widths = new Array<number>(slots.reduce((most, slot) => Math.max(most, slot.column + slot.columns), 0)).fill(0);
  const heights = margins.map((margin) => EMPTY_ROW + sum(margin));
  for (const { cell, column, columns, content, padding } of slots.toSorted((a, b) => a.columns - b.columns)) {
    // A column in which no cell has a text takes no room, unless a line or a colour shows it.
    const isSeen = content.width || cell.divider || cell.fill || cell.id !== undefined;
    spread(widths, column, columns, isSeen ? Math.max(content.width, EMPTY_CELL) + sum(padding) : 0);
  }
  for (const { cell, row, rows: count, content } of slots.toSorted((a, b) => a.rows - b.rows)) {
    const around = 2 * ROW_PADDING + margins[row][0] + margins[row + count - 1][1];
    spread(heights, row, count, cell.rows ? content.height : Math.max(content.height, LINE_HEIGHT) + around);
  }
  return { rows, slots, widths, heights, margins, width: sum(widths), height: sum(heights) };
}

/** The edges of sizes that are stretched to reach from `start` to `end`. */
function edgesOf(sizes: readonly number[], start: number, end: number): number[] {
  const extra = (end - start - sum(sizes)) / sizes.length;
  return [start, ...sizes.map((size) => (start += size + extra))];
}

export function placeTable(
  table: Table,
  box: Box,
  placed: PlacedTable = { cells: [], lines: [], ports: new Map() },
): PlacedTable {
  const { rows, slots, margins } = table;
  const [xs, ys] = [edgesOf(table.widths, box.x0, box.x1), edgesOf(table.heights, box.y0, box.y1)];
  const innerOf = (first: number, last: number): Pick<Box, 'y0' | 'y1'> => ({
    y0: ys[first] + margins[first][0],
    y1: ys[last + 1] - margins[last][1],
  });
  const addPort = (id: string | undefined, port: Box): unknown =>
    id === undefined || placed.ports.has(id) || placed.ports.set(id, port);
  rows.forEach(({ id, divider, cells }, i) => {
    addPort(id, { ...box, ...innerOf(i, i) });
    if (i && divider && !cells.length) placed.lines.push({ ...box, y0: ys[i], y1: ys[i] });
  });
  for (const { cell, row, column, rows: down, columns, padding, content } of slots) {
    const own = { x0: xs[column], x1: xs[column + columns], y0: ys[row], y1: ys[row + down] };
    const { y0, y1 } = innerOf(row, row + down - 1);
    addPort(cell.id, { ...own, y0, y1 });
    // A line runs cell by cell, so that it leaves out those that span it.
    if (row && rows[row].divider) placed.lines.push({ ...own, y1: own.y0 });
    if (column && cell.divider) placed.lines.push({ ...own, x1: own.x0 });
    const [left, right] = [own.x0 + padding[0], own.x1 - padding[1]];
    const place: [number, number, number] = [(left + right) / 2, (y0 + y1) / 2, (right - left) / 2];
    placed.cells.push({ cell, box: own, text: 'lines' in content ? { block: content, place } : undefined });
    if ('slots' in content) placeTable(content, own, placed);
  }
  return placed;
}
