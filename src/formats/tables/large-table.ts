// The fast path for a large table of links. Its first rows tell what the columns are. If all rows are regular, they are
// read by column, in under half the time. Any other table is left to the general reader, which also explains its faults.

import { GraphError } from '../../errors.js';
import { inSteps, within, type Steps } from '../../steps.js';
import { MAX_LINKS, MAX_VALUES } from '../limits.js';
import type { ParsedGraph, Reading } from '../types.js';
import { typeColumns } from './cell-types.js';
import { codeRows, Dictionary, type CodedRows } from './coded-columns.js';
import { readComments } from './comments.js';
import { hasDatabaseEnds } from './database-table.js';
import { countTitleRows, findHeader, rowWhere } from './header.js';
import { columnsBelow, LinkBuilder, type Columns } from './links.js';
import { matrixShape } from './matrix-shape.js';
import { SPACES, unquote, type Row } from './rows.js';
import { guessShape } from './shape.js';
import { splitTable, type Table } from './split.js';
import { totalLabelOf } from './totals.js';
import { treeHeaderIndex } from './tree-table.js';

/** The lines that are searched for a header, and those that the guesses at a table without one look at. */
const HEAD_LINES = { headed: 1000, guessed: 21_000 };
const MAX_WIDTH = 100;
/** Nothing, or a number that cannot be read as thousands. */
const UNAMBIGUOUS = /^(?!-?[1-9]\d{0,2}\.\d{3}$)(-?(0|[1-9]\d{0,14})(\.\d+)?)?$/;
/** With more distinct cells in a column, a survey of those alone saves little. */
const MAX_DISTINCT = 20_000;

function startOfLine(text: string, line: number): number {
  let at = 0;
  while (--line && at < text.length) at = text.indexOf('\n', at) + 1 || text.length;
  return at;
}

/** Undefined where a guess is in doubt, since the other rows might change it. */
function guessColumns(head: Table, reading: Reading): Columns | undefined {
  const { rows, comments } = head;
  if (treeHeaderIndex(rows) >= 0 || countTitleRows(rows) || matrixShape(rows, false) || comments?.isOfChanges) return;
  // Whether `a: b` is an adjacency list depends on all rows.
  let isSure = !/:(\s|$)/.test(rows[0].cells[0]);
  const shape = guessShape(head, { ...reading, reporter: { ...reading.reporter, warn: () => (isSure = false) } });
  return isSure && typeof shape === 'object' ? shape : undefined;
}

function* readHead(text: string, delimiter: string, reading: Reading): Steps<[Table, Columns | undefined] | []> {
  const headerIn = (rows: Row[]): number => findHeader(rows, reading.keys)?.index ?? -1;
  function* split(lines: number): Steps<Table> {
    const head = text.slice(0, startOfLine(text, lines));
    return { ...(yield* within(splitTable(head, delimiter, headerIn), 0, 0)), comments: readComments(head) };
  }
  try {
    let head = yield* split(HEAD_LINES.headed);
    if (!head.rows.length || rowWhere(head.rows, hasDatabaseEnds) >= 0) return [];
    const header = findHeader(head.rows, reading.keys);
    if (header) return [head, columnsBelow(head, header, reading)];
    head = yield* split(HEAD_LINES.guessed);
    return [head, guessColumns(head, reading)];
  } catch (error) {
    if (error instanceof GraphError) return [];
    throw error;
  }
}

/** Rows of codes, and the cell that each code of each column stands for. */
class CodedTable {
  readonly length: number;
  readonly #row: Row;
  #index = 0;

  constructor(
    private readonly rows: CodedRows,
    readonly cells: string[][],
    private readonly ends: number[],
  ) {
    this.length = rows.count;
    this.#row = { line: 0, cells: cells.map(() => ''), width: cells.length };
  }

  /** Always the same object, which holds the row until the next call. The ends are left out, as they are slow to fetch. */
  at(index: number): Row {
    const row = this.#row;
    const [source, target] = this.ends;
    this.#index = index;
    row.line = this.rows.lines[index];
    for (let column = 0; column < row.width; column++) {
      if (column !== source && column !== target) row.cells[column] = this.cells[column][this.#codeAt(index, column)];
    }
    return row;
  }

  /** Whether some row passes `test`, of those whose cell in a column `isSuspect`. */
  some(column: number, isSuspect: (cell: string) => unknown, test: (cells: string[]) => unknown): boolean {
    const suspects = this.cells[column].map((cell) => !!isSuspect(cell));
    if (!suspects.includes(true)) return false;
    const cellsAt = (index: number): string[] => this.cells.map((cells, i) => cells[this.#codeAt(index, i)]);
    for (let i = 0; i < this.length; i++) if (suspects[this.#codeAt(i, column)] && test(cellsAt(i))) return true;
    return false;
  }

  /** Returns a function that converts a cell of the row that `at` last gave. It converts each distinct cell once. */
  memoize<Value>(column: number, convert: (cell: string) => Value): () => Value {
    const cells = this.cells[column] ?? [];
    const values = Array<Value | undefined>(cells.length);
    return () => {
      const code = this.#codeAt(this.#index, column);
      return (values[code] ??= convert(cells[code]));
    };
  }

  #codeAt(index: number, column: number): number {
    return this.rows.codes[index * this.cells.length + column];
  }
}

/** A column's type may depend on how often each cell occurs, but not in a table of plain numbers. */
function rowsToSurvey(body: CodedTable, names: (string | null)[]): Pick<Row[], 'length' | 'at'> {
  const columns = body.cells.map((cells, column) => (names[column] ? cells : []));
  const length = Math.max(...columns.map((cells) => cells.length));
  if (length > MAX_DISTINCT || !columns.flat().every((cell) => UNAMBIGUOUS.test(cell))) return body;
  return { length, at: (i) => ({ line: 0, cells: columns.map((cells) => cells[i] ?? ''), width: columns.length }) };
}

function* readBody(
  text: string,
  { rows, delimiter }: Table,
  { start, ends, names }: Columns,
): Steps<CodedTable | undefined> {
  const { line, width = 0 } = rows[start] ?? {};
  if (width <= Math.max(...ends) || width > Math.min(names.length, MAX_WIDTH)) return;
  const ofNodes = new Dictionary(text);
  const dictionaries = Array.from({ length: width }, (_, i) => (ends.includes(i) ? ofNodes : new Dictionary(text)));
  const maxRows = Math.min(MAX_LINKS, MAX_VALUES / width - start);
  const coded = yield* codeRows(text, { at: startOfLine(text, line), line }, delimiter, dictionaries, maxRows);
  if (!coded) return;
  for (const { entries } of new Set(dictionaries)) {
    const read = (entry: string): string => (entry[0] === '"' ? unquote(entry.slice(1, -1)) : entry.trim());
    yield* inSteps(entries.length, (i) => (entries[i] = read(entries[i])));
  }
  return new CodedTable(
    coded,
    dictionaries.map(({ entries }) => entries),
    ends,
  );
}

/** Whether each row is a link: not a comment, a total, a repeated header or a node alone, and with no dict. */
function hasOnlyLinks(body: CodedTable, { delimiter }: Table, { start, names, ends }: Columns): boolean {
  const marked = delimiter === SPACES ? body.cells : body.cells.slice(0, 1);
  return !(
    body.cells[ends[0]].includes('') ||
    marked.some((cells) => cells.some((cell) => /^[#%{]/.test(cell))) ||
    body.some(0, (cell) => !cell || totalLabelOf([cell]), totalLabelOf) ||
    (start &&
      body.some(
        ends[0],
        (cell) => cell === names[ends[0]],
        (cells) => cells[ends[1]] === names[ends[1]],
      ))
  );
}

/**
 * Takes a `tableText`. Gives what the general reader would, or else undefined, and has then reported no warning and no
 * progress.
 */
export function* readLargeTable(source: string, delimiter: string, reading: Reading): Steps<ParsedGraph | undefined> {
  if (/^(adjlist|sif|matrix)$/.test(reading.format ?? '')) return;
  const text = source.endsWith('\n') ? source : `${source}\n`;
  const [head, columns] = yield* readHead(text, delimiter, reading);
  const body = head && columns && (yield* readBody(text, head, columns));
  if (!body || !hasOnlyLinks(body, head, columns)) return;

  const builder = new LinkBuilder(head, columns, reading);
  const types = yield* typeColumns(rowsToSurvey(body, builder.names), builder.names, delimiter, reading.reporter);
  const converters = types.map((convert, column) => body.memoize(column, convert));
  const [sourceOf, targetOf] = columns.ends.map((column, side) =>
    body.memoize(column, (cell) => builder.node(builder.idOf(cell, side)).id),
  );
  const addLink = (i: number): void => {
    const row = body.at(i);
    builder.setFields(builder.link(sourceOf(), targetOf()), row, converters);
  };
  yield* inSteps(body.length, addLink, 0, 1);
  return yield* builder.finish({ hasNodes: true });
}
