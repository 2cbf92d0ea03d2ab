import type { KeyFields } from '../records.js';
import type { Row } from './rows.js';

/** How many rows may stand above the header. */
export const MAX_TITLE_ROWS = 30;

/** Names of a link's ends, in the order of preference. */
const END_NAMES = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst'],
  ['src', 'dest'],
  ['src', 'tgt'],
  ['src', 'trg'],
  ['source', 'destination'],
  ['source', 'dest'],
  ['origin', 'destination'],
  ['origin', 'dest'],
  ['parent', 'child'],
  ['sender', 'receiver'],
  ['sender', 'recipient'],
  ['startid', 'endid'],
  ['node1', 'node2'],
  ['nodea', 'nodeb'],
  ['vertex1', 'vertex2'],
  ['id1', 'id2'],
];

export interface Header {
  /** The place of the header among the rows. */
  index: number;
  /** The columns of the source and the target. */
  ends: number[];
}

/** `Source ID`, `#source` and `source_node` all come to `source`. */
function simplify(name: string): string {
  return name.toLowerCase().replace(/[\s_:#.-]/g, '');
}

/** The column with this name, in its own letter case if there is one. -1 when there is none. */
export function columnCalled(cells: string[], name: string): number {
  const exact = cells.indexOf(name);
  return exact >= 0 ? exact : cells.findIndex((cell) => simplify(cell) === simplify(name));
}

function endsIn(cells: string[], keys: KeyFields, names: string[]): number[] | undefined {
  const ends = [keys.linkSource, keys.linkTarget].map((key, side) => {
    if (key !== END_NAMES[0][side]) return columnCalled(cells, key);
    const withSuffix = new RegExp(`^${names[side]}(node)?(id|name)?$`);
    const column = columnCalled(cells, names[side]);
    return column >= 0 ? column : cells.findIndex((cell) => withSuffix.test(simplify(cell)));
  });
  return ends[0] >= 0 && ends[1] >= 0 && ends[0] !== ends[1] ? ends : undefined;
}

/**
 * The row that names a link's ends. Rarer names than source and target or from and to count only where no row as wide
 * stands above, since `parent,child` may as well be a link.
 */
export function findHeader(rows: Row[], keys: KeyFields): Header | undefined {
  const top = rows.slice(0, MAX_TITLE_ROWS);
  for (const [rank, names] of END_NAMES.entries()) {
    for (const [index, { cells }] of top.entries()) {
      const ends = endsIn(cells, keys, names);
      if (ends && (rank < 2 || top.slice(0, index).every((row) => row.cells.length < cells.length)))
        return { index, ends };
    }
  }
}

/** How many rows at the top are a title: those that have one cell, above some that have more. */
export function countTitleRows(rows: Row[]): number {
  return Math.max(
    0,
    rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => cells.length > 1),
  );
}

/** A name for each column, none twice. */
export function columnNames(cells: string[], count: number): string[] {
  const names = new Set<string>();
  for (let column = 0; column < count; column++) {
    let name = cells[column] || `column${column + 1}`;
    while (names.has(name)) name += `_${column + 1}`;
    names.add(name);
  }
  return [...names];
}
