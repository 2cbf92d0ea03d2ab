import type { RecordList } from '../record-list.js';
import type { Steps } from '../../steps.js';
import type { Reading } from '../types.js';
import { cleanId } from '../values.js';
import { typeColumns } from './cell-types.js';
import { databaseColumns } from './database-headers.js';
import { columnCalled, columnNames, countTitleRows, MAX_TITLE_ROWS } from './header.js';
import type { Row } from './rows.js';
import { checkWidths, detectDelimiter, splitTable, type Table } from './split.js';

/** The rows below the header at `index`, without their fields' values. */
export function idsOf({ rows }: Table, index: number): Pick<RecordList, 'names' | 'length' | 'idAt'> {
  const { cells = [], width = 0 } = rows[index] ?? {};
  const names = columnNames(databaseColumns(cells)?.map(({ name }) => name ?? '') ?? cells, width);
  return {
    names,
    length: Math.max(0, rows.length - index - 1),
    idAt: (row, name) => cleanId(rows[index + 1 + row].cells[names.indexOf(name)] ?? ''),
  };
}

/** The rows below the header at `index`. The columns `idColumns` are not typed. */
export function* recordsOf(table: Table, index: number, reading: Reading, idColumns: string[] = []): Steps<RecordList> {
  const ids = idsOf(table, index);
  const { names } = ids;
  checkWidths(table, index + 1, names.length);
  const rows = table.rows.slice(index + 1);
  const declared = databaseColumns(table.rows[index]?.cells ?? []);
  const typed = names.map((name, i) => (idColumns.includes(name) || declared?.[i]?.convert ? null : name));
  const converters = yield* typeColumns(rows, typed, table.delimiter, reading);
  return {
    ...ids,
    fieldsAt: (row) => rows[row].cells.map((cell, i) => [names[i], (declared?.[i]?.convert ?? converters[i])(cell)]),
    placeOf: (row) => `line ${rows[row].line}`,
  };
}

function headerIn(rows: Row[], { keys }: Reading): number {
  return rows
    .slice(0, MAX_TITLE_ROWS)
    .findIndex(({ cells }) => cells.length > 1 && columnCalled(cells, keys.nodeId) >= 0);
}

export function nodeListOf(table: Table, reading: Reading): Steps<RecordList> {
  let index = headerIn(table.rows, reading);
  // A row that has gaps where the next has none holds the titles of groups of columns, as in NodeXL.
  if (index < 0 && !table.rows[0]?.cells[0] && /^vertex$/i.test(table.rows[1]?.cells[0])) index = 1;
  return recordsOf(table, index >= 0 ? index : countTitleRows(table.rows), reading);
}

/** A table of nodes in CSV or TSV. */
export function* readNodeList(text: string, reading: Reading): Steps<RecordList> {
  // A single column has no delimiter, whatever spaces its values hold.
  const single = /^\s*[^,;|\s]+ *\r?\n/.test(text) && !/[,;|\t]/.test(text.slice(0, 1000));
  const hasHeader = (rows: Row[]): boolean => headerIn(rows, reading) >= 0;
  const table = yield* splitTable(text, single ? ',' : detectDelimiter(text, hasHeader), (rows) =>
    headerIn(rows, reading),
  );
  return yield* nodeListOf(table, reading);
}
