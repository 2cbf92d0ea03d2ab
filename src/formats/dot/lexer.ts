import type { GraphError } from '../../errors.js';
import { expected } from '../syntax-error.js';

const FILLER = /[\s\ufeff]+|(?:\/\/|#)[^\n]*|\/\*[^]*?\*\//y;
const WORD = /[a-z_\x80-\uffff][\w\x80-\uffff]*|-?(?:\.\d+|\d+\.?\d*)/iy;
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;

/** DOT's tokens, one at a time. */
export class Lexer {
  /** `id`, `quoted` or `html` for the forms of an ID, `end`, or else the keyword or the punctuation itself. */
  type = '';
  value = '';
  /** Where the token starts. */
  at = 0;
  #next = 0;

  constructor(readonly text: string) {
    this.advance();
  }

  get atId(): boolean {
    return this.type === 'id' || this.type === 'quoted' || this.type === 'html';
  }

  /** Moves on if the token is of this type. */
  accept(type: string): boolean {
    if (this.type !== type) return false;
    this.advance();
    return true;
  }

  expect(type: string): void {
    if (!this.accept(type)) throw this.unexpected(`"${type}"`);
  }

  /** Takes an ID, with the quoted strings that `+` joins to it. */
  id(wanted: string): string {
    if (!this.atId) throw this.unexpected(wanted);
    const joins = this.type !== 'id';
    let id = this.value;
    this.advance();
    while (joins && this.accept('+')) {
      id += this.value;
      if (!this.accept('quoted') && !this.accept('html')) throw this.unexpected('a quoted string');
    }
    return id;
  }

  unexpected(wanted: string): GraphError {
    return expected(this.text, this.at, wanted, this.type === 'end' ? undefined : this.value);
  }

  advance(): void {
    const { text } = this;
    FILLER.lastIndex = this.#next;
    while (FILLER.test(text)) this.#next = FILLER.lastIndex;
    const at = (WORD.lastIndex = this.at = this.#next);
    if (at >= text.length) this.#take('end', '', at);
    else if (text[at] === '"') this.#quoted();
    else if (text[at] === '<') this.#html();
    else if (WORD.test(text)) {
      const word = text.slice(at, WORD.lastIndex);
      this.#take(KEYWORD.test(word) ? word.toLowerCase() : 'id', word, WORD.lastIndex);
    } else if (text.startsWith('/*', at)) throw expected(text, at, 'the end of this comment', undefined);
    else {
      const mark = text.slice(at, at + (text.startsWith('--', at) || text.startsWith('->', at) ? 2 : 1));
      this.#take(mark, mark, at + mark.length);
    }
  }

  #take(type: string, value: string, end: number): void {
    this.type = type;
    this.value = value;
    this.#next = end;
  }

  /** A backslash escapes a quote or a line's end. Before anything else it stays, for the label to interpret. */
  #quoted(): void {
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw expected(text, at, 'a closing quote', undefined);
    const unescape = (escape: string): string => (escape === '\\"' ? '"' : escape === '\\\\' ? escape : '');
    const value = text.slice(at + 1, end).replaceAll('\r\n', '\n');
    this.#take('quoted', value.replace(/\\["\\\n]/g, unescape), end + 1);
  }

  #html(): void {
    const { text, at } = this;
    let end = at + 1;
    for (let depth = 1; depth; end++) {
      if (end >= text.length) throw expected(text, at, 'the ">" that closes this HTML string', undefined);
      depth += text[end] === '<' ? 1 : text[end] === '>' ? -1 : 0;
    }
    this.#take('html', text.slice(at + 1, end - 1), end);
  }
}
