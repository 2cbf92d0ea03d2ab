import { describe, GraphError, invalidData, Tally } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import { isPause, type Steps } from '../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { inferValue } from '../values.js';
import { fitsNumbers, typeColumns } from './cell-types.js';
import { columnCalled, columnNames, countTitleRows, findHeader } from './header.js';
import { matrixShape, readMatrix } from './matrix.js';
import { SPACES, type Row } from './rows.js';
import { checkWidths, detectDelimiter, splitTable, type Table } from './split.js';

/** Where a table's links are, and what its columns are called. */
interface Columns {
  start: number;
  names: string[];
  ends: number[];
}

const SAMPLE_ROWS = 100;
const MAX_COMPARED_IDS = 10_000;
const DICT_ENTRY = /['"]([^'"]*)['"]: (?:'([^']*)'|"([^"]*)"|([[(][^\])]*.?|[^,}]*))/g;
const PYTHON_WORDS = new Map<string, unknown>(Object.entries({ True: true, False: false, None: null }));

/** The attributes in `{'weight': 2, 'kind': 'road'}`, as NetworkX writes them. */
function* dictEntries(dict: string): Generator<[string, unknown]> {
  for (const [, name, single, double, bare] of dict.matchAll(DICT_ENTRY)) {
    yield [name, single ?? double ?? (PYTHON_WORDS.has(bare) ? PYTHON_WORDS.get(bare) : inferValue(bare))];
  }
}

/** Whether the first row is names: it has a word above a column of numbers, or begins as a table of nodes does. */
function startsWithNames([first, ...rest]: Row[]): boolean {
  const isName = (cell: string, column: number): boolean => {
    const below = rest.map(({ cells }) => cells[column]).filter(Boolean);
    // Among the ids of a short list, a word may as well be an id.
    const headsNumbers = below.length >= (column < 2 ? 3 : 1) && below.every(fitsNumbers);
    return /^(id|name|label)$/i.test(cell) || (!!cell && !fitsNumbers(cell) && headsNumbers);
  };
  return first.cells.some(isName) && !first.cells.slice(0, 2).some(fitsNumbers);
}

/** With no list of nodes to check them against, a slip in typing an id would make another node unnoticed. */
function warnOfSimilarIds(ids: Iterable<unknown>, { reporter }: Reading): void {
  const spellings = new Map<string, string>();
  const similar = new Tally();
  for (const id of ids as Iterable<string>) {
    if (id.length < 3) continue;
    const folded = id.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
    const other = spellings.get(folded);
    if (other) similar.add(`beside ${describe(other)}`, id);
    else if (spellings.set(folded, id).size >= MAX_COMPARED_IDS) break;
  }
  similar.report(reporter, 'similar-ids', 'Ids that differ only in letter case or spacing are separate nodes');
}

/** For a table in which no row names the ends by a known name. */
function guessColumns(table: Table, { keys, reporter }: Reading): Columns {
  const rows = table.rows.slice(0, SAMPLE_ROWS);
  const { cells, line } = rows[0];
  if (cells.length < 2) {
    throw new GraphError(
      'unknown-format',
      `This is no graph in a known format. Line ${line} is ${describe(cells[0])}.`,
    );
  }
  const [a, b] = cells.map((cell) => /^(\D{3,}?)[ _]?([12]|[ _][ab])$/i.exec(cell)?.[1]);
  const isNumberedPair =
    a && a === b && !rows.slice(1).some((row) => row.cells[0].startsWith(a) || row.cells[1]?.startsWith(a));
  if (isNumberedPair && rows.length > 1) return { start: 1, names: cells, ends: [0, 1] };
  if (keys.linkSource !== 'source' || keys.linkTarget !== 'target' || startsWithNames(rows)) {
    const advice = 'Name them with link-source and link-target, or give a table of nodes as nodes-src.';
    const names = cells.slice(0, 12).map(describe).join(', ');
    const problem = `No columns are called ${describe(keys.linkSource)} and ${describe(keys.linkTarget)}`;
    throw invalidData(`Line ${line}: ${problem}; there are ${names}. ${advice}`);
  }

  const width = Math.max(...rows.map((row) => row.cells.length));
  const third = rows.map((row) => row.cells[2]).filter(Boolean);
  const weighted = third.filter(fitsNumbers).length > third.length / 2;
  const ragged =
    rows.find((row) => row.cells.length > 3 && row.cells.length < width) ??
    rows.find((row) => row.cells.length > 3 && !weighted);
  if (table.delimiter === SPACES && ragged) {
    throw new GraphError('unknown-format', `This is no graph in a known format: line ${ragged.line} is no link.`);
  }
  if (table.delimiter !== SPACES && width > 2 && !weighted) {
    reporter.warn('guessed', 'No header names a source and a target, so the first two columns are taken for them.');
  }
  // A weight may first appear far down.
  const names = ['', '', weighted || !third.length ? 'weight' : '', ...Array(Math.max(0, width - 3)).fill('')];
  return { start: 0, names, ends: [0, 1] };
}

function* readLinks(table: Table, { start, names: header, ends }: Columns, reading: Reading): Steps<ParsedGraph> {
  // Files that were joined repeat their header.
  const rows = table.rows.filter(
    ({ cells }, i) => i >= start && !(start && ends.every((end) => cells[end] === header[end])),
  );
  const names = columnNames(header, header.length).map((name, column) => (ends.includes(column) ? null : name));
  const converters = yield* typeColumns(rows, names, table.delimiter, reading);
  const typeColumn = columnCalled(header, 'type');
  const builder = new GraphBuilder(reading);
  const incomplete = new Tally();
  for (let i = 0; i < rows.length; i++) {
    if (isPause(i)) yield (1 + i / rows.length) / 2;
    const { cells, line } = rows[i];
    const [source, target] = [cells[ends[0]], cells[ends[1]]];
    if (!source || !target) {
      incomplete.add(`line ${line}`, cells.join(table.delimiter));
      continue;
    }
    const link = builder.link(source, target);
    for (let column = 0; column < cells.length; column++) {
      const [name, cell] = [names[column], cells[column]];
      if (table.delimiter === SPACES && column === 2 && cell[0] === '{')
        builder.setAll('link', link, dictEntries(cell));
      else if (name) builder.set('link', link, name, converters[column](cell));
    }
    // Gephi's column for the direction.
    const type = cells[typeColumn]?.toLowerCase();
    if (type === 'directed' || type === 'undirected') link.directed = type === 'directed';
  }
  if (incomplete.count && !builder.links.length) {
    throw invalidData(`No row from line ${rows[0].line} on has both a source and a target.`);
  }
  incomplete.report(reading.reporter, 'left-out', 'Rows that lack a source or a target are left out');
  const graph = yield* builder.finish();
  warnOfSimilarIds(builder.nodes.keys(), reading);
  return graph;
}

/** Reads CSV, TSV and whitespace: a list of links, with a header or without, or an adjacency matrix. */
export function* readTable(text: string, reading: Reading): Steps<ParsedGraph> {
  const { keys, format, reporter } = reading;
  const table = yield* splitTable(
    text,
    detectDelimiter(text, (rows) => findHeader(rows, keys), format),
  );
  if (!table.rows.length) throw new GraphError('parse-error', 'The file has no rows.');
  const header = format === 'matrix' ? undefined : findHeader(table.rows, keys);
  if (header) {
    const { cells, width } = table.rows[header.index];
    checkWidths(table, header.index + 1, width);
    const names = Array.from({ length: width }, (_, column) => cells[column] ?? '');
    return yield* readLinks(table, { start: header.index + 1, names, ends: header.ends }, reading);
  }

  for (const { line, cells } of table.rows.splice(0, countTitleRows(table.rows))) {
    reporter.warn('guessed', `Line ${line}, ${describe(cells[0])}, is taken for a title.`);
  }
  const matrix = format === 'edgelist' ? undefined : matrixShape(table.rows, format === 'matrix');
  if (matrix) return yield* readMatrix(table, matrix, reading);
  if (format === 'matrix')
    throw new GraphError('parse-error', 'The table is no matrix: not all its values are numbers.');
  const columns = guessColumns(table, reading);
  checkWidths(table, 0, columns.names.length);
  return yield* readLinks(table, columns, reading);
}
