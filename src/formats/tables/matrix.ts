import { describe } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import type { Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Cases } from '../wording.js';
import { CellSurvey } from './cell-types.js';
import type { MatrixShape } from './matrix-shape.js';
import type { Row } from './rows.js';
import { checkWidths, type Table } from './split.js';
import { holdsSums, TOTAL } from './totals.js';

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
