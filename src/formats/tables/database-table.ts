import { GraphBuilder } from '../builder.js';
import { setLook } from '../looks.js';
import { inSteps, type Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { cleanId } from '../values.js';
import { typeColumns } from './cell-types.js';
import { databaseColumns } from './database-headers.js';
import { checkWidths, type Table } from './split.js';

export function hasDatabaseEnds(cells: string[]): boolean {
  const roles = databaseColumns(cells)?.map(({ role }) => role) ?? [];
  return roles.includes('start') && roles.includes('end');
}

/** Reads relationships. APOC puts the nodes in the same table, as rows with no ends. */
export function* readDatabaseTable(table: Table, index: number, reading: Reading): Steps<ParsedGraph> {
  const { cells: header, width } = table.rows[index];
  const columns = databaseColumns(header)!;
  checkWidths(table, index + 1, width);
  const rows = table.rows.slice(index + 1);
  const [id, start, end] = ['id', 'start', 'end'].map((role) => columns.findIndex((column) => column.role === role));
  const untyped = columns.map(({ name, convert }) => (convert ? null : name!));
  const converters = yield* typeColumns(rows, untyped, table.delimiter, reading.reporter);

  // The same id in two ID spaces is two nodes.
  const hasSpaces = columns[start].space || columns[end].space;
  const starts = new Set<string>();
  if (columns[start].space !== columns[end].space) yield* inSteps(rows.length, (i) => starts.add(rows[i].cells[start]));
  const clash = starts.size > 0 && rows.some(({ cells }) => starts.has(cells[end]));
  const builder = new GraphBuilder(reading);
  const endOf = (cells: string[], column: number): string => {
    const [own, { space }] = [cleanId(cells[column]), columns[column]];
    const key = clash ? `${space ?? ''}:${own}` : own;
    if (space) builder.node(key).type = space;
    if (hasSpaces) reading.idSpaces?.set(builder.node(key), [space ?? '', own]);
    return key;
  };
  builder.directed = true;
  builder.info.kind = 'triples';
  const addRow = (i: number): void => {
    const { cells, line, values } = rows[i];
    const kind = cells[start] || cells[end] || header[id] !== '_id' ? 'link' : 'node';
    if (kind === 'link' ? !cells[start] || !cells[end] : !cells[id])
      throw errorOnLine(line, `This ${kind} lacks an id.`);
    const record =
      kind === 'link'
        ? builder.link(endOf(cells, start), endOf(cells, end))
        : builder.declare(cells[id], () => `on line ${line}`);
    columns.forEach(({ name, convert }, column) => {
      if (!name || column === start || column === end || (kind === 'node' && column === id)) return;
      builder.set(kind, record, name, (convert ?? converters[column])(cells[column] ?? '', values?.[column]));
    });
    if (kind === 'link') setLook(record, 'name', record.type);
    else record.name ??= record.title;
  };
  yield* inSteps(rows.length, addRow, 0.5, 1);
  return yield* builder.finish();
}
