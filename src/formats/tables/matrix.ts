import { describe } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import type { Steps } from '../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { CellSurvey, looksNumeric } from './cell-types.js';
import type { Row } from './rows.js';
import { checkWidths, type Table } from './split.js';

export interface MatrixShape {
  /** The ids of the columns' nodes. */
  columns: string[];
  /** The place of the first row of values. */
  start: number;
  /** 1 when each row begins with its node's id, and otherwise 0. */
  offset: number;
}

const SAMPLE_ROWS = 20;

/** How the table is an adjacency matrix, if it is one. Without `told`, it must be no likely list of links. */
export function matrixShape(rows: Row[], told: boolean): MatrixShape | undefined {
  const [{ cells: top }, ...body] = rows.slice(0, SAMPLE_ROWS);
  const holdsValues = (offset: number): boolean =>
    body.every(({ cells }) =>
      cells.slice(offset).every((cell) => !cell || /^(na|-)$/i.test(cell) || looksNumeric(cell)),
    );
  if (!body.length && !told) return undefined;

  // The corner may be empty, hold a word, or be left out, as R does.
  const labelsFrom = (corner: number): boolean => body.every(({ cells }, i) => cells[0] === top[i + corner]);
  if (holdsValues(1)) {
    const labelled = !top[0] || (top.length > 2 && !looksNumeric(top[0]) && labelsFrom(1));
    if (labelled && (!top[0] || told || !looksNumeric(top.at(-1)!) || top.length === rows.length)) {
      if (top[0] || told || labelsFrom(1) || !isIndexedList(top, body))
        return { columns: top.slice(1), start: 1, offset: 1 };
    }
    if (labelsFrom(0) && body[0]?.width === top.length + 1) return { columns: top, start: 1, offset: 1 };
  }
  if (!holdsValues(0)) return undefined;
  const isBare = top.every(looksNumeric) && (rows.length !== top.length + 1 || !told);
  const values = isBare ? [rows[0], ...body] : body;
  const square = rows.length - +!isBare === top.length && top.length > 2;
  const typical =
    values.every(({ cells }, i) => +cells[i] === 0) ||
    values.every(({ cells }) => cells.every((cell) => /^[01](\.0*)?(e\+00)?$/.test(cell)));
  if (!told && !(square && typical)) return undefined;
  return { columns: isBare ? top.map((_, i) => String(i)) : top, start: +!isBare, offset: 0 };
}

/** pandas writes `,0,1` above the row numbers and the pairs of a list of links that has no column names. */
function isIndexedList(top: string[], body: Row[]): boolean {
  return top.length <= 4 && body.length > top.length && body.every(({ cells }, i) => cells[0] === String(i));
}

/** Each value but 0 is a link from its row to its column. A symmetric matrix is undirected, and gives each link once. */
export function* readMatrix(
  table: Table,
  { columns, start, offset }: MatrixShape,
  reading: Reading,
): Steps<ParsedGraph> {
  const rows = table.rows.slice(start);
  checkWidths(table, start, columns.length + offset);
  const idOfRow = (i: number): string => (offset ? rows[i].cells[0] : columns[i]);
  const leadsColumns = rows.every((_, i) => idOfRow(i) === columns[i]);
  if (rows.length !== columns.length && (leadsColumns || !offset)) {
    const problem = `The matrix has ${columns.length} columns, but ${rows.length} rows. Is the file cut off?`;
    throw errorOnLine(table.rows.at(-1)!.line, problem);
  }
  const survey = new CellSurvey();
  for (const { cells, line } of rows) {
    for (let i = offset; i < cells.length; i++) if (cells[i] !== '0') survey.add(cells[i], line);
    yield;
  }
  if (survey.firstText) throw errorOnLine(survey.firstText[0], `${describe(survey.firstText[1])} is no number.`);
  const convert = survey.converter('The matrix', [], table.delimiter, reading);
  const valueAt = (row: number, column: number): unknown => {
    const cell = rows[row].cells[column + offset];
    return cell && cell !== '0' && (survey.numbers || survey.switches) ? convert(cell) || 0 : 0;
  };

  let symmetric = leadsColumns;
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
      if (value) builder.link(idOfRow(row), columns[column]).weight = Number(value);
    }
    yield (1 + row / rows.length) / 2;
  }
  return yield* builder.finish();
}
