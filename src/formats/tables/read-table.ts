import { describe, GraphError, invalidData } from '../../errors.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Cases } from '../wording.js';
import { readComments } from './comments.js';
import { databaseColumns } from './database-headers.js';
import { hasDatabaseEnds, readDatabaseTable } from './database-table.js';
import { countTitleRows, findHeader, rowWhere } from './header.js';
import { joinChanges } from './konect-changes.js';
import { readLargeTable } from './large-table.js';
import { readBelowHeader, readLinks } from './links.js';
import { readAdjacencyList, readSif } from './lists.js';
import { readMatrix } from './matrix.js';
import { matrixShape } from './matrix-shape.js';
import { dictEntries } from './python-dict.js';
import { SPACES, type Row } from './rows.js';
import { guessShape } from './shape.js';
import { checkWidths, detectDelimiter, LARGE_TEXT, splitTable, tableText, type Table } from './split.js';
import { namesParents, readTreeTable } from './tree-table.js';

/** The place of the first row that is a known kind of header, or -1. */
function headerIndex(rows: Row[], { keys }: Reading): number {
  const database = rowWhere(rows, hasDatabaseEnds);
  return database >= 0 ? database : (findHeader(rows, keys)?.index ?? -1);
}

/** Reads a table by its header. Undefined when it has no known one. */
function* readHeaded(table: Table, reading: Reading): Steps<ParsedGraph | undefined> {
  const { keys } = reading;
  const database = rowWhere(table.rows, hasDatabaseEnds);
  if (database >= 0) return yield* readDatabaseTable(table, database, reading);
  const header = findHeader(table.rows, keys);
  if (header) return yield* readBelowHeader(table, header, reading);
  const tree = yield* readTreeTable(table, reading);
  if (tree) return tree;
  if (databaseColumns(table.rows[0].cells)) {
    throw invalidData("This is a graph database's table of nodes. Give it as nodes-src, and its relationships as src.");
  }
}

/** Reads rows of cells as links, triples, a tree, an adjacency list or a matrix. */
export function* interpretTable(table: Table, reading: Reading): Steps<ParsedGraph> {
  const { format, reporter } = reading;
  if (!table.rows.length) throw new GraphError('parse-error', 'The file has no rows.');
  const { directed, isKonect, isOfChanges } = table.comments ?? {};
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
  const graph = yield* readLinks(table, shape, reading);
  return isOfChanges ? joinChanges(graph, reading.keys) : graph;
}

function delimiterOf(text: string, reading: Reading): string {
  // Names in SIF may hold spaces if the file has a tab anywhere.
  if (reading.format === 'sif') return text.includes('\t') ? '\t' : SPACES;
  const isHeaded = (rows: Row[]): boolean => headerIndex(rows, reading) >= 0 || namesParents(rows);
  return detectDelimiter(text, isHeaded, reading.format);
}

/** Reads text that is delimited by commas, semicolons, tabs, bars or spaces. */
export function* readTable(source: string, reading: Reading, largeText = LARGE_TEXT): Steps<ParsedGraph> {
  const delimiter = delimiterOf(source, reading);
  const text = tableText(source);
  const large = text.length >= largeText && (yield* readLargeTable(text, delimiter, reading));
  if (large) return large;
  const table = yield* splitTable(text, delimiter, (rows) => headerIndex(rows, reading));
  table.comments = readComments(text);
  if (table.delimiter === SPACES) table.readDict = dictEntries;
  return yield* interpretTable(table, reading);
}
