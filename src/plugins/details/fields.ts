// A record's fields as plain text. Whatever is cut short says so.

import type { Translate } from '../../plugin.js';

export type Field = [name: string, value: string];

const MAX_VALUE_LENGTH = 600;
const MAX_ITEMS = 30;
const MAX_DEPTH = 2;

/** Unlike JSON, this copes with cycles, and its work is bounded. */
function formatValue(value: unknown, translate: Translate, depth = 0): string {
  if (typeof value !== 'object' || !value) return String(value);
  if (value instanceof Date) return Number.isNaN(+value) ? String(value) : value.toISOString();
  if (depth >= MAX_DEPTH) return '…';
  const isList = Array.isArray(value) || value instanceof Set;
  const entries: [unknown, unknown][] = isList || value instanceof Map ? [...value.entries()] : Object.entries(value);
  const texts: string[] = [];
  let length = 0;
  for (const [key, item] of entries.slice(0, MAX_ITEMS)) {
    const text = (isList ? '' : `${String(key)}: `) + shorten(formatValue(item, translate, depth + 1), translate);
    length += text.length;
    if (texts.length && length > MAX_VALUE_LENGTH) break;
    texts.push(text);
  }
  const count = (entries.length - texts.length).toLocaleString();
  if (texts.length < entries.length) texts.push(translate('detailsMore', '{count} more…', { count }));
  const text = texts.join(', ');
  return !depth ? text : isList ? `[${text}]` : `{${text}}`;
}

function shorten(text: string, translate: Translate): string {
  if (text.length <= MAX_VALUE_LENGTH) return text;
  // The cut must not split a surrogate pair.
  const start = text.slice(0, MAX_VALUE_LENGTH).replace(/[\ud800-\udbff]$/, '');
  return translate('detailsCut', '{start}… ({count} characters in all)', {
    start,
    count: text.length.toLocaleString(),
  });
}

export function fieldsOf(record: object, isLeftOut: (name: string) => boolean, translate: Translate): Field[] {
  return Object.entries(record).flatMap(([name, value]): Field[] => {
    if (isLeftOut(name) || value == null || typeof value === 'function') return [];
    const text = typeof value === 'string' ? shorten(value, translate) : formatValue(value, translate);
    return text ? [[name, text]] : [];
  });
}
