// Office Open XML workbooks (ECMA-376). Only the stored values of cells are read; a formula is never looked at.

import { GraphError } from '../../errors.js';
import { checkLimit, MAX_BYTES, MAX_COLUMNS, MAX_LINKS, MAX_VALUES } from '../limits.js';
import type { Steps } from '../../steps.js';
import type { Row, Stored } from '../tables/rows.js';
import type { Sheet } from '../tables/sheets.js';
import { Cases } from '../wording.js';
import { walkPieces, type XmlElement, type XmlVisitor } from '../xml/walk.js';
import { numberFormat, showCode, showDate, type NumberFormat } from './number-formats.js';
import { Zip } from './zip.js';

const OTHER_ARCHIVE = 'a ZIP archive, but not an Excel workbook. Unpack it, or export a Gephi project as GEXF';

interface Relationship {
  id: string;
  /** The last word of its type, which is the same in strict and transitional workbooks. */
  type: string;
  path: string;
}

function refuse(what: string): never {
  throw new GraphError('unknown-format', `This is ${what}.`);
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
function align(rows: Row[]): void {
  let [left, right] = [Infinity, 0];
  for (const { cells } of rows)
    [left, right] = [Math.min(left, cells.findIndex(Boolean)), Math.max(right, cells.length)];
  for (const row of rows) {
    row.cells.splice(0, left);
    row.values!.splice(0, left);
    row.width = right - left;
  }
}

class WorkbookReader {
  readonly #strings: string[] = [];
  /** The number format of each cell style. */
  readonly #formats: NumberFormat[] = [];
  #is1904 = false;
  #cells = 0;
  #characters = 0;

  constructor(private readonly zip: Zip) {}

  *read(): Steps<Sheet[]> {
    const pathOf = (parts: Relationship[], wanted: string): string | undefined =>
      parts.find(({ type }) => type === wanted)?.path;
    const main = pathOf(yield* this.#relationshipsOf(''), 'officeDocument') ?? 'xl/workbook.xml';
    if (main.endsWith('.bin') || this.zip.has('xl/workbook.bin'))
      refuse('a binary Excel workbook (.xlsb). Save it as .xlsx or CSV');
    if (!this.zip.has(main) || /^(word|ppt|visio)\//.test(main)) refuse(OTHER_ARCHIVE);
    const parts = yield* this.#relationshipsOf(main);
    const worksheets = new Map(parts.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
    const sheets = new Map<Sheet, string>();
    yield* this.#walk(main, 'workbook', ({ name, attributes }) => {
      if (name === 'workbookPr') this.#is1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      const path = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (name !== 'sheet' || !path) return;
      const isHidden = /hidden/i.test(attributes.state ?? '');
      sheets.set(
        { name: attributes.name ?? '', rows: [], isHidden, uncalculated: new Cases(), failed: new Cases() },
        path,
      );
    });
    const [strings, styles] = [pathOf(parts, 'sharedStrings'), pathOf(parts, 'styles')];
    if (strings) yield* this.#readStrings(strings);
    if (styles) yield* this.#readStyles(styles);
    for (const [sheet, path] of sheets) if (!sheet.isHidden) yield* this.#readRows(sheet, path);
    return [...sheets.keys()];
  }

  /** The parts to which a part refers, or the package itself if `source` is empty (ECMA-376 part 2). */
  *#relationshipsOf(source: string): Steps<Relationship[]> {
    const list = source.replace(/[^/]*$/, '_rels/$&.rels');
    const parts: Relationship[] = [];
    if (!this.zip.has(list)) return parts;
    yield* this.#walk(list, 'Relationships', ({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => {
      if (Target && TargetMode !== 'External')
        parts.push({ id: Id, type: Type.split('/').at(-1)!, path: this.#resolve(Target, source) });
    });
    return parts;
  }

  /** A target is a URI relative to its source. Archives differ in whether their names keep its escapes. */
  #resolve(target: string, source: string): string {
    const steps = /^[/\\]/.test(target) ? [] : source.split('/').slice(0, -1);
    for (const step of target.split(/[/\\]/)) {
      if (step === '..') steps.pop();
      else if (step && step !== '.') steps.push(step);
    }
    const path = steps.join('/');
    try {
      return this.zip.has(path) ? path : decodeURIComponent(path);
    } catch {
      return path;
    }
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
      // Conditional formats have a `numFmt` too, whose id may be that of a cell's.
      if (name === 'numFmt' && parent?.name === 'numFmts') codes.set(numFmtId, formatCode);
      if (parent?.name === 'cellXfs') this.#formats.push(numberFormat(Number(numFmtId), codes.get(numFmtId)));
    });
  }

  /** A cell's text, as a CSV file would have it, and its value if that is no text. Dates are text in ISO 8601. */
  #contentOf(value: string, { t: type = 'n', s: style = '0' }: XmlElement['attributes']): [string, Stored?] {
    if (!value || type === 'e') return [''];
    if (type === 's') return [this.#strings[+value] ?? ''];
    if (type === 'b') {
      const isTrue = /^(1|true)$/i.test(value.trim());
      return [String(isTrue), isTrue];
    }
    if (type === 'd') return [value.trim().replace(/(T00:00:00)?(\.0+)?Z?$/, '')];
    if (type !== 'n' || Number.isNaN(+value)) return [unescape(value)];
    const format = this.#formats[+style];
    const date = typeof format === 'string' && showDate(+value, format, this.#is1904);
    if (date) return [date];
    // Excel stores 17 digits, and shows 15.
    const text = /^-?\d+$/.test(value) ? value : String(+(+value).toPrecision(15));
    return [typeof format === 'object' && /^\d+$/.test(text) ? showCode(text, format.pattern) : text, +text];
  }

  *#readRows(sheet: Sheet, path: string): Steps {
    const { rows } = sheet;
    let cells: string[] = [];
    let values: Stored[] = [];
    let [value, column, line] = ['', -1, 0];
    let hasFormula = false;
    yield* this.#walk(path, 'worksheet', (element) => {
      const { name, attributes } = element;
      if (name === 'v' || isStringPart(element)) value += element.text;
      // A formula may give empty text, which is a stored value.
      if (name === 'f') hasFormula = true;
      else if (name === 'v' && element.parent?.attributes.t === 'str') hasFormula = false;
      else if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        const [text, stored] = this.#contentOf(value, attributes);
        if (attributes.t === 'e' || (hasFormula && !value)) {
          const place = attributes.r?.slice(0, 12) ?? `one in row ${line + 1}`;
          (value ? sheet.failed : sheet.uncalculated).add(place);
        }
        value = '';
        hasFormula = false;
        if (!text || column < 0) return;
        checkLimit(column + 1, MAX_COLUMNS, 'columns');
        // Many cells may share one long string.
        checkLimit((this.#characters += text.length), MAX_BYTES, 'bytes after unpacking');
        while (cells.length < column) cells.push('');
        cells[column] = text;
        if (stored !== undefined) values[column] = stored;
      } else if (name === 'row') {
        line = Number(attributes.r) || line + 1;
        checkLimit((this.#cells += cells.length), MAX_VALUES, 'cells');
        if (cells.length)
          checkLimit(
            rows.push({ line, cells: cells.slice(), values: values.slice(), width: 0 }),
            MAX_LINKS + 100,
            'rows',
          );
        [cells, values, column] = [[], [], -1];
      }
    });
    align(rows);
  }
}

/** The sheets of a workbook. */
export function readWorkbook(bytes: Uint8Array): Steps<Sheet[]> {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 4096));
  if (start.includes('opendocument.spreadsheet')) refuse('an OpenDocument spreadsheet. Save it as .xlsx or CSV');
  let zip;
  try {
    zip = new Zip(bytes);
  } catch (error) {
    if (/\[Content_Types\]|xl\/|docProps\/|_rels\//.test(start)) throw error;
  }
  return zip ? new WorkbookReader(zip).read() : refuse(OTHER_ARCHIVE);
}
