// Papa Parse 5.7 is not used: with no error, it splits `a, "b, c"` into three cells and joins the rows of a file whose
// line ends are mixed. It knows no line numbers, and cannot split on runs of spaces.

import { checkLimit, MAX_COLUMNS, MAX_LINKS, MAX_VALUES } from '../limits.js';
import { type Steps } from '../../steps.js';
import { STEP_SIZE } from '../bytes.js';
import { errorOnLine } from '../syntax-error.js';
import { unguard } from './formula.js';

/** A value that a workbook holds as other than text. */
export type Stored = number | boolean;

export interface Row {
  line: number;
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
  /** How many cells there were with those. */
  width: number;
  /** In a workbook, the values of the cells that are not text. */
  values?: (Stored | undefined)[];
}

/** As a delimiter, any run of spaces and tabs. */
export const SPACES = ' ';

const PADDING = /[ \t\r]*/y;
const PADDING_IN_TSV = /[ \r]*/y;
const WORD = /[^ \t\r\n]*/y;
const REST_OF_LINE = /[^\n]*/y;

/** The cell whose quotes enclose this text. */
export function unquote(text: string): string {
  return unguard(text.replaceAll('""', '"').replaceAll('\r\n', '\n')).trim();
}

class RowScanner {
  at = 0;
  line = 1;
  readonly #cell: RegExp;
  readonly #padding: RegExp;

  constructor(
    readonly text: string,
    readonly delimiter: string,
    readonly header?: Row,
  ) {
    const code = delimiter.charCodeAt(0).toString(16).padStart(4, '0');
    this.#cell = delimiter === SPACES ? WORD : new RegExp(`[^\\u${code}\\n]*`, 'y');
    this.#padding = delimiter === '\t' ? PADDING_IN_TSV : PADDING;
  }

  /** Reads a row and its line's end. A comment has no cells. */
  row(): string[] {
    const { text, delimiter } = this;
    const cells: string[] = [];
    this.#match(this.#padding);
    while (this.at < text.length && !this.#skipComment(cells.length)) {
      // NetworkX ends a link's line with a dict of its attributes.
      const isDict = delimiter === SPACES && cells.length === 2 && text[this.at] === '{';
      cells.push(text[this.at] === '"' ? this.#quoted() : this.#match(isDict ? REST_OF_LINE : this.#cell).trim());
      checkLimit(cells.length, MAX_COLUMNS, 'columns');
      this.#match(this.#padding);
      if (text[this.at] === '\n') break;
      if (delimiter === SPACES || this.at >= text.length) continue;
      this.at++;
      this.#match(this.#padding);
      if (this.at >= text.length) cells.push('');
    }
    this.at++;
    this.line++;
    return cells;
  }

  /**
   * In a delimited file `#tag,#other` is data, so there a comment needs a space after its mark, or no delimiter.
   * Below a header, any line that has the header's number of cells is data.
   */
  #skipComment(column: number): boolean {
    const { text, at, delimiter } = this;
    if ((text[at] !== '#' && text[at] !== '%') || (column && delimiter !== SPACES)) return false;
    const lineEnd = text.indexOf('\n', at);
    const rest = text.slice(at, lineEnd < 0 ? undefined : lineEnd);
    const { header } = this;
    if (header && this.line > header.line && delimiter !== SPACES) {
      const width = rest.replace(/"[^"]*"/g, '').split(delimiter).length;
      if (width >= header.cells.length && width <= header.width) return false;
    }
    const spaced = /^[#%]+( |\r?$)/.test(rest);
    const isComment = delimiter === SPACES ? column !== 1 : spaced || !rest.includes(delimiter);
    if (isComment) this.at += rest.length;
    return isComment;
  }

  #quoted(): string {
    const { text, at, delimiter } = this;
    let end = text.indexOf('"', at + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end < 0) throw errorOnLine(this.line, 'A quote is never closed. Is the file cut off?');
    const value = text.slice(at + 1, end);
    this.at = end + 1;
    this.#match(this.#padding);
    const next = text[this.at] ?? '\n';
    if (next !== '\n' && (delimiter === SPACES ? this.at === end + 1 : next !== delimiter)) {
      if (value.includes('\n') || value.includes(delimiter)) {
        throw errorOnLine(this.line, 'A quote is not closed, or one inside a value is not doubled.');
      }
      // The quotes are part of a value such as `"Doc" Brown`.
      this.at = at;
      return this.#match(this.#cell).trim();
    }
    this.line += value.split('\n').length - 1;
    return unquote(value);
  }

  #match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at);
    pattern.test(this.text);
    return this.text.slice(start, (this.at = pattern.lastIndex));
  }
}

/** Each row that holds anything. */
export function* scanRows(text: string, delimiter: string, header?: Row): Generator<Row & { end: number }> {
  const scanner = new RowScanner(text, delimiter, header);
  while (scanner.at < text.length) {
    const { line } = scanner;
    const cells = scanner.row();
    const width = cells.length;
    while (cells.at(-1) === '') cells.pop();
    if (cells.length) yield { line, cells, width, end: scanner.at };
  }
}

/** Counts as the first half of reading a table. */
export function* readRows(text: string, delimiter: string, header?: Row): Steps<Row[]> {
  const rows: Row[] = [];
  let [values, pause] = [0, STEP_SIZE];
  for (const { line, cells, width, end } of scanRows(text, delimiter, header)) {
    // A copy, because an array that has grown keeps room for 17 items.
    checkLimit(rows.push({ line, cells: cells.slice(), width }), MAX_LINKS + 100, 'rows');
    checkLimit((values += width), MAX_VALUES, 'cells');
    if (end < pause) continue;
    pause = end + STEP_SIZE;
    yield end / text.length / 2;
  }
  return rows;
}
