import { describe, invalidData } from '../../errors.js';
import { GraphBuilder, type Finishing } from '../builder.js';
import { predicateAmong } from '../field-names.js';
import type { Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { cleanId, inferValue } from '../values.js';
import { Cases } from '../wording.js';
import { typeColumns, type Converter } from './cell-types.js';
import { columnCalled, columnNames, type Header } from './header.js';
import type { Row } from './rows.js';
import { checkWidths, type Table } from './split.js';
import { withoutTotals } from './totals.js';

/** Where a table's links are, and what its columns are called. */
export interface Columns {
  start: number;
  names: string[];
  ends: number[];
  /** The column that names each link, in a table of triples. */
  predicate?: number;
  /** A column that holds only an arrow. */
  skip?: number;
  directed?: boolean;
}

const MAX_COMPARED_IDS = 10_000;
/** A remark below a table, rather than the name of a node. */
const NOTE = /^[*#]|:( |$)|(\s\S+){5}/;

/** With no list of nodes to check them against, a slip in typing an id would make another node unnoticed. */
function warnOfSimilarIds(ids: Iterable<unknown>, { reporter }: Reading): void {
  const spellings = new Map<string, string>();
  const similar = new Cases();
  for (const id of ids as Iterable<string>) {
    if (id.length < 3) continue;
    const folded = id.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
    const other = spellings.get(folded);
    if (other) similar.add(`another spelling of ${describe(other)} is ${describe(id)}`);
    else if (spellings.set(folded, id).size >= MAX_COMPARED_IDS) break;
  }
  similar.report(reporter, 'similar-ids', 'Names that differ only in letter case or spacing are separate nodes');
}

/** Makes the links of a table, with the fields that its other columns give. */
export class LinkBuilder extends GraphBuilder {
  /** Null for a column that gives no field. */
  readonly names: (string | null)[];
  readonly isBipartite?: boolean;
  readonly #isKonect?: boolean;
  readonly #predicate: number;
  /** Gephi's column for the direction. */
  readonly #typeColumn: number;

  constructor(
    private readonly table: Table,
    { names, ends, predicate = -1, skip, directed }: Columns,
    reading: Reading,
  ) {
    super(reading);
    const { comments = {} } = table;
    this.directed = comments.directed ?? directed;
    this.isBipartite = comments.isBipartite;
    this.#isKonect = comments.isKonect;
    this.#predicate = predicate;
    this.#typeColumn = columnCalled(names, 'type');
    this.names = columnNames(names, names.length).map((name, column) =>
      ends.includes(column) || column === skip ? null : name,
    );
    if (predicate >= 0) [this.directed, this.info.kind] = [this.directed ?? true, 'triples'];
  }

  /** `side` is 0 for a source, and 1 for a target. */
  idOf(cell: string, side: number): string {
    return this.isBipartite ? 'rc'[side] + cell : cleanId(cell);
  }

  setFields(link: Fields, { cells, values }: Row, converters: Converter[]): void {
    const { names } = this;
    const { readDict } = this.table;
    // To read an array at -1 is slow.
    if (this.#predicate >= 0 && cells[this.#predicate]) link.name = cells[this.#predicate];
    if (this.#isKonect && names[3] && cells[3]) link.timestamp = inferValue(cells[3]);
    for (let column = 0; column < cells.length; column++) {
      const name = names[column];
      const cell = cells[column];
      if (readDict && column === 2 && cell[0] === '{') this.setAll('link', link, readDict(cell));
      else if (name) this.set('link', link, name, converters[column](cell, values?.[column]));
    }
    const type = this.#typeColumn >= 0 && cells[this.#typeColumn]?.toLowerCase();
    if (type === 'directed' || type === 'undirected') link.directed = type === 'directed';
  }

  override *finish(options?: Finishing): Steps<ParsedGraph> {
    const graph = yield* super.finish(options);
    warnOfSimilarIds(this.nodes.keys(), this.reading);
    if (this.isBipartite) for (const node of graph.nodes) node.mode = node.id[0] === 'r' ? 1 : 2;
    return this.#predicate < 0 ? graph : { ...graph, format: 'triples' };
  }
}

export function* readLinks(table: Table, columns: Columns, reading: Reading): Steps<ParsedGraph> {
  const { start, names: header, ends } = columns;
  // Files that were joined repeat their header.
  const body = table.rows.filter(
    ({ cells }, i) => i >= start && !(start && ends.every((end) => cells[end] === header[end])),
  );
  const [rows, total] = yield* withoutTotals(
    body,
    reading,
    'Rows of totals lack a source or a target, and are left out',
  );
  const builder = new LinkBuilder(table, columns, reading);
  const converters = yield* typeColumns(
    rows,
    builder.names,
    table.delimiter,
    reading.reporter,
    total && [...rows, total],
  );
  const [linkless, leftOut] = [new Cases(), new Cases()];
  const lastLink = rows.findLastIndex(({ cells }) => cells[ends[0]] && cells[ends[1]]);
  if (rows.length && lastLink < 0)
    throw invalidData(`No row from line ${rows[0].line} on has both a source and a target.`);
  // What an empty line sets apart from the last link is a footer.
  const footer = rows.findIndex(({ line }, i) => i > lastLink && line > rows[i - 1].line + 1);
  for (let i = 0; i < rows.length; i++) {
    if (isPause(i)) yield (1 + i / rows.length) / 2;
    const { cells, line } = rows[i];
    const [source, target] = [cells[ends[0]], cells[ends[1]]];
    if (source && target) {
      builder.setFields(builder.link(builder.idOf(source, 0), builder.idOf(target, 1)), rows[i], converters);
      continue;
    }
    const id = source || target;
    const isNode = id && !builder.isBipartite && !NOTE.test(id) && (footer < 0 || i < footer);
    if (isNode) builder.loose.push(cleanId(id));
    (isNode ? linkless : leftOut).add(`${describe(id || cells.find(Boolean))} on line ${line}`);
  }
  linkless.report(reading.reporter, 'left-out', 'Rows that lack a source or a target give a node, but no link');
  leftOut.report(reading.reporter, 'left-out', 'Rows that hold no link are left out');
  // Freeing the rows shortens the pauses of the garbage collector.
  rows.length = body.length = table.rows.length = 0;
  return yield* builder.finish();
}

export function columnsBelow(table: Table, { index, ends }: Header, reading: Reading): Columns {
  const { cells, width } = table.rows[index];
  checkWidths(table, index + 1, width);
  const names = Array.from({ length: width }, (_, column) => cells[column] ?? '');
  const named = predicateAmong(names, names[ends[0]]);
  const predicate = named < 0 && reading.format === 'triples' ? names.findIndex((_, i) => !ends.includes(i)) : named;
  return { start: index + 1, names, ends, predicate };
}

export function readBelowHeader(table: Table, header: Header, reading: Reading): Steps<ParsedGraph> {
  return readLinks(table, columnsBelow(table, header, reading), reading);
}
