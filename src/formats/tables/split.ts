import { GraphError } from '../../errors.js';
import { type Steps } from '../../steps.js';
import { STEP_SIZE } from '../bytes.js';
import { errorOnLine } from '../syntax-error.js';
import type { GraphFormat } from '../types.js';
import type { Comments } from './comments.js';
import { countTitleRows } from './header.js';
import { readRows, scanRows, SPACES, type Row } from './rows.js';

export interface Table {
  rows: Row[];
  delimiter: string;
  /** Whether the last row lacks a line's end, as that of a truncated file does. */
  openEnded: boolean;
  /** A table that starts with its header has none. */
  comments?: Comments;
  /** Reads the attributes that NetworkX writes after a link, in a table that spaces part. */
  readDict?: (dict: string) => Iterable<[string, unknown]>;
}

/** From this many characters on, a table is worth the download of its fast path. */
export const LARGE_TEXT = 1e6;

const SAMPLE_ROWS = 100;
const SEP_LINE = /^\s*"?sep=(.)"?[,;\t ]*(?=\r?\n)/i;
/** `a b {'weight': 1, 'kind': 'x'}`, from NetworkX, and `1 2 0,5`. Their commas and tabs part nothing. */
const SPACED_LINE = /^(\S+[ \t]\S+[ \t]\{.*\}|\d+ \d+ -?\d+,\d+)\s*$/;

/** The first rows. */
export function sample(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of scanRows(text, delimiter))
      if (rows.push(row) >= SAMPLE_ROWS || (row.end > STEP_SIZE && rows.length > 2)) break;
  } catch (error) {
    // The wrong delimiter makes quotes look wrong. With the right one, the full reading reports the fault.
    if (!(error instanceof GraphError)) throw error;
  }
  return rows;
}

/** From 0 to 1: how many of the rows have two or more cells, and how many have the usual number. */
function regularity(rows: Row[]): number {
  const widths = rows.map(({ width }) => width).filter((width) => width > 1);
  const usual = Math.max(...widths.map((width) => widths.filter((other) => other === width).length));
  return widths.length && (widths.length + usual) / 2 / rows.length;
}

/** `hasHeader` tells whether the first rows make sense when they are split in a certain way. */
export function detectDelimiter(text: string, hasHeader: (rows: Row[]) => unknown, format?: GraphFormat): string {
  const declared = SEP_LINE.exec(text)?.[1];
  if (declared) return declared;
  if (format === 'tsv' && /^[^\n#%]*\S\t+\S/.test(text.slice(0, STEP_SIZE))) return '\t';
  const unquoted = text.slice(0, STEP_SIZE).replace(/"[^"]*"/g, '');
  // Of delimiters that fit equally, the one that is rarer inside values wins.
  const candidates = ['\t', ';', ',', '|', SPACES]
    .filter((delimiter) => delimiter === SPACES || unquoted.includes(delimiter))
    .map((delimiter) => ({ delimiter, rows: sample(text, delimiter) }));
  const headed = candidates.find(({ rows }) => hasHeader(rows));
  if (headed) return headed.delimiter;
  if (SPACED_LINE.test(/^[^#%\s].*/m.exec(text)?.[0] ?? '')) return SPACES;
  const scores = candidates.map(({ delimiter, rows }) => {
    const mixesBlanks =
      delimiter === '\t' &&
      rows.slice(countTitleRows(rows)).some(({ cells, width }) => width === 1 && / /.test(cells[0]));
    // Spaces are common inside values, so they win only where nothing else comes near.
    const trust =
      delimiter === SPACES ? (format === 'edgelist' ? 0.9 : 0.6) : mixesBlanks && format !== 'tsv' ? 0.5 : 1;
    // The rows of an adjacency list differ in length, so any other delimiter in it outranks the space.
    return format === 'adjlist' && delimiter !== SPACES && regularity(rows) ? 1 : regularity(rows) * trust;
  });
  const best = Math.max(...scores);
  return best ? candidates[scores.indexOf(best)].delimiter : ',';
}

/** The text that is split into rows. */
export function tableText(source: string): string {
  const rest = source.replace(SEP_LINE, '');
  // macOS may store an accent apart from its letter, which would make one name two nodes.
  return /[\u0300-\u036f]/.test(rest) ? rest.normalize() : rest;
}

/** Takes a `tableText`. `headerIn` gives the place of the header among the first rows, or -1. */
export function* splitTable(text: string, delimiter: string, headerIn: (rows: Row[]) => number): Steps<Table> {
  const top = sample(text, delimiter);
  return {
    rows: yield* readRows(text, delimiter, top[headerIn(top)]),
    delimiter,
    openEnded: !/\n\s*$/.test(text.slice(-100)),
  };
}

/** Refuses a row with cells that no column takes, and a last row that stops short where no other does. */
export function checkWidths({ rows, openEnded }: Table, start: number, columns: number): void {
  let narrowest = columns;
  for (let i = start; i < rows.length; i++) {
    const { line, cells, width } = rows[i];
    if (cells.length > columns) {
      throw errorOnLine(line, `There are ${cells.length} values for ${columns} columns. Does one need quotes?`);
    }
    if (openEnded && i === rows.length - 1 && i > start && width < narrowest) {
      throw errorOnLine(line, `The last row has ${width} of ${narrowest} values. Is the file cut off?`);
    }
    narrowest = Math.min(narrowest, width);
  }
}
