// The attributes and methods of a class, as UML writes them.

import { compact, type Cell, type Row } from '../cards.js';
import { decodeEntities } from '../markup.js';
import { withGenerics } from './scanner.js';

export interface Member extends Cell {
  text: string;
}

export interface Members {
  annotations: string[];
  attributes: Member[];
  methods: Member[];
}

/** A member with brackets is a method. `$` at its end, or after the brackets, makes it static, and `*` abstract. */
export function addMember({ annotations, attributes, methods }: Members, line: string): void {
  const written = line.trim();
  const annotation = /^<<(.*)>>$/.exec(written)?.[1];
  if (annotation !== undefined) annotations.push(annotation.trim());
  if (annotation !== undefined || !written) return;
  const visibility = /^[-+#~]?/.exec(written)![0];
  let text = written.slice(visibility.length);
  const close = text.lastIndexOf(')') + 1;
  const at = close && /[$*]/.test(text[close] ?? '') ? close : text.length - 1;
  const mark = /[$*]/.test(text[at] ?? '') ? text[at] : '';
  if (mark) text = text.slice(0, at) + text.slice(at + 1);
  const result = close ? text.slice(close).trim() : '';
  if (result && !/^(:|->|;$)/.test(result)) text = `${text.slice(0, close)} : ${result}`;
  text = decodeEntities(withGenerics(text.trimEnd()).replace(/(?<!&)#(\d+;)/g, '&#$1'));
  (close ? methods : attributes).push(
    compact({ text: visibility + text, underline: mark === '$', italic: mark === '*' }),
  );
}

export function rowsOf({ attributes, methods }: Members): Row[] {
  return [...attributes, ...methods].map((member, i) =>
    compact({ cells: [{ ...member, align: 'left' as const }], divider: i > 0 && i === attributes.length }),
  );
}
