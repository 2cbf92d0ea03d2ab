import type { RecordList } from '../record-list.js';
import type { Steps } from '../../steps.js';
import type { Reading } from '../types.js';
import { cleanId } from '../values.js';
import { typeColumns } from './cell-types.js';
import { databaseColumns } from './database-headers.js';
import { columnCalled, columnNames, countTitleRows, MAX_TITLE_ROWS } from './header.js';
import type { Row } from './rows.js';
import { withoutTotals } from './totals.js';
import { checkWidths, detectDelimiter, splitTable, tableText, type Table } from './split.js';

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

/** The rows below the header at `index`. */
export function* recordsOf(table: Table, index: number, reading: Reading): Steps<RecordList> {
  const header = table.rows.slice(index, index + 1);
  const columns = databaseColumns(header[0]?.cells ?? []) ?? [];
  checkWidths(table, index + 1, header[0]?.width ?? 0);
  const below = table.rows.slice(index + 1);
  // A database's export has no totals.
  const [rows, total] = columns.length ? [below] : yield* withoutTotals(below, reading);
  const ids = idsOf({ ...table, rows: header.concat(rows) }, 0);
  const { names } = ids;
  const idColumn = columns.findIndex(({ role }) => role === 'id');
  return {
    ...ids,
    declared: idColumn < 0 ? undefined : { name: names[idColumn], space: columns[idColumn].space },
    *fieldsBesides(idColumns) {
      const untyped = names.map((name, i) => (idColumns.includes(name) || columns[i]?.convert ? null : name));
      const converters = yield* typeColumns(
        rows,
        untyped,
        table.delimiter,
        reading.reporter,
        total && [...rows, total],
      );
      return (row) =>
        rows[row].cells
          .map((cell, i): [string, unknown] => [
            names[i],
            (columns[i]?.convert ?? converters[i])(cell, rows[row].values?.[i]),
          ])
          .filter(([name]) => !idColumns.includes(name));
    },
    placeOf: (row) => `on line ${rows[row].line}`,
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
  const table = yield* splitTable(tableText(text), single ? ',' : detectDelimiter(text, hasHeader), (rows) =>
    headerIn(rows, reading),
  );
  return yield* nodeListOf(table, reading);
}
