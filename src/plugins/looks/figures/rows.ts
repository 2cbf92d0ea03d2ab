// Reads what a page gives as a card's rows.

import { isRecord, toText, type Fields } from '../../../plugin.js';
import { toAligns } from '../figure.js';
import type { TextAlign } from '../types.js';

export const MAX_CELLS = 5000;
export const MAX_DEPTH = 32;
const MAX_SPAN = 1000;
const MAX_CELL_LENGTH = 10_000;

export interface Cell {
  text: string;
  id?: string;
  aligns: TextAlign[];
  bold: boolean;
  italic: boolean;
  underline: boolean;
  color?: string;
  fill?: string;
  columnSpan: number;
  rowSpan: number;
  divider: boolean;
  rows?: Row[];
}

export interface Row {
  id?: string;
  divider: boolean;
  cells: Cell[];
}

export interface RowsContext {
  /** Gives a colour as CSS, and undefined for a value that is none. */
  toColor(value: unknown): string | undefined;
  /** Hears that some of a card is left out. */
  tooLarge(): void;
  /** Hears of a value that shows nothing, though it was meant to. */
  unusable(value: unknown): void;
}

const MEMBERS = /^(id|text|cells|rows|divider|align|bold|italic|underline|color|fill|columnSpan|rowSpan)$/;

/** Whether an object without content holds something else, as `{ name, type }` does. An empty row or cell is fine. */
const isForeign = (given: Fields): boolean => Object.keys(given).some((name) => !MEMBERS.test(name));

/** The text of a cell or a badge. Objects and NaN have none. */
export function readText(value: unknown, unusable: RowsContext['unusable']): string {
  const text = toText(value);
  if (typeof value === 'string' || !/^NaN$|\[object /.test(text)) return text;
  unusable(value);
  return '';
}

const toId = (id: unknown): string | undefined => (id == null ? undefined : String(id));
const toSpan = (span: unknown): number => Math.min(Math.max(Math.floor(Number(span)) || 1, 1), MAX_SPAN);

/** A value that is no list is one row. `aligns` apply where a cell and its row have none. */
export function readRows(value: unknown, aligns: TextAlign[], { toColor, tooLarge, unusable }: RowsContext): Row[] {
  let left = MAX_CELLS;
  const take = (given: unknown, depth: number): unknown[] => {
    const list = Array.isArray(given) ? given : given == null || given === '' ? [] : [given];
    const count = depth > MAX_DEPTH ? 0 : Math.min(list.length, left);
    if (count < list.length) tooLarge();
    return Array.from({ length: count }, (_, i) => list[i]);
  };
  const readCell = (given: unknown, row: Fields, depth: number): Cell => {
    const own: Fields = isRecord(given) && !(given instanceof Date) ? given : { text: given };
    const style = (name: string): unknown => own[name] ?? row[name];
    const text = readText(own.text, unusable);
    if (!('text' in own || own.rows) && isForeign(own)) unusable(given);
    if (text.length > MAX_CELL_LENGTH) tooLarge();
    left--;
    return {
      text: text.slice(0, MAX_CELL_LENGTH),
      id: toId(own.id),
      aligns: style('align') ? toAligns(style('align')) : aligns,
      bold: !!style('bold'),
      italic: !!style('italic'),
      underline: !!style('underline'),
      color: toColor(style('color')),
      fill: toColor(style('fill')),
      columnSpan: toSpan(own.columnSpan),
      rowSpan: toSpan(own.rowSpan),
      divider: !!own.divider,
      rows: own.rows == null ? undefined : read(own.rows, depth + 1),
    };
  };
  const read = (rows: unknown, depth: number): Row[] =>
    take(rows, depth).flatMap((given) => {
      if (left <= 0) return (tooLarge(), []);
      const row: Fields = isRecord(given) ? given : { cells: given ?? [] };
      const cells = take(row.cells ?? row.text, depth).map((cell) => readCell(cell, row, depth));
      if (!cells.length) left--;
      if (!('cells' in row || 'text' in row) && isForeign(row)) unusable(given);
      return { id: toId(row.id), divider: !!row.divider, cells };
    });
  return read(value, 0);
}

export function wordsOf(rows: readonly Row[]): string {
  const texts = rows.map(({ cells }) => cells.map((cell) => (cell.rows ? wordsOf(cell.rows) : cell.text)));
  return texts
    .map((row) => row.filter(Boolean).join(' '))
    .filter(Boolean)
    .join(', ');
}
