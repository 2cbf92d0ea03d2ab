import { describe, GraphError, invalidData } from '../../errors.js';
import { findTreeColumns, isParentName, readParentRows } from '../hierarchy.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Cases } from '../wording.js';
import { databaseColumns } from './database-headers.js';
import { hasDatabaseEnds, readDatabaseTable } from './database-table.js';
import { countTitleRows, findHeader, MAX_TITLE_ROWS } from './header.js';
import { readBelowHeader, readComments, readLinks } from './links.js';
import { readAdjacencyList, readSif } from './lists.js';
import { readMatrix } from './matrix.js';
import { matrixShape } from './matrix-shape.js';
import { dictEntries } from './python-dict.js';
import { idsOf, recordsOf } from './records.js';
import { SPACES, type Row } from './rows.js';
import { guessShape } from './shape.js';
import { checkWidths, detectDelimiter, splitTable, type Table } from './split.js';

function rowWhere(rows: Row[], test: (cells: string[]) => boolean): number {
  return rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => cells.length > 1 && test(cells));
}

/** The place of the first row that is a known kind of header, or -1. */
function headerIndex(rows: Row[], { keys }: Reading): number {
  const database = rowWhere(rows, hasDatabaseEnds);
  return database >= 0 ? database : (findHeader(rows, keys)?.index ?? -1);
}

/** A row that names a column of parents. In a list of links, `boss` may as well be a node, but then it comes again. */
function treeHeaderIndex(rows: Row[]): number {
  const index = rowWhere(rows, (cells) => cells.some(isParentName));
  if (index < 0) return index;
  const { cells } = rows[index];
  const isTitle = (row: Row): boolean => row.cells.length < cells.length;
  const name = cells.find(isParentName)!;
  const comesAgain = (row: Row): boolean => row.cells.includes(name) && row.cells[0] !== cells[0];
  return rows.slice(0, index).every(isTitle) && !rows.slice(index + 1, index + 100).some(comesAgain) ? index : -1;
}

/** Reads a table by its header. Undefined when it has no known one. */
function* readHeaded(table: Table, reading: Reading): Steps<ParsedGraph | undefined> {
  const { keys, format } = reading;
  const database = rowWhere(table.rows, hasDatabaseEnds);
  if (database >= 0) return yield* readDatabaseTable(table, database, reading);
  const header = findHeader(table.rows, keys);
  if (header) return yield* readBelowHeader(table, header, reading);
  const index = treeHeaderIndex(table.rows);
  const namesEnds = keys.linkSource !== 'source' || keys.linkTarget !== 'target';
  const tree = index >= 0 && format !== 'edgelist' && !namesEnds && findTreeColumns(idsOf(table, index), keys.nodeId);
  if (tree) return yield* readParentRows(yield* recordsOf(table, index, reading), tree, reading);
  if (databaseColumns(table.rows[0].cells)) {
    throw invalidData("This is a graph database's table of nodes. Give it as nodes-src, and its relationships as src.");
  }
}

/** Reads rows of cells as links, triples, a tree, an adjacency list or a matrix. */
export function* interpretTable(table: Table, reading: Reading): Steps<ParsedGraph> {
  const { format, reporter } = reading;
  if (!table.rows.length) throw new GraphError('parse-error', 'The file has no rows.');
  const { directed, isKonect } = readComments(table.comments);
  if (format === 'adjlist') return yield* readAdjacencyList(table.rows, directed, reading);
  // Pathway Commons gives a table with a header the same extension.
  const hasHeader = findHeader(table.rows.slice(0, 1), reading.keys) || /^participant_a$/i.test(table.rows[0].cells[0]);
  if (format === 'sif' && !hasHeader) return yield* readSif(table.rows, reading);
  const headed = format !== 'matrix' && (yield* readHeaded(table, reading));
  if (headed) return headed;

  const titles = table.rows.splice(0, countTitleRows(table.rows));
  const isList = format === 'edgelist' || format === 'triples' || isKonect;
  const matrix = isList ? undefined : matrixShape(table.rows, format === 'matrix');
  if (format === 'matrix' && !matrix) {
    throw new GraphError('parse-error', 'The table is no matrix: not all its values are numbers.');
  }
  const shape = matrix ?? guessShape(table, reading);
  // In these, a row with one cell is a node.
  if (shape === 'sif') return yield* readSif([...titles, ...table.rows], reading);
  if (shape === 'adjlist') return yield* readAdjacencyList([...titles, ...table.rows], directed, reading);
  const skipped = new Cases();
  for (const { line, cells } of titles) skipped.add(`${describe(cells[0])} on line ${line}`);
  skipped.report(reporter, 'guessed', 'Text above the table is taken for a title');
  if ('offset' in shape) return { ...(yield* readMatrix(table, shape, directed, reading)), format: 'matrix' };
  checkWidths(table, 0, shape.names.length);
  return yield* readLinks(table, shape, reading);
}

function delimiterOf(text: string, reading: Reading): string {
  // Names in SIF may hold spaces if the file has a tab anywhere.
  if (reading.format === 'sif') return text.includes('\t') ? '\t' : SPACES;
  const isHeaded = (rows: Row[]): boolean =>
    headerIndex(rows, reading) >= 0 ||
    (rows.length > 1 &&
      rows[0].width === rows[1].width &&
      rowWhere(rows.slice(0, 1), (cells) => cells.some(isParentName)) === 0);
  return detectDelimiter(text, isHeaded, reading.format);
}

/** Reads text that is delimited by commas, semicolons, tabs, bars or spaces. */
export function* readTable(text: string, reading: Reading): Steps<ParsedGraph> {
  const table = yield* splitTable(text, delimiterOf(text, reading), (rows) => headerIndex(rows, reading));
  if (table.delimiter === SPACES) table.readDict = dictEntries;
  return yield* interpretTable(table, reading);
}
