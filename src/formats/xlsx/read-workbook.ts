// Office Open XML workbooks (ECMA-376). Only the stored values of cells are read; a formula is never looked at.

import { GraphError } from '../../errors.js';
import { checkLimit, MAX_BYTES, MAX_COLUMNS, MAX_LINKS, MAX_VALUES } from '../limits.js';
import type { Steps } from '../../steps.js';
import type { Row } from '../tables/rows.js';
import type { Sheet } from '../tables/sheets.js';
import { walkPieces, type XmlElement, type XmlVisitor } from '../xml/walk.js';
import { Zip } from './zip.js';

const MS_PER_DAY = 86_400_000;
/** The serial number of 1 January 1970 in each date system. */
const [UNIX_EPOCH, UNIX_EPOCH_1904] = [25_569, 24_107];

function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31);
  return /[dy]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
}

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{0,4}/.exec(reference)![0]) column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** Whether an element is part of a string. Japanese workbooks keep a reading aid in `rPh`, which is not. */
function isStringPart({ name, parent }: XmlElement): boolean {
  return name === 't' && parent?.name !== 'rPh';
}

function unescape(text: string): string {
  return text
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim()
    .normalize();
}

/** A table may start in any column, and notes may stand to the right of it. */
function align(rows: Row[]): Row[] {
  let [left, right] = [Infinity, 0];
  for (const { cells } of rows)
    [left, right] = [Math.min(left, cells.findIndex(Boolean)), Math.max(right, cells.length)];
  for (const row of rows) {
    row.cells.splice(0, left);
    row.width = right - left;
  }
  return rows;
}

class WorkbookReader {
  readonly #strings: string[] = [];
  /** For each cell style, whether it shows a date. */
  readonly #dateStyles: boolean[] = [];
  #epoch = UNIX_EPOCH;
  #cells = 0;
  #characters = 0;

  constructor(private readonly zip: Zip) {}

  *read(): Steps<Sheet[]> {
    const parts = new Map<string, string>();
    yield* this.#walk(
      'xl/_rels/workbook.xml.rels',
      'Relationships',
      ({ attributes: { Id = '', Type = '', Target = '' } }) => {
        const path = Target[0] === '/' ? Target.slice(1) : `xl/${Target}`;
        const type = Type.slice(Type.lastIndexOf('/') + 1);
        parts.set(type === 'worksheet' ? Id : `/${type}`, path);
      },
    );
    const listed: { name: string; path: string }[] = [];
    yield* this.#walk('xl/workbook.xml', 'workbook', ({ name, attributes }) => {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) this.#epoch = UNIX_EPOCH_1904;
      const path = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (name === 'sheet' && path && !/hidden/i.test(attributes.state ?? ''))
        listed.push({ name: attributes.name ?? '', path });
    });
    if (parts.has('/sharedStrings')) yield* this.#readStrings(parts.get('/sharedStrings')!);
    if (parts.has('/styles')) yield* this.#readStyles(parts.get('/styles')!);
    const sheets = [];
    for (const { name, path } of listed) sheets.push({ name, rows: yield* this.#readRows(path) });
    return sheets;
  }

  *#walk(path: string, root: string, close: XmlVisitor['close']): Steps {
    try {
      const steps = walkPieces(this.zip.text(path), root, { open() {}, close });
      while (!steps.next().done) yield this.zip.progress / 2;
    } catch (error) {
      if (!(error instanceof GraphError) || error.code === 'too-large') throw error;
      throw new GraphError('parse-error', `${path}: ${error.message}`);
    }
  }

  *#readStrings(path: string): Steps {
    let text = '';
    yield* this.#walk(path, 'sst', (element) => {
      if (isStringPart(element)) text += element.text;
      if (element.name !== 'si') return;
      checkLimit(this.#strings.push(unescape(text)), MAX_VALUES, 'cells');
      text = '';
    });
  }

  *#readStyles(path: string): Steps {
    const codes = new Map<string | undefined, string | undefined>();
    yield* this.#walk(path, 'styleSheet', ({ name, parent, attributes: { numFmtId, formatCode } }) => {
      if (name === 'numFmt') codes.set(numFmtId, formatCode);
      if (parent?.name === 'cellXfs') this.#dateStyles.push(isDateFormat(Number(numFmtId), codes.get(numFmtId)));
    });
  }

  /** A cell's value as the text that a CSV file would have. Dates are in ISO 8601. */
  #textOf(value: string, { t: type = 'n', s: style }: XmlElement['attributes']): string {
    if (!value || type === 'e') return '';
    if (type === 's') return this.#strings[+value] ?? '';
    if (type === 'b') return String(value === '1');
    if (type !== 'n' || Number.isNaN(+value)) return unescape(value);
    const date =
      this.#dateStyles[Number(style)] &&
      new Date(Math.round(((+value - this.#epoch) * MS_PER_DAY) / 1000) * 1000).toJSON();
    // Excel stores 17 digits, and shows 15.
    return date
      ? date.replace(/(T00:00:00)?\.000Z$/, '')
      : /^-?\d+$/.test(value)
        ? value
        : String(+(+value).toPrecision(15));
  }

  *#readRows(path: string): Steps<Row[]> {
    const rows: Row[] = [];
    let cells: string[] = [];
    let [value, column, line] = ['', -1, 0];
    yield* this.#walk(path, 'worksheet', (element) => {
      const { name, attributes } = element;
      if (name === 'v' || isStringPart(element)) value += element.text;
      else if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        const text = this.#textOf(value, attributes);
        value = '';
        if (!text || column < 0) return;
        checkLimit(column, MAX_COLUMNS, 'columns');
        // Many cells may share one long string.
        checkLimit((this.#characters += text.length), MAX_BYTES, 'bytes after unpacking');
        while (cells.length < column) cells.push('');
        cells[column] = text;
      } else if (name === 'row') {
        line = Number(attributes.r) || line + 1;
        checkLimit((this.#cells += cells.length), MAX_VALUES, 'cells');
        if (cells.length) checkLimit(rows.push({ line, cells: cells.slice(), width: 0 }), MAX_LINKS + 100, 'rows');
        [cells, column] = [[], -1];
      }
    });
    return align(rows);
  }
}

/** The visible sheets of a workbook. */
export function readWorkbook(bytes: Uint8Array): Steps<Sheet[]> {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 4096));
  const refuse = (what: string): never => {
    throw new GraphError('unknown-format', `This is ${what}.`);
  };
  const other = 'a ZIP archive, but not an Excel workbook. Unpack it, or export a Gephi project as GEXF';
  if (start.includes('opendocument.spreadsheet')) refuse('an OpenDocument spreadsheet. Save it as .xlsx or CSV');
  let zip;
  try {
    zip = new Zip(bytes);
  } catch (error) {
    if (/\[Content_Types\]|xl\/|docProps\/|_rels\//.test(start)) throw error;
  }
  if (zip?.has('xl/workbook.bin')) refuse('a binary Excel workbook (.xlsb). Save it as .xlsx or CSV');
  return zip?.has('xl/workbook.xml') ? new WorkbookReader(zip).read() : refuse(other);
}
