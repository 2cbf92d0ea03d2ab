import { GraphError } from '../../errors.js';
import type { Steps } from '../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { GraphFormat } from '../types.js';
import { countTitleRows } from './header.js';
import { readRows, scanRows, SPACES, type Row } from './rows.js';

export interface Table {
  rows: Row[];
  delimiter: string;
  /** Whether the last row lacks a line's end, as that of a truncated file does. */
  openEnded: boolean;
}

const SAMPLE_ROWS = 100;
const SEP_LINE = /^\s*"?sep=(.)"?[,;\t ]*(?=\r?\n)/i;
/** `a b {'weight': 1, 'kind': 'x'}`, from NetworkX, and `1 2 0,5`. Their commas and tabs part nothing. */
const SPACED_LINE = /^(\S+[ \t]\S+[ \t]\{.*\}|\d+ \d+ -?\d+,\d+)\s*$/;

function sample(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of scanRows(text, delimiter)) if (rows.push(row) >= SAMPLE_ROWS) break;
  } catch (error) {
    // The wrong delimiter makes quotes look wrong. With the right one, the full reading reports the fault.
    if (!(error instanceof GraphError)) throw error;
  }
  return rows;
}

/** The share of the rows that have the usual number of cells, if that is two or more. */
function regularity(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { width } of rows) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  const split = rows.filter(({ width }) => width > 1).length;
  return split && (split + Math.max(...counts.values())) / 2 / (rows.length - countTitleRows(rows) / 2);
}

function detectDelimiter(text: string, format: GraphFormat | undefined, hasHeader: (rows: Row[]) => unknown): string {
  // Of delimiters that fit equally, the one that is rarer inside values wins.
  const candidates = ['\t', ';', ',', '|', SPACES].map((delimiter) => ({ delimiter, rows: sample(text, delimiter) }));
  const headed = candidates.find(({ rows }) => hasHeader(rows));
  if (headed) return headed.delimiter;
  const firstLine = /^[^#%\s].*/m.exec(text)?.[0] ?? '';
  if (SPACED_LINE.test(firstLine)) return SPACES;
  const scores = candidates.map(({ delimiter, rows }) => {
    // Spaces are common inside values, so they win only where nothing else comes near.
    const trust = delimiter !== SPACES || format === 'edgelist' ? 1 : 0.6;
    const mixesBlanks =
      delimiter === '\t' && rows.some(({ cells }) => cells.length === 1 && /^\S+ +\S+/.test(cells[0]));
    return regularity(rows) * (mixesBlanks && !countTitleRows(rows) && format !== 'tsv' ? 0.5 : trust);
  });
  const best = Math.max(...scores);
  return best ? candidates[scores.indexOf(best)].delimiter : ',';
}

/** Splits text into rows by its own delimiter. `hasHeader` tells whether the first rows make sense when so split. */
export function* splitTable(
  source: string,
  format: GraphFormat | undefined,
  hasHeader: (rows: Row[]) => unknown,
): Steps<Table> {
  const sepLine = SEP_LINE.exec(source);
  const text = source.slice(sepLine?.[0].length);
  const delimiter = sepLine?.[1] ?? detectDelimiter(text, format, hasHeader);
  return { rows: yield* readRows(text, delimiter), delimiter, openEnded: !/\n\s*$/.test(text.slice(-100)) };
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
