// Nearly any text splits into rows of cells. These checks tell prose, code and other tables from a list of links.

import { describe } from '../../errors.js';
import type { Reading } from '../types.js';
import { fitsNumbers } from './numerals.js';
import { SPACES, type Row } from './rows.js';
import type { Table } from './split.js';

const SAMPLE_ROWS = 100;
/** The rows in which a node may come up again. */
const LARGE_SAMPLE = 20_000;
const MAX_LINE_LENGTH = 500;

const SETTING = /^[\w.-]+ ?[:=]( |$)/;
const CODE = /\s=>?\s|\w=["'$\w]|\w\(.*\)|\$[A-Za-z_({]|\s\*[\s,]|[{}]$|^\/[/*]|::/;
const PUNCTUATED = /\p{L}{2}[,.;:!?]$|^[-*•]$|^\d+[.)]$|[(){};]$/u;

export function share<Item>(items: Item[], test: (item: Item) => unknown): number {
  return items.filter(test).length / (items.length || 1);
}

function lineOf({ cells }: Row): string {
  // NetworkX ends a link with a dict.
  return cells
    .filter((cell, i) => i < 2 || cell[0] !== '{')
    .join(' ')
    .slice(0, MAX_LINE_LENGTH);
}

function isSentence(row: Row): boolean {
  const line = lineOf(row);
  const words = line.split(' ');
  if (/\p{L}[.!?;:]["”]?$/u.test(line)) return words.length > 3;
  return words.length > 3 * row.cells.length && share(words, (word) => /^\p{Ll}+$/u.test(word)) > 0.6;
}

function isFraction(cell: string): boolean {
  return /^-?\d+\.\d+$/.test(cell) && !Number.isInteger(+cell);
}

/** Why rows that have no header are not a list of links. Undefined when they may be one. */
export function objection({ rows: all, delimiter }: Table, { hinted }: Reading): string | undefined {
  const rows = all.slice(0, SAMPLE_ROWS);
  const ends = rows.flatMap(({ cells }) => cells.slice(0, 2));
  const uses = new Map<string, number>();
  for (const { cells } of all.slice(0, LARGE_SAMPLE))
    for (const id of cells.slice(0, 3)) uses.set(id, (uses.get(id) ?? 0) + 1);
  // In a graph, nodes have several links. Punctuation recurs in any text.
  const recurring = share(ends, (id) => uses.get(id)! > 1 && /[\p{L}\d]/u.test(id));
  const isSpaced = delimiter === SPACES;

  const lone = rows.filter(({ width }) => width < 2);
  if (lone.length > rows.length / (recurring < 0.7 ? 5 : 2))
    return `line ${lone[0].line} is ${describe(lone[0].cells[0])}`;
  if (share(rows, (row) => SETTING.test(lineOf(row))) > 0.5) return 'it looks like a list of settings';
  if (share(rows, ({ cells }) => /^\[?\d{4}-\d\d-\d\d/.test(cells[0])) > 0.8)
    return 'its rows start with dates, as those of a log do';
  if (rows.length > 2 && share(ends, isFraction) > 0.6 && (rows[0].cells.length > 3 || !recurring)) {
    return 'it looks like a table of measurements';
  }
  if (recurring >= 0.5) return undefined;
  if (!hinted && rows.length > 1 && share(rows, (row) => CODE.test(lineOf(row))) > 0.3) return 'it looks like code';
  const isProse = isSpaced
    ? share(rows, (row) =>
        lineOf(row)
          .split(' ')
          .some((word) => PUNCTUATED.test(word) && word[0] !== '{'),
      ) > 0.4 ||
      (!recurring && share(rows, (row) => /^\p{Lu}\p{Ll}+ \p{Ll}{2}/u.test(lineOf(row))) >= 0.5)
    : share(rows, isSentence) >= 0.5;
  if (isProse) return 'it looks like prose';
  if (hinted || share(ends, fitsNumbers) > 0.8) return undefined;
  const widths = rows.map(({ width }) => width);
  const isRagged =
    widths.every((width) => share(widths, (other) => other === width) < 0.7) &&
    rows.some(({ cells }) => cells[2] && !fitsNumbers(cells[2]));
  if (isRagged) return 'its lines differ in length, as those of prose do';
  if (!recurring && rows.length > 3) return 'no node has more than one link, so it looks like a list of words';
}
