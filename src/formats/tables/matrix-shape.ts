// Decides whether a table is an adjacency matrix.

import { MAX_TITLE_ROWS } from './header.js';
import { fitsNumbers } from './numerals.js';
import type { Row } from './rows.js';

export interface MatrixShape {
  /** The ids of the columns' nodes. */
  columns: string[];
  /** The place of the first row of values. */
  start: number;
  /** 1 when each row begins with its node's id, and otherwise 0. */
  offset: number;
}

const SAMPLE_ROWS = 20;

/** Whether nearly all cells from column `offset` on are values. The few others get an error that names them. */
function holdValues(rows: Row[], offset: number): boolean {
  const cells = rows.flatMap((row) => row.cells.slice(offset)).filter(Boolean);
  return cells.filter(fitsNumbers).length >= 0.75 * cells.length;
}

/** A matrix whose rows are named as its columns are. Its corner may be empty, hold a word, or be left out, as by R. */
function labelledAt(rows: Row[], index: number): MatrixShape | undefined {
  const top = rows[index].cells;
  for (const corner of [1, 0]) {
    const columns = top.slice(corner);
    const body = rows.slice(index + 1, index + 1 + Math.min(SAMPLE_ROWS, columns.length));
    const hasCorner = corner ? !top[0] || !fitsNumbers(top[0]) : body[0]?.width === top.length + 1;
    if (hasCorner && body.length > 1 && body.every(({ cells }, i) => cells[0] === columns[i]) && holdValues(body, 1)) {
      return { columns, start: index + 1, offset: 1 };
    }
  }
}

/** A square of values, under a row of names or not. Unless `told`, it needs an empty diagonal or only 0 and 1. */
function unlabelled(rows: Row[], told: boolean): MatrixShape | undefined {
  const top = rows[0].cells;
  const start = +(!top.every(fitsNumbers) || (told && rows.length === top.length + 1));
  const body = rows.slice(start, SAMPLE_ROWS);
  const square = top.length > 2 && rows.length - start === top.length;
  const hollow = body.every(({ cells }, i) => +cells[i] === 0);
  const binary = body.every(({ cells }) => cells.every((cell) => +cell === 0 || +cell === 1));
  if (!holdValues(body, 0) || !(told || (square && (hollow || binary)))) return undefined;
  return { columns: start ? top : top.map((_, i) => String(i)), start, offset: 0 };
}

/** How the table is an adjacency matrix, if it is one. `told` says that the user calls it so. */
export function matrixShape(rows: Row[], told: boolean): MatrixShape | undefined {
  for (let index = 0; index < Math.min(rows.length, MAX_TITLE_ROWS); index++) {
    const shape = labelledAt(rows, index);
    if (shape) return shape;
  }
  const [{ cells: top }, ...body] = rows.slice(0, SAMPLE_ROWS);
  // pandas writes `,0,1` and row numbers around a list of links that has no column names.
  const numbered = top.length <= 4 && body.length > top.length && body.every(({ cells }, i) => cells[0] === String(i));
  const labelled = told ? !top[0] || !body.every(({ cells }) => fitsNumbers(cells[0])) : !top[0] && !numbered;
  const hasValues = told || body.some(({ cells }) => cells.length > 1);
  return labelled && hasValues && holdValues(body, 1)
    ? { columns: top.slice(1), start: 1, offset: 1 }
    : unlabelled(rows, told);
}
