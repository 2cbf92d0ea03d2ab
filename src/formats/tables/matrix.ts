import { describe } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import type { Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Cases } from '../wording.js';
import { CellSurvey } from './cell-types.js';
import { MAX_TITLE_ROWS } from './header.js';
import { fitsNumbers } from './numerals.js';
import type { Row } from './rows.js';
import { checkWidths, type Table } from './split.js';
import { holdsSums, TOTAL } from './totals.js';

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

/** Rows and columns with other names make a graph of two kinds of node, but so does a slip in typing. */
function checkLabels(rows: Row[], columns: string[], { reporter }: Reading): void {
  const known = new Set(columns);
  const strangers = new Cases();
  for (const { cells, line } of rows) {
    if (!cells[0]) throw errorOnLine(line, 'A row of the matrix has no name.');
    if (!known.has(cells[0])) strangers.add(`${describe(cells[0])} on line ${line}`);
  }
  strangers.report(reporter, 'guessed', 'Rows of the matrix that name no column are further nodes');
}

/** Takes a last row and a last column of totals off a matrix. */
function dropTotals(rows: Row[], columns: string[], { reporter }: Reading): void {
  const totals = new Cases();
  const [label, name] = [rows.at(-1)!.cells[0], columns.at(-1)!];
  const lines = rows.map(({ cells }) => cells.slice(1));
  const across = TOTAL.test(name) ? columns.map((_, i) => lines.map((cells) => cells[i])) : [];
  if (TOTAL.test(label) && holdsSums(lines)) totals.add(`the row ${describe(rows.pop()!.cells[0])}`);
  if (TOTAL.test(name) && holdsSums(across)) {
    totals.add(`the column ${describe(columns.pop())}`);
    for (const { cells } of rows) cells.splice(columns.length + 1);
  }
  totals.report(reporter, 'left-out', 'The totals of the matrix are left out');
}

/** Each value but 0 is a link from its row to its column. A symmetric matrix gives each link once, unless it is `directed`. */
export function* readMatrix(
  table: Table,
  { columns, start, offset }: MatrixShape,
  directed: boolean | undefined,
  reading: Reading,
): Steps<ParsedGraph> {
  const rows = table.rows.slice(start);
  checkWidths(table, start, columns.length + offset);
  if (offset && rows.length > 2) dropTotals(rows, columns, reading);
  const idOfRow = (i: number): string => (offset ? rows[i].cells[0] : columns[i]);
  const leadsColumns = rows.every((_, i) => idOfRow(i) === columns[i]);
  if (rows.length !== columns.length && (leadsColumns || !offset)) {
    const problem = `The matrix has ${columns.length} columns, but ${rows.length} rows. Is the file cut off?`;
    throw errorOnLine(table.rows.at(-1)!.line, problem);
  }
  if (offset) checkLabels(rows, columns, reading);
  const survey = new CellSurvey('weight');
  for (const row of rows) {
    for (let i = offset; i < row.cells.length; i++) if (row.cells[i] !== '0') survey.add(row, i);
    yield;
  }
  if (survey.firstText) throw errorOnLine(survey.firstText[0], `${describe(survey.firstText[1])} is no number.`);
  const convert = survey.converter([], table.delimiter, (_, problem) =>
    reading.reporter.warn('guessed', `The matrix ${problem}.`),
  );
  const valueAt = (row: number, column: number): unknown => {
    const cell = rows[row].cells[column + offset];
    return cell && cell !== '0' && (survey.numbers || survey.switches)
      ? convert(cell, rows[row].values?.[column + offset]) || 0
      : 0;
  };

  let symmetric = leadsColumns && !directed;
  for (let row = 0; symmetric && row < rows.length; row++) {
    for (let column = 0; symmetric && column < row; column++) symmetric = valueAt(row, column) === valueAt(column, row);
    yield;
  }
  const builder = new GraphBuilder(reading);
  builder.directed = !symmetric;
  for (const id of columns) builder.node(id);
  for (let row = 0; row < rows.length; row++) {
    builder.node(idOfRow(row));
    for (let column = symmetric ? row : 0; column < rows[row].cells.length - offset; column++) {
      const value = valueAt(row, column);
      // Amounts in several currencies stay text.
      if (value)
        builder.link(idOfRow(row), columns[column]).weight = Number.isNaN(Number(value)) ? value : Number(value);
    }
    yield (1 + row / rows.length) / 2;
  }
  return yield* builder.finish();
}
