// Tables in which each row names its parent.

import type { Steps } from '../../steps.js';
import { findTreeColumns, isParentName, readParentRows } from '../hierarchy.js';
import type { ParsedGraph, Reading } from '../types.js';
import { rowWhere } from './header.js';
import { idsOf, recordsOf } from './records.js';
import type { Row } from './rows.js';
import type { Table } from './split.js';

/** Whether the first row is a header with a column of parents. */
export function namesParents(rows: Row[]): boolean {
  return (
    rows.length > 1 && rows[0].width === rows[1].width && rows[0].cells.length > 1 && rows[0].cells.some(isParentName)
  );
}

/** A row that names a column of parents. In a list of links, `boss` may as well be a node, but then it comes again. */
export function treeHeaderIndex(rows: Row[]): number {
  const index = rowWhere(rows, (cells) => cells.some(isParentName));
  if (index < 0) return index;
  const { cells } = rows[index];
  const isTitle = (row: Row): boolean => row.cells.length < cells.length;
  const name = cells.find(isParentName)!;
  const comesAgain = (row: Row): boolean => row.cells.includes(name) && row.cells[0] !== cells[0];
  return rows.slice(0, index).every(isTitle) && !rows.slice(index + 1, index + 100).some(comesAgain) ? index : -1;
}

/** Undefined for a table that is no tree. */
export function* readTreeTable(table: Table, reading: Reading): Steps<ParsedGraph | undefined> {
  const { keys, format } = reading;
  const index = treeHeaderIndex(table.rows);
  const namesEnds = keys.linkSource !== 'source' || keys.linkTarget !== 'target';
  const tree = index >= 0 && format !== 'edgelist' && !namesEnds && findTreeColumns(idsOf(table, index), keys.nodeId);
  return tree ? yield* readParentRows(yield* recordsOf(table, index, reading), tree, reading) : undefined;
}
