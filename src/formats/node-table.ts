import { describe, GraphError, invalidData, Tally } from '../errors.js';
import { GraphBuilder } from './builder.js';
import { parseJsonOrExplain } from './json/locate-fault.js';
import { toRecords } from './json/read-json.js';
import { checkLimit, MAX_NODES } from './limits.js';
import { nameOf } from './looks.js';
import { isRecord, setField, type Fields } from './records.js';
import { isPause, type Steps } from './steps.js';
import { typeColumns } from './tables/cell-types.js';
import { columnCalled, columnNames, countTitleRows, MAX_TITLE_ROWS } from './tables/header.js';
import type { Row } from './tables/rows.js';
import { checkWidths, detectDelimiter, splitTable } from './tables/split.js';
import type { ParsedGraph, Reading } from './types.js';

interface NodeTable {
  names: string[];
  length: number;
  /** As written, since a column of ids must not be read as numbers. */
  idAt(row: number, name: string): unknown;
  fieldsAt(row: number): [string, unknown][];
  placeOf(row: number): string;
}

const SAMPLE_ROWS = 1000;

function* jsonTable(text: string): Steps<NodeTable> {
  const data = yield* parseJsonOrExplain(text);
  const records = toRecords(isRecord(data) ? (data.nodes ?? data) : data, 'nodes');
  return {
    names: Object.keys(records[0] ?? {}),
    length: records.length,
    idAt: (row, name) => records[row][name],
    fieldsAt: (row) => Object.entries(records[row]),
    placeOf: (row) => `nodes[${row}]`,
  };
}

function* delimitedTable(text: string, reading: Reading): Steps<NodeTable> {
  const headerIn = (rows: Row[]): number =>
    rows
      .slice(0, MAX_TITLE_ROWS)
      .findIndex(({ cells }) => cells.length > 1 && columnCalled(cells, reading.keys.nodeId) >= 0);
  // A single column has no delimiter, whatever spaces its values hold.
  const single = /^\s*[^,;|\s]+ *\r?\n/.test(text) && !/[,;|\t]/.test(text.slice(0, 1000));
  const table = yield* splitTable(text, single ? ',' : detectDelimiter(text, (rows) => headerIn(rows) >= 0));
  const index = headerIn(table.rows) >= 0 ? headerIn(table.rows) : countTitleRows(table.rows);
  const { cells = [], width = 0 } = table.rows[index] ?? {};
  checkWidths(table, index + 1, width);
  const names = columnNames(cells, width);
  const rows = table.rows.slice(index + 1);
  const converters = yield* typeColumns(rows, names, table.delimiter, reading);
  return {
    names,
    length: rows.length,
    idAt: (row, name) => rows[row].cells[names.indexOf(name)],
    fieldsAt: (row) => rows[row].cells.map((cell, column) => [names[column], converters[column](cell)]),
    placeOf: (row) => `line ${rows[row].line}`,
  };
}

/** The column that `nodeId` names, unless the links name their ends by another. */
function idColumn(table: NodeTable, known: Map<string, Fields>, nodeId: string): string {
  const matches = (name: string): number => {
    let count = 0;
    for (let row = 0; row < Math.min(table.length, SAMPLE_ROWS); row++)
      count += +known.has(keyOf(table.idAt(row, name)));
    return count;
  };
  const named = table.names[columnCalled(table.names, nodeId)];
  if (named && (!known.size || !table.length || matches(named))) return named;
  const counts = table.names.slice(0, 100).map(matches);
  const best = Math.max(0, ...counts);
  if (best || named || !known.size) return best ? table.names[counts.indexOf(best)] : (named ?? table.names[0]);
  const names = table.names.slice(0, 12).map(describe).join(', ') || 'none';
  throw invalidData(`No column holds the graph's ids; there are ${names}. Name it with node-id.`);
}

/** The number 1 and the text "1" are one id. Empty for what cannot be an id. */
function keyOf(id: unknown): string {
  return typeof id === 'string' || typeof id === 'number' ? String(id) : '';
}

/** Gives the graph's nodes the fields of their rows, and adds a node for each other row. The table sets the order. */
export function* addNodeTable(graph: ParsedGraph, text: string, reading: Reading): Steps {
  const { keys, format, reporter } = reading;
  if (format !== 'json' && format !== 'csv') throw new GraphError('unknown-format', 'It must be CSV, TSV or JSON.');
  const table = yield* format === 'json' ? jsonTable(text) : delimitedTable(text, reading);
  const known = new Map<string, Fields>();
  for (const [i, node] of graph.nodes.entries()) {
    known.set(keyOf(node[keys.nodeId]), node);
    if (isPause(i)) yield;
  }
  known.delete('');
  const column = idColumn(table, known, keys.nodeId);

  const builder = new GraphBuilder(reading);
  const listed = new Map<string, Fields>();
  const [leftOut, missing] = [new Tally(), new Tally()];
  for (let row = 0; row < table.length; row++) {
    const id = table.idAt(row, column);
    const key = keyOf(id);
    if (!key || listed.has(key)) {
      leftOut.add(`the id at ${table.placeOf(row)}`, id);
      continue;
    }
    const node = known.get(key) ?? { id, [keys.nodeId]: id };
    const ownId = node[keys.nodeId];
    if (node.name === node.id) node.name = undefined;
    builder.setAll(
      'node',
      node,
      table.fieldsAt(row).filter(([name]) => name !== column),
    );
    if (column !== 'id') builder.set('node', node, column, id);
    setField(node, keys.nodeId, ownId);
    node.name ??= nameOf(node);
    checkLimit(listed.set(key, node).size, MAX_NODES, 'nodes');
    if (isPause(row)) yield;
  }
  const rest = graph.nodes.filter((node) => !listed.has(keyOf(node[keys.nodeId])));
  for (const node of rest) missing.add('one', node[keys.nodeId]);
  graph.nodes = [...listed.values(), ...rest];
  leftOut.report(reporter, 'left-out', 'Rows that lack an id or repeat one are left out');
  missing.report(reporter, 'missing-node', 'Nodes that have no row are kept');
}
