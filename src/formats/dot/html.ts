// Graphviz's HTML-like labels: styled text, and tables.

import { compact, joinLines, type Align, type Cell, type Row, type TextStyle } from '../cards.js';
import { checkLimit, MAX_COLUMNS, MAX_DEPTH } from '../limits.js';
import { decodeEntities } from '../markup.js';
import { toFill, toInk } from './colors.js';
import type { Names } from './labels.js';

type Attributes = Record<string, string | undefined>;

interface Tag {
  name: string;
  attributes: Attributes;
  children: (Tag | string)[];
}

interface Line {
  text: string;
  align?: Align;
  /** That of its first word, since a cell has one style. */
  style?: TextStyle;
  /** Where another style starts in the text, if it does so between two words. */
  turn?: { at: number; style: TextStyle };
  endsInSpace?: boolean;
}

export interface HtmlContent {
  cell: Cell;
  /** The attributes of the outermost table, if the label is one. */
  table?: Attributes;
  /** The two parts of a line that changes its style, such as a column's name and its type in grey. */
  parts?: Cell[];
}

const TOKEN = /<!--[^]*?(?:-->|$)|<(\/?)\s*(\w+)\b([^<>]*)>|[^<]+|</g;
const ATTRIBUTE = /\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const EMPTY_TAG = /^(br|hr|vr|img)$/;
const STYLE_OF = new Map(Object.entries({ b: 'bold', i: 'italic', u: 'underline' }));

function parseTags(html: string): Tag {
  const open: Tag[] = [{ name: '', attributes: {}, children: [] }];
  for (const [token, slash, word, rest] of html.matchAll(TOKEN)) {
    const name = word?.toLowerCase();
    if (!name) {
      if (!token.startsWith('<!--')) open.at(-1)!.children.push(token);
    } else if (slash) {
      const depth = open.findLastIndex((tag) => tag.name === name);
      if (depth > 0) open.length = depth;
    } else {
      const pairs = Array.from(rest.matchAll(ATTRIBUTE), ([, key, a, b]) => [key.toLowerCase(), a ?? b]);
      const tag = { name, attributes: Object.fromEntries(pairs), children: [] };
      open.at(-1)!.children.push(tag);
      if (!EMPTY_TAG.test(name) && !rest.endsWith('/')) checkLimit(open.push(tag), MAX_DEPTH, 'levels of nesting');
    }
  }
  return open[0];
}

function alignOf(word = ''): Align | undefined {
  return /^(left|center|right)$/i.test(word) ? (word.toLowerCase() as Align) : undefined;
}

function spanOf(text: string | undefined): number | undefined {
  return +text! > 1 ? Math.min(Math.floor(+text!), MAX_COLUMNS) : undefined;
}

/** Pictures are left out, but in a schema those of keys carry the meaning. */
function keyIn(src = ''): string {
  const kind = /(primary|foreign)[-_]?key/i.exec(src)?.[1];
  return kind ? `${kind[0].toUpperCase()}K ` : '';
}

/** A schema keeps room for a key's picture before each name. With the key after it, the names line up without that. */
function withKeyLast(cells: Cell[]): Cell[] {
  const [key, name] = cells;
  if (cells.length !== 2 || !/^([PF]K)?$/.test(key.text ?? '-') || key.id || key.fill || name.divider) return cells;
  return key.text ? [name, { ...key, align: 'right' }] : [name];
}

const tagsIn = ({ children }: Tag): Tag[] => children.filter((child) => typeof child !== 'string');

/** Lines that differ in style become rows. */
function cellOfLines(all: Line[], { align, balign }: Attributes): Cell {
  const lines = all.map((line) => ({
    ...line,
    text: decodeEntities(line.text.replace(/[ \t\r\n]+/g, ' ').trim()),
    align: line.align ?? (all.length > 1 ? alignOf(balign) : undefined) ?? alignOf(align) ?? 'center',
  }));
  if (lines.length > 1 && !lines.at(-1)!.text) lines.pop();
  const written = lines.filter(({ text }) => text);
  const styles = new Set(written.map(({ style }) => JSON.stringify(style)));
  if (styles.size < 2) return { ...joinLines(lines), ...written[0]?.style };
  return { rows: written.map(({ text, align, style }) => ({ cells: [{ text, align, ...style }] })) };
}

function addText(line: Line, text: string, style: TextStyle): void {
  if (text.trim()) {
    line.style ??= style;
    const startsWord = line.endsInSpace || /^\s/.test(text);
    if (startsWord && JSON.stringify(style) !== JSON.stringify(line.style))
      line.turn ??= { at: line.text.length, style };
  }
  line.text += text;
  line.endsInSpace = /\s/.test(text.slice(-1));
}

function partsOf({ text, style, turn }: Line): Line[] | undefined {
  return (
    turn && [
      { text: text.slice(0, turn.at), style },
      { text: text.slice(turn.at), style: turn.style },
    ]
  );
}

function contentOf(holder: Tag, outerStyle: TextStyle, names: Names): HtmlContent {
  const lines: Line[] = [{ text: '' }];
  let content: HtmlContent | undefined;
  const visit = ({ children }: Tag, style: TextStyle): void => {
    for (const child of children) {
      const line = lines.at(-1)!;
      if (typeof child === 'string')
        addText(
          line,
          child.replace(/\\([A-Z])/g, (escape, letter: string) => names[letter] ?? escape),
          style,
        );
      else if (child.name === 'img') line.text += keyIn(child.attributes.src);
      else if (child.name === 'br') {
        line.align = alignOf(child.attributes.align);
        lines.push({ text: '' });
      } else if (child.name === 'table') content ??= tableOf(child, style, names);
      else if (STYLE_OF.has(child.name)) visit(child, { ...style, [STYLE_OF.get(child.name)!]: true });
      else visit(child, child.attributes.color ? compact({ ...style, color: toInk(child.attributes.color) }) : style);
    }
  };
  visit(holder, outerStyle);
  if (content) return content;
  const parts =
    lines.length === 1 ? partsOf(lines[0])?.map((part) => cellOfLines([part], holder.attributes)) : undefined;
  return { cell: cellOfLines(lines, holder.attributes), parts };
}

function tableOf(tag: Tag, style: TextStyle, names: Names): HtmlContent {
  const table = tag.attributes;
  const hasSide = (cell: Tag | undefined, side: string): boolean => {
    if (cell?.name !== 'td') return false;
    const { border = table.cellborder ?? table.border ?? 1, sides = 'ltrb', style = '' } = cell.attributes;
    return +border > 0 && sides.toLowerCase().includes(side) && !/invis/i.test(style);
  };
  // The first cell of a row may stand beside one from a row above.
  let hasTallCell = false;
  const cellOf = (td: Tag, before: Tag | undefined, { cell, table: inner }: HtmlContent): Cell => {
    const { port, bgcolor, colspan, rowspan } = td.attributes;
    const isRuled = before?.name === 'vr' || table.columns === '*' || hasSide(td, 'l') || hasSide(before, 'r');
    return compact({
      ...cell,
      id: port ?? inner?.port ?? cell.id,
      fill: toFill(inner?.bgcolor ?? (bgcolor === table.bgcolor ? undefined : bgcolor)) ?? cell.fill,
      columnSpan: spanOf(colspan),
      rowSpan: spanOf(rowspan),
      divider: (!!before || hasTallCell) && isRuled,
    });
  };
  const isList = tagsIn(tag).every((tr) => tagsIn(tr).length < 2);
  const rowOf = (tags: Tag[]): Row => {
    const cells: Cell[] = [];
    for (const [i, td] of tags.entries()) {
      if (td.name !== 'td') continue;
      const content = contentOf(td, style, names);
      const cell = cellOf(td, tags[i - 1], content);
      // In a table of one column, the parts of its lines can be two columns.
      if (isList && content.parts && cell.align === 'left')
        return compact({ id: cell.id, cells: content.parts.map((part) => compact({ ...part, fill: cell.fill })) });
      cells.push(cell);
    }
    return { cells };
  };
  const rows: Row[] = [];
  let isRuled = false;
  for (const tr of tagsIn(tag)) {
    isRuled ||= tr.name === 'hr';
    if (tr.name !== 'tr') continue;
    const parts = tagsIn(tr);
    const row = rowOf(parts);
    isRuled ||= table.rows === '*' || parts.some((td) => hasSide(td, 't'));
    rows.push(compact({ ...row, divider: isRuled && rows.length > 0 }));
    isRuled = parts.some((td) => hasSide(td, 'b'));
    hasTallCell ||= row.cells.some(({ rowSpan }) => rowSpan);
  }
  if (rows.length === 1) rows[0].cells = withKeyLast(rows[0].cells);
  // A table of one cell is only a frame.
  const isFrame = rows.length === 1 && rows[0].cells.length === 1;
  return { cell: isFrame ? rows[0].cells[0] : { rows }, table };
}

export function readHtml(html: string, names: Names): HtmlContent {
  return contentOf(parseTags(html), {}, names);
}
