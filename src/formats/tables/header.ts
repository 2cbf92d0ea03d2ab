import { END_NAMES, findName, inFlowOrder, predicateAmong, simplify } from '../field-names.js';
import type { KeyFields } from '../records.js';
import type { Row } from './rows.js';

/** How many rows may stand above the header. */
export const MAX_TITLE_ROWS = 30;

export interface Header {
  /** The place of the header among the rows. */
  index: number;
  /** The columns of the source and the target. */
  ends: number[];
}

/** The column with this name, in its own letter case if there is one. -1 when there is none. */
export function columnCalled(cells: string[], name: string): number {
  const exact = cells.indexOf(name);
  return exact >= 0 ? exact : cells.findIndex((cell) => simplify(cell) === simplify(name));
}

/** For each pair of `END_NAMES`, the columns that have them. A name that the user gave takes the place of its side. */
function endsByRank(cells: string[], keys: KeyFields): number[][] {
  const simple = cells.map(simplify);
  const given = [keys.linkSource, keys.linkTarget].map((key, side) =>
    key === END_NAMES[0][side] ? undefined : columnCalled(cells, key),
  );
  return END_NAMES.map((names) => {
    const found = names.map((name) => findName(simple, name));
    return inFlowOrder(simple, found).map((column, side) => given[side] ?? column);
  });
}

/**
 * The row that names a link's ends. Rarer names than source and target or from and to count only where no row as wide
 * stands above, since `parent,child` may as well be a link.
 */
export function findHeader(rows: Row[], keys: KeyFields): Header | undefined {
  let widest = 0;
  for (const [index, { cells }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const candidates = endsByRank(cells, keys).slice(0, cells.length > widest ? undefined : 2);
    const ends = candidates.find(([source, target]) => source >= 0 && target >= 0 && source !== target);
    if (ends) return { index, ends };
    const isTriple = cells.length > Math.max(2, widest) && predicateAmong(cells, cells[0]) === 1;
    if (isTriple && /^(o|t|(obj|tail|entity2).*)$/.test(simplify(cells[2]))) return { index, ends: [0, 2] };
    widest = Math.max(widest, cells.length);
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

/** Whether the first line is plain words between delimiters. APOC's `_start` needs a reader of its own. */
export function startsWithHeader(text: string): boolean {
  return /^(?=.*[,;|\t])(?!.*\b_start\b)["\w][\p{L}\w" ,;|\t().-]*\r?\n/u.test(text.slice(0, 2000));
}

/** The first row that may be a header and passes `test`, or -1. */
export function rowWhere(rows: Row[], test: (cells: string[]) => boolean): number {
  return rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => cells.length > 1 && test(cells));
}
