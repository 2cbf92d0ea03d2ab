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

/** Braces that do not match are forgiven. In an HTML label, angle brackets hold tags and not ports, and tables stay whole. */
function parseFields(label: string, isHtml: boolean): Field[] {
  const open: Field[][] = [[{ text: '' }]];
  let tables = 0;
  for (const [token] of label.matchAll(TOKEN)) {
    const fields = open.at(-1)!;
    const field = fields.at(-1)!;
    if (isHtml && /^<\/?table\b/i.test(token)) tables += token[1] === '/' ? -1 : 1;
    if (tables > 0) field.text += token;
    else if (token === '|') fields.push({ text: '' });
    else if (token === '{') checkLimit(open.push((field.fields = [{ text: '' }])), MAX_DEPTH, 'levels of nesting');
    else if (token === '}') open.length = Math.max(1, open.length - 1);
    else if (!isHtml && token.length > 1 && token[0] === '<') field.port = token.slice(1, -1).trim();
    else field.text += token[0] === '\\' ? token : token.replace(/\s+/g, ' ');
  }
  return open[0];
}

/** Whether there are bars or braces outside the label's tables. */
export function hasFields({ source }: HtmlLabel): boolean {
  const [first, second] = parseFields(source, true);
  return !!(second ?? first.fields);
}

/** The rows of a table that fills a field are the record's own, so that their columns line up. */
function rowsFor(cell: Cell): Row[] {
  return cell.rows?.length ? cell.rows : [{ cells: [cell] }];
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
      const rows = field.fields ? rowsOf(field.fields) : rowsFor(cellOf(field));
      if (i) rows[0].divider = true;
      return rows;
    });
  const rowsOf = (fields: Field[]): Row[] =>
    fields.length === 1 && fields[0].fields ? down(fields[0].fields) : [{ cells: across(fields) }];
  const fields = parseFields(isHtml ? label.source : label, isHtml);
  return isColumn ? down(fields) : rowsOf(fields);
}
