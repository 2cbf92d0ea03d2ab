// Splits the rows of a regular table into columns of codes (dictionary encoding). It makes no object for a row, and one
// string for each distinct cell, so the garbage collector has little to do.

import type { Steps } from '../../steps.js';
import { SPACES } from './rows.js';

const ROWS_PER_STEP = 2048;
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** The numbers in a slot of the hash table: the two halves of a key, and its entry's code plus 1. */
const SLOT = 3;
/** A key holds so many characters of one byte, and their number. A longer cell's key is its hash, and this. */
const [KEY_LENGTH, HASHED] = [7, -1];

/** Numbers the distinct parts of a text. A short part is its own key, so that to find it touches no other memory. */
export class Dictionary {
  /** As they stand in the text, with any quotes and padding. */
  readonly entries: string[] = [];
  /** Open addressing, with `2 ** #bits` slots. */
  #slots = new Int32Array(SLOT << 6);
  #bits = 6;
  /** Random, so that no file can be made to collide. The codes do not depend on it. */
  readonly #factor = (Math.random() * 2 ** 32) | 1;

  constructor(private readonly text: string) {}

  codeOf(start: number, end: number): number {
    const { text } = this;
    let low = 0;
    let high = end - start;
    let isShort = high <= KEY_LENGTH;
    for (let at = start; isShort && at < end; at++) {
      const character = text.charCodeAt(at);
      if (at < start + 4) low = (low << 8) | character;
      else high = (high << 8) | character;
      isShort = character < 256;
    }
    if (!isShort) {
      high = HASHED;
      for (let at = start; at < end; at++) low = Math.imul((low ^ (low >>> 15)) + text.charCodeAt(at), this.#factor);
    }
    const slots = this.#slots;
    let slot = this.#slotOf(low, high);
    for (; slots[slot + 2]; slot = (slot + SLOT) % slots.length) {
      if (slots[slot] !== low || slots[slot + 1] !== high) continue;
      if (isShort || this.#isEntry(slots[slot + 2] - 1, start, end)) return slots[slot + 2] - 1;
    }
    const count = this.entries.push(text.slice(start, end));
    slots[slot] = low;
    slots[slot + 1] = high;
    slots[slot + 2] = count;
    if (count >> (this.#bits - 1)) this.#grow();
    return count - 1;
  }

  #isEntry(code: number, start: number, end: number): boolean {
    const entry = this.entries[code];
    return entry.length === end - start && this.text.startsWith(entry, start);
  }

  #slotOf(low: number, high: number): number {
    const mixed = Math.imul(low, this.#factor) ^ high;
    return SLOT * (Math.imul(mixed ^ (mixed >>> 16), 0x9e3779b1) >>> (32 - this.#bits));
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(SLOT << ++this.#bits));
    for (let from = 0; from < old.length; from += SLOT) {
      if (!old[from + 2]) continue;
      let slot = this.#slotOf(old[from], old[from + 1]);
      while (slots[slot + 2]) slot = (slot + SLOT) % slots.length;
      for (let i = 0; i < SLOT; i++) slots[slot + i] = old[from + i];
    }
  }
}

export interface CodedRows {
  count: number;
  /** A code for each cell, row by row. */
  codes: Int32Array;
  lines: Int32Array;
}

/** The place of a row in the text. */
export interface Place {
  at: number;
  line: number;
}

class Coder implements CodedRows {
  count = 0;
  codes: Int32Array;
  lines = new Int32Array(ROWS_PER_STEP);
  at: number;
  #line: number;
  readonly #delimiter: number;
  readonly #isSpaced: boolean;

  constructor(
    private readonly text: string,
    { at, line }: Place,
    delimiter: string,
    private readonly dictionaries: Dictionary[],
  ) {
    this.at = at;
    this.#line = line;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#isSpaced = delimiter === SPACES;
    this.codes = new Int32Array(ROWS_PER_STEP * dictionaries.length);
  }

  /** Returns whether they were all regular. */
  readRows(): boolean {
    const { text, dictionaries } = this;
    if (this.count + ROWS_PER_STEP > this.lines.length) this.#grow();
    for (let row = 0; row < ROWS_PER_STEP && this.at < text.length; row++, this.#line++) {
      if (this.#endsLine()) continue;
      for (let column = 0; column < dictionaries.length; column++) {
        if (column && !this.#skipDelimiter()) return false;
        const code = this.#readCell(dictionaries[column]);
        if (code < 0) return false;
        this.codes[this.count * dictionaries.length + column] = code;
      }
      if (!this.#endsLine()) return false;
      this.lines[this.count++] = this.#line;
    }
    return true;
  }

  #skipPadding(): number {
    const { text } = this;
    let next = text.charCodeAt(this.at);
    while (next === SPACE || next === RETURN || (next === TAB && this.#delimiter !== TAB))
      next = text.charCodeAt(++this.at);
    return next;
  }

  #endsLine(): boolean {
    if (this.#skipPadding() !== LINE_FEED) return false;
    this.at++;
    return true;
  }

  #skipDelimiter(): boolean {
    const { at } = this;
    const next = this.#skipPadding();
    if (this.#isSpaced) return this.at > at && next !== LINE_FEED;
    if (next !== this.#delimiter) return false;
    this.at++;
    this.#skipPadding();
    return true;
  }

  /** Gives -1 for a quote that is still open at the end of its line. */
  #readCell(dictionary: Dictionary): number {
    const { text, at: start } = this;
    const delimiter = this.#delimiter;
    const isSpaced = this.#isSpaced;
    let at = start;
    let next = text.charCodeAt(at);
    if (next === QUOTE) {
      for (let isOpen = false; isOpen || next === QUOTE; next = text.charCodeAt(++at)) {
        if (next === LINE_FEED) return -1;
        if (next === QUOTE) isOpen = !isOpen;
      }
    } else {
      while (next !== delimiter && next !== LINE_FEED && !(isSpaced && (next === TAB || next === RETURN))) {
        next = text.charCodeAt(++at);
      }
    }
    return dictionary.codeOf(start, (this.at = at));
  }

  #grow(): void {
    for (const name of ['codes', 'lines'] as const) {
      const old = this[name];
      (this[name] = new Int32Array(2 * old.length)).set(old);
    }
  }
}

/**
 * Reads the rows from `first` on, with a dictionary for each column. The text must end in a line feed. Undefined if a row
 * has another number of cells, or a quote that does not enclose a whole cell on one line, or if there are over `maxRows`.
 */
export function* codeRows(
  text: string,
  first: Place,
  delimiter: string,
  dictionaries: Dictionary[],
  maxRows: number,
): Steps<CodedRows | undefined> {
  const coder = new Coder(text, first, delimiter, dictionaries);
  while (coder.at < text.length) {
    if (!coder.readRows() || coder.count > maxRows) return undefined;
    yield;
  }
  return coder;
}
