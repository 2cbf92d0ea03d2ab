// Graphviz's plain labels and their escapes.

import { joinLines, type Align, type AlignedText } from '../cards.js';
import { decodeEntities, stripTags } from '../markup.js';

/** The values of `\N`, `\G` and the like. */
export type Names = Record<string, string>;

const ALIGN_OF: Record<string, Align> = { n: 'center', l: 'left', r: 'right' };

/** A label that was written in angle brackets. As a string, it is a plain label with the same words. */
export class HtmlLabel {
  constructor(readonly source: string) {}

  get hasTable(): boolean {
    return /<table/i.test(this.source);
  }

  toString(): string {
    return stripTags(this.source).replaceAll('\\', '\\\\');
  }
}

/** A name's own `\n`, `\l` and `\r` end lines too. Its other backslashes are text. */
function withNames(label: string, names: Names): string {
  return label.replace(
    /\\(.)/g,
    (escape, letter: string) => names[letter]?.replace(/\\[nlr\\]?/g, (own) => own.padEnd(2, '\\')) ?? escape,
  );
}

/** The escape at the end of a line says how that line is aligned. */
export function readLabel(label: string, names: Names): AlignedText {
  const lines: { text: string; align: Align }[] = [];
  let text = '';
  for (const [token, letter] of withNames(label, names).matchAll(/\\(.)|\n|[^\\\n]+|\\/g)) {
    const align = token === '\n' ? 'center' : ALIGN_OF[letter];
    if (align) lines.push({ text: decodeEntities(text), align });
    text = align ? '' : text + (letter ?? token);
  }
  if (text) lines.push({ text: decodeEntities(text), align: 'center' });
  return joinLines(lines);
}

export function expandLabel(label: unknown, names: Names): string {
  return readLabel(String(label), names).text;
}
