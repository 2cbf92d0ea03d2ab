import type { GraphError } from '../../errors.js';
import { errorOnLine, expected, lineAt } from '../syntax-error.js';
import { decodeEntities } from '../markup.js';

/** A hyphen or an equals sign belongs to an id unless it starts a link. */
const ID = /(?:[^\s[\](){}<>|;:=~@"%&^-]|-(?![->.])|=(?!=)|:(?!::)|%(?!%)|@(?![-={~<]|[xo][-=])|(?<=\w)&(?=\w))+/y;
const BLANKS = /[^\S\n]*/y;
const QUOTED = /\s*"([^"]*)"/y;
/** HTML's elements. Other words in angle brackets, as in `List<String>`, are text. */
const INLINE_TAG =
  /<\/?(?:[abiqsu]|em|strong|small|big|su[bp]|span|font|code|kbd|samp|var|tt|mark|del|ins|strike|abbr|cite|dfn|img|wbr|nobr|t(?:head|body|foot))(?:\s[^<>]*)?\/?>/gi;
const BLOCK_TAGS = /(?:<\/?(?:p|div|pre|center|blockquote|h[1-6r]|[uod]l|li|d[dt]|tr|table)(?:\s[^<>]*)?\/?>\s*)+/gi;
const CELL_TAGS = /(?:<\/?t[dh](?:\s[^<>]*)?>\s*)+/gi;

/** The brackets around a node's text, longest first, with Mermaid's name for the shape. */
const BRACKETS: [open: string, close: RegExp, shape: string][] = [
  ['(((', /\)\)\)/y, 'dbl-circ'],
  ['((', /\)\)/y, 'circle'],
  ['([', /\]\)/y, 'stadium'],
  ['[[', /\]\]/y, 'subroutine'],
  ['[(', /\)\]/y, 'cylinder'],
  ['{{', /\}\}/y, 'hexagon'],
  ['[/', /\/\]/y, 'lean-right'],
  ['[/', /\\\]/y, 'trapezoid'],
  ['[\\', /\\\]/y, 'lean-left'],
  ['[\\', /\/\]/y, 'inv-trapezoid'],
  ['(-', /-\)/y, 'ellipse'],
  ['[', /\]/y, 'rect'],
  ['(', /\)/y, 'rounded'],
  ['{', /\}/y, 'diamond'],
  ['>', /\]/y, 'odd'],
];

/** A label in backticks is Markdown. Its emphasis becomes tags, and a sign that pairs with none is text. */
export function labelHtml(label: string): string {
  const markdown = /^`([^]*)`$/.exec(label.trim())?.[1];
  return (
    markdown
      ?.replace(/\*\*(?=\S)((?:[^*]|\*(?!\*))+\*?)\*\*/g, '<b>$1</b>')
      .replace(/(?<!\w)__(?=\S)([^_]+)__(?!\w)/g, '<b>$1</b>')
      .replace(/\*(?=\S)([^*]+)(?<=\S)\*/g, '<i>$1</i>')
      .replace(/(?<!\w)_(?=\S)((?:[^_]|(?<=[^\W_])_(?=[^\W_]))+)(?<=\S)_(?!\w)/g, '<i>$1</i>') ?? label
  );
}

/** For the kinds of diagram in which every text is Markdown. */
export function asMarkdown(text: string): string {
  return /^\s*`/.test(text) ? text : `\`${text}\``;
}

/** The plain text of a label, without markup, Markdown emphasis and icons. */
export function labelText(label: string): string {
  const text = labelHtml(label)
    .replace(/<\/?br\s*\/?>|\\n/gi, '\n')
    .replace(INLINE_TAG, '')
    .replace(CELL_TAGS, ' ')
    .replace(BLOCK_TAGS, '\n')
    .replace(/\bfa[bklrs]?:fa-[\w-]+/g, '')
    .replace(/(?<!&)#(\w+);/g, (_, name: string) => (/^\d+$/.test(name) ? `&#${name};` : `&${name};`));
  const lines = text.split('\n').map((line) => line.trim());
  return decodeEntities(lines.join('\n').trim());
}

/** `List~int~` is `List<int>`. A tilde opens if a name follows it, as long as enough are left to close. */
export function withGenerics(text: string): string {
  let left = text.split('~').length - 1;
  if (left % 2) return text;
  let open = 0;
  return text.replace(/~(?=([\p{L}\d_?([])?)/gu, (_, letter?: string) => {
    const opens = !open || (!!letter && open < left - 1);
    open += opens ? 1 : -1;
    left--;
    return opens ? '<' : '>';
  });
}

/** A cursor over a diagram's text. What a character means depends on the context, so there is no token stream. */
export class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  get progress(): number {
    return this.at / this.text.length;
  }

  /** Matches a sticky pattern after any blanks, and moves past it. */
  take(pattern: RegExp): RegExpExecArray | null {
    BLANKS.lastIndex = this.at;
    BLANKS.test(this.text);
    pattern.lastIndex = this.at = BLANKS.lastIndex;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  expect(pattern: RegExp, wanted: string): RegExpExecArray {
    const match = this.take(pattern);
    if (!match) throw this.unexpected(wanted);
    return match;
  }

  unexpected(wanted: string): GraphError {
    const rest = this.text.slice(this.at, this.at + 100);
    if (/^[^\S\n]*\n\s*\S/.test(rest))
      return errorOnLine(lineAt(this.text, this.at), `Expected ${wanted}, but the line ends.`);
    return expected(this.text, this.at, wanted, rest.trim() ? rest.trim().split('\n')[0].trimEnd() : undefined);
  }

  id(): string {
    return this.expect(ID, 'a node')[0];
  }

  quoted(): string | undefined {
    return this.take(QUOTED)?.[1];
  }

  /** A text in brackets, as it is written, if one follows. */
  bracketed(): { label: string; shape: string } | undefined {
    const start = this.take(/(?=[[({>])/y)?.index;
    if (start === undefined) return undefined;
    for (const [open, close, shape] of BRACKETS) {
      if (!this.text.startsWith(open, start)) continue;
      this.at = start + open.length;
      const quoted = this.quoted();
      if (quoted !== undefined && this.take(/\s*/y) && this.take(close)) return { label: quoted, shape };
      const end = this.#closingBracket(start);
      const textEnd = (close.lastIndex = end - open.length + 1);
      if (textEnd < start + open.length || !close.test(this.text)) continue;
      this.at = end + 1;
      return { label: this.text.slice(start + open.length, textEnd), shape };
    }
    this.at = start;
    throw this.unexpected('a text with its closing bracket');
  }

  /** The place of the bracket that closes the one at `start`, or -1. */
  #closingBracket(start: number): number {
    const { text } = this;
    const [open, close] = text[start] === '(' ? '()' : text[start] === '{' ? '{}' : '[]';
    for (let [at, depth] = [start + 1, 1]; at < text.length; at++) {
      if (text[at] === open) depth++;
      else if (text[at] === close && !--depth) return at;
    }
    return -1;
  }
}
