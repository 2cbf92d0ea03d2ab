import { describe, type Reporter } from '../../errors.js';
import { isPause, type Steps } from '../../steps.js';
import type { Reading } from '../types.js';
import { isCode, Misfit } from '../values.js';
import type { Row } from './rows.js';

/** A cell's value, or undefined for one that has none. */
export type Converter = (cell: string) => unknown;

const WITH_POINT = /^[+-]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?(e[+-]?\d+)?$/i;
const NO_NUMBER = /^(-|n\/?a|nan|null|none|[+-]?inf(inity)?|#[\w/]+[!?]?)$/i;
/** More words than this, unless they are all the same, make a column one of text. */
const MAX_MISFIT_SHARE = 0.1;
const SWITCH = /^(true|false)$/i;

/** Spreadsheets write a true minus sign and no-break spaces, and some keyboards full-width digits. */
function plain(cell: string): string {
  return /^[\d.]*$/.test(cell) ? cell : cell.normalize('NFKC').replace('−', '-');
}

const asText: Converter = (cell) => cell || undefined;
const asSwitch: Converter = (cell) => (cell ? cell.toLowerCase() === 'true' : undefined);

function asNumber(decimalMark: string): Converter {
  const grouping = decimalMark === '.' ? /[, '’]/g : /[. '’]/g;
  return (cell) => {
    const number = cell ? +plain(cell).replace(grouping, '').replace(',', '.') : NaN;
    return Number.isFinite(number) ? number : undefined;
  };
}

/** Whether the cell is a number, or one of the words for a missing number. */
export function fitsNumbers(cell: string): boolean {
  return WITH_POINT.test(plain(cell)) || WITH_COMMA.test(plain(cell)) || NO_NUMBER.test(cell);
}

/** Learns what the cells of a column, or of a matrix, have in common. */
export class CellSurvey {
  numbers = 0;
  switches = 0;
  texts = 0;
  /** How many numbers can be read only with a decimal point, or only with a decimal comma. */
  points = 0;
  commas = 0;
  /** The first cell, such as `1,234`, whose value depends on the decimal mark, and the first that is no number. */
  ambiguous?: [line: number, cell: string];
  firstText?: [line: number, cell: string];
  #hasCodes = false;
  #textsDiffer = false;

  add(written: string, line: number): void {
    if (!written) return;
    const cell = plain(written);
    const [point, comma] = [WITH_POINT.test(cell), WITH_COMMA.test(cell)];
    if (point || comma) {
      this.numbers++;
      this.#hasCodes ||= isCode(cell);
      if (!comma) this.points++;
      else if (!point) this.commas++;
      else if (!this.ambiguous && /[.,]/.test(cell)) this.ambiguous = [line, written];
    } else if (SWITCH.test(cell)) this.switches++;
    else if (!NO_NUMBER.test(cell)) {
      if (!this.texts++) this.firstText = [line, written];
      this.#textsDiffer ||= written !== this.firstText![1];
    }
  }

  get isNumeric(): boolean {
    return this.numbers > 0 && !this.texts && !this.switches && !this.#hasCodes;
  }

  /** `others` are all the surveys of the file, which settle the decimal mark where this one cannot. */
  converter(name: string, others: CellSurvey[], delimiter: string, { reporter }: Reading): Converter {
    if (this.switches && !this.numbers && !this.texts)
      return (cell) => (SWITCH.test(cell) ? asSwitch(cell) : undefined);
    if (this.isNumeric) return this.#numberConverter(others, delimiter, reporter);
    if (!this.firstText || this.numbers <= this.texts || /^(id|name|label)$/i.test(name)) return asText;
    const [line, cell] = this.firstText;
    if (
      (this.texts > Math.max(1, MAX_MISFIT_SHARE * this.numbers) && this.#textsDiffer) ||
      this.switches ||
      this.#hasCodes
    ) {
      reporter.warn('guessed', `${describe(name)} is read as text, because line ${line} has ${describe(cell)}.`);
      return asText;
    }
    const more = this.texts > 1 ? `, and ${this.texts - 1} more lines have text` : '';
    const problem = `${describe(name)} holds numbers, but line ${line} has ${describe(cell)}${more}`;
    reporter.warn('guessed', `${problem}. Such values are kept in ${describe(`${name}_`)}.`);
    const toNumber = this.#numberConverter(others, delimiter, reporter);
    return (cell) => (!cell || fitsNumbers(cell) ? toNumber(cell) : new Misfit(cell));
  }

  #numberConverter(others: CellSurvey[], delimiter: string, reporter: Reporter): Converter {
    const [point, comma] = [asNumber('.'), asNumber(',')];
    if (this.points && this.commas)
      return (cell) => (WITH_POINT.test(plain(cell)) && !cell.includes(',') ? point : comma)(cell);
    if (this.commas) return comma;
    if (this.points || !this.ambiguous) return point;
    const evidence = others.reduce((sum, other) => sum + (other.isNumeric ? other.commas - other.points : 0), 0);
    if (evidence) return evidence > 0 ? comma : point;
    // Semicolons go with decimal commas, and commas with decimal points.
    const [line, cell] = this.ambiguous;
    const guess = delimiter === ';' && cell.includes(',') ? comma : point;
    if (cell.includes(',') ? delimiter !== ';' : delimiter === ';') {
      reporter.warn(
        'guessed',
        `Line ${line}: ${describe(cell)} may hold decimals or thousands. It is read as ${guess(cell)}.`,
      );
    }
    return guess;
  }
}

/** A converter for each named column: numbers where all its cells are, true and false likewise, and otherwise text. */
export function* typeColumns(
  rows: Row[],
  names: (string | null)[],
  delimiter: string,
  reading: Reading,
): Steps<Converter[]> {
  const surveys = names.map(() => new CellSurvey());
  for (let i = 0; i < rows.length; i++) {
    const { cells, line } = rows[i];
    for (let column = 0; column < cells.length; column++) if (names[column]) surveys[column].add(cells[column], line);
    if (isPause(i)) yield;
  }
  const telling = surveys.filter(({ points, commas }) => points || commas).slice(0, 100);
  return surveys.map((survey, column) => survey.converter(names[column] ?? '', telling, delimiter, reading));
}
