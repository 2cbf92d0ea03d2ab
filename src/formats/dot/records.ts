// The labels of the shapes `record` and `Mrecord`.

import { compact, type Cell, type Row } from '../cards.js';
import { checkLimit, MAX_DEPTH } from '../limits.js';
import { readHtml } from './html.js';
import { HtmlLabel, readLabel, type Names } from './labels.js';

/** A text with its port, or the fields in a pair of braces, which run the other way. */
interface Field {
  text: string;
  port?: string;
  fields?: Field[];
}

const TOKEN = /\\.|<[^<>]*>|[|{}]|[^\\<|{}]+|[^]/g;

/** The fields without ports and braces, joined by bars. */
export function flattenRecord(label: string): string {
  const fields = [''];
  for (const [token] of label.matchAll(TOKEN)) {
    if (token === '|') fields.push('');
    else if (!/^([{}]|<[^]*>)$/.test(token)) fields[fields.length - 1] += token;
  }
  return fields
    .map((field) => field.trim().replace(/(?<!\\)\\[nlr]?$/, ''))
    .filter(Boolean)
    .join(' | ');
}

/** Braces that do not match are forgiven. In an HTML label, angle brackets hold tags and not ports. */
function parseFields(label: string, isHtml: boolean): Field[] {
  const open: Field[][] = [[{ text: '' }]];
  for (const [token] of label.matchAll(TOKEN)) {
    const fields = open.at(-1)!;
    const field = fields.at(-1)!;
    if (token === '|') fields.push({ text: '' });
    else if (token === '{') checkLimit(open.push((field.fields = [{ text: '' }])), MAX_DEPTH, 'levels of nesting');
    else if (token === '}') open.length = Math.max(1, open.length - 1);
    else if (!isHtml && token.length > 1 && token[0] === '<') field.port = token.slice(1, -1).trim();
    else field.text += token[0] === '\\' ? token : token.replace(/\s+/g, ' ');
  }
  return open[0];
}

/** A record is a row of fields, or with `isColumn` a column of them. Each pair of braces turns that. */
export function readRecord(label: string | HtmlLabel, names: Names, isColumn: boolean): Row[] {
  const isHtml = label instanceof HtmlLabel;
  const cellOf = ({ text, port }: Field): Cell => {
    if (isHtml) return readHtml(text, names).cell;
    // An escaped space stays.
    return compact({ ...readLabel(text.replace(/^ +|(?<![\\ ]) +$/g, ''), names), id: port || undefined });
  };
  const across = (fields: Field[]): Cell[] =>
    fields.map((field, i) =>
      compact({ ...(field.fields ? { rows: down(field.fields) } : cellOf(field)), divider: i > 0 }),
    );
  const down = (fields: Field[]): Row[] =>
    fields.flatMap((field, i) => {
      const rows = field.fields ? rowsOf(field.fields) : [{ cells: [cellOf(field)] }];
      if (i) rows[0].divider = true;
      return rows;
    });
  const rowsOf = (fields: Field[]): Row[] =>
    fields.length === 1 && fields[0].fields ? down(fields[0].fields) : [{ cells: across(fields) }];
  const fields = parseFields(isHtml ? label.source : label, isHtml);
  return isColumn ? down(fields) : rowsOf(fields);
}
