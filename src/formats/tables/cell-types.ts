// Gives each column of a table a type: by what its cells declare, by its name, and by what its cells have in common.

import { describe, type Reporter } from '../../errors.js';
import { isPause, type Steps } from '../../steps.js';
import { wordsOf } from '../field-names.js';
import { isCode, Misfit } from '../values.js';
import { listed } from '../wording.js';
import { DateSurvey } from './dates.js';
import { isNone, readNumeral, type Numeral } from './numerals.js';
import type { Row, Stored } from './rows.js';
import { MONEY, ThousandsSurvey, type Mark } from './thousands.js';
import { marksThatSum } from './totals.js';

/** A cell's value, or undefined for one that has none. `stored` is what a workbook holds in it, unless that is text. */
export type Converter = (cell: string, stored?: Stored) => unknown;

/** Takes the rest of a sentence about a column. Problems of one kind make one warning. */
type Warn = (kind: string, problem: string) => void;

const AMOUNT = /\b(weight|total|value|quantity)s?\b/;
const DATE = /\b(date|datum|fecha|day|time|since|until|start|end|due|born|birth\w*|dob|created|updated|hired|joined)\b/;
/** The names among those that are never of a duration or a position. */
const DAY = /(\b(date|fecha|since|until|born|birthday|dob|created|updated|hired|joined)|datum)( on| at)?$/;
/** A spreadsheet's number for a day between 1954 and 2064. */
const SERIAL_DAY = /^[2-5]\d{4}(\.\d+)?$/;
/** Digits that are never a number. */
const DIGITS = /\b((tele)?phone|tel|mobile|fax|zip|post(al)? ?code|plz|version|isbn|iban|ssn)( ?(code|number|no))?$/;
/** These are numbers only where that changes none of them. */
const IDENTIFIER = /\b(id|code|key|sku|ref|ip|name|label|\w+ (number|no|nr))$/;

const PLAIN = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const SWITCH = /^(true|false)$/i;
/** More words than this, unless they are all the same, make a column one of text. */
const MAX_MISFIT_SHARE = 0.1;
/** After this many more words than dates, a column is no longer searched for dates. */
const MAX_LEAD_OF_WORDS = 50;

/** Learns what the cells of a column, or of a matrix, have in common. */
export class CellSurvey {
  numbers = 0;
  switches = 0;
  texts = 0;
  /** How many numbers can be read only with a decimal point, or only with a decimal comma. */
  points = 0;
  commas = 0;
  readonly thousands: ThousandsSurvey;
  /** The first cell that is no number. */
  firstText?: [line: number, cell: string];
  #firstError?: string;
  #firstCell?: string;
  #storedNumbers = 0;
  #doubtful = 0;
  #hasCodes = false;
  #hasMoney = false;
  #textsDiffer = false;
  /** Whether some number is not written as JavaScript would write it. */
  #isRespelled = false;
  #isInWorkbook = false;
  /** The first cell in each currency. */
  readonly #currencies = new Map<string, string>();
  readonly #name: string;
  readonly #isAmount: boolean;
  readonly #isMoney: boolean;
  readonly #isIdentifier: boolean;
  readonly #dates: DateSurvey;

  constructor(name: string) {
    this.#name = wordsOf(name).join(' ');
    this.#isIdentifier = IDENTIFIER.test(this.#name) || DIGITS.test(this.#name);
    this.#isMoney = !this.#isIdentifier && MONEY.test(this.#name);
    this.#isAmount = this.#isMoney || (!this.#isIdentifier && AMOUNT.test(this.#name));
    this.thousands = new ThousandsSurvey(this.#name);
    this.#dates = new DateSurvey(DATE.test(this.#name));
  }

  add({ cells, line, values }: Row, column: number): void {
    const [cell, stored] = [cells[column], values?.[column]];
    if (!cell) return;
    this.#isInWorkbook = !!values;
    this.#firstCell ??= cell;
    if (typeof stored === 'number') {
      this.numbers++;
      this.#storedNumbers++;
      // Its format pads it with zeros, or it has more digits than a number holds.
      this.#hasCodes ||= !this.#isAmount && (+cell !== stored || isCode(cell));
    } else if (PLAIN.test(cell)) {
      const decimals = cell.length - (cell.indexOf('.') + 1 || cell.length);
      this.numbers++;
      if (!decimals) return this.#addWhole(+cell);
      this.#isRespelled ||= cell.endsWith('0');
      if (decimals === 3 && /^-?[1-9]\d{0,2}\./.test(cell)) this.thousands.add(cell, line);
      else this.points++;
    } else if (!this.#addNumeral(cell, line)) this.#addWord(cell, line, stored);
  }

  #read(cell: string): Numeral | undefined {
    return readNumeral(cell, this.#isAmount, this.#isMoney);
  }

  #addWhole(value: number): void {
    this.thousands.hasWholes ||= Math.abs(value) >= 10 && Math.abs(value) < 1000;
  }

  #addNumeral(cell: string, line: number): boolean {
    const numeral = this.#read(cell);
    if (!numeral) return false;
    const { point, comma, currency } = numeral;
    this.numbers++;
    this.#isRespelled = true;
    this.#hasCodes ||= numeral.isCode;
    this.#hasMoney ||= numeral.isMoney;
    this.thousands.isScaled ||= numeral.isScaled;
    if (numeral.isDoubtful) this.#doubtful++;
    if (currency && !this.#currencies.has(currency))
      this.#currencies.set(currency, `${describe(cell)} on line ${line}`);
    if (Number.isNaN(comma)) this.points++;
    else if (Number.isNaN(point)) this.commas++;
    else if (point !== comma) this.thousands.add(cell, line);
    else this.#addWhole(point);
    return true;
  }

  #addWord(cell: string, line: number, stored?: Stored): void {
    const maySwitch = !this.#isInWorkbook || stored !== undefined || this.#name === 'directed';
    if (maySwitch && SWITCH.test(cell)) this.switches++;
    else if (isNone(cell)) {
      if (/^#.*[!?]$/.test(cell)) this.#firstError ??= `${describe(cell)} on line ${line}`;
    } else {
      if (!this.texts++) this.firstText = [line, cell];
      this.#textsDiffer ||= cell !== this.firstText![1];
      if (!this.#isIdentifier && this.texts < 2 * this.#dates.count + MAX_LEAD_OF_WORDS) this.#dates.add(cell, line);
    }
  }

  /** Whether its numbers are meant as such. In a workbook, text is text unless the column shows otherwise. */
  get #meansNumbers(): boolean {
    if (this.#storedNumbers === this.numbers || this.#isAmount) return true;
    if (this.#isIdentifier && (this.#isRespelled || DIGITS.test(this.#name))) return false;
    if (this.#hasMoney) return true;
    return this.#isInWorkbook ? this.#storedNumbers > 0 && !this.#isRespelled : this.#doubtful < this.numbers;
  }

  get isNumeric(): boolean {
    return this.numbers > 0 && !this.texts && !this.switches && !this.#hasCodes && this.#meansNumbers;
  }

  /** `others` are all the surveys of the file, which settle the decimal mark where this one cannot. */
  converter(others: CellSurvey[], delimiter: string, warn: Warn): Converter {
    const isShown = this.#hasCodes || this.#isIdentifier;
    const asWritten: Converter = (cell, stored) => (isShown ? undefined : stored) ?? (cell || undefined);
    if (this.switches && !this.numbers && !this.texts) {
      return (cell) => (SWITCH.test(cell) ? cell.toLowerCase() === 'true' : undefined);
    }
    if (this.#dates.count && 2 * this.#dates.count >= this.texts + this.numbers + this.switches) {
      const toIso = this.#dates.converter(warn);
      return toIso ? (cell, stored) => stored ?? (cell && !isNone(cell) ? toIso(cell) : undefined) : asWritten;
    }
    if (!this.isNumeric) {
      if (!this.firstText || this.numbers <= this.texts || this.#isIdentifier || !this.#meansNumbers) return asWritten;
      const [line, cell] = this.firstText;
      const hasManyWords = this.texts > Math.max(1, MAX_MISFIT_SHARE * this.numbers) && this.#textsDiffer;
      if (hasManyWords || this.switches || this.#hasCodes) {
        warn('text', `is read as text, because line ${line} has ${describe(cell)}`);
        return asWritten;
      }
    }
    if (this.#currencies.size > 1) {
      warn('currencies', `is kept as text, because it mixes currencies: ${listed([...this.#currencies.values()])}`);
      return asWritten;
    }
    return this.#numberConverter(others, delimiter, warn);
  }

  #numberConverter(others: CellSurvey[], delimiter: string, warn: Warn): Converter {
    if (this.firstText) {
      const [line, cell] = this.firstText;
      const more = this.texts > 1 ? `, and ${this.texts - 1} more lines have text` : '';
      warn('misfit', `holds numbers, but line ${line} has ${describe(cell)}${more}. Such text is kept apart from them`);
    }
    if (this.#firstError) warn('error', `has no value where a formula failed, as with ${this.#firstError}`);
    if (!this.#isAmount && DAY.test(this.#name) && SERIAL_DAY.test(this.#firstCell!)) {
      warn(
        'serial',
        `holds numbers such as ${this.#firstCell}, which may be a spreadsheet's count of days. They stay numbers`,
      );
    }
    const mark = this.#decimalMark(others, delimiter, warn);
    return (cell, stored) => {
      if (stored !== undefined || !cell) return stored;
      if (mark === 'point' && PLAIN.test(cell)) return +cell;
      const numeral = this.#read(cell);
      if (!numeral) return isNone(cell) ? undefined : new Misfit(cell);
      return [numeral[mark], numeral.point, numeral.comma].find(Number.isFinite);
    };
  }

  #decimalMark(others: CellSurvey[], delimiter: string, warn: Warn): Mark {
    if (this.points && this.commas)
      warn('marks', 'has both decimal points and decimal commas, and each is read as one');
    const { first } = this.thousands;
    const [currency] = this.#currencies.keys();
    const shown = this.commas > this.points ? 'comma' : 'point';
    if (!first) return shown;
    const hintOf = (other: CellSurvey): number =>
      other !== this && other.isNumeric ? other.commas - other.points || other.thousands.hint : 0;
    const hints = others.reduce((sum, other) => sum + hintOf(other), 0);
    // `$1,200` beside `$9,50` is more likely a slip than a price with three decimals.
    const mayBeSlip = currency && (shown === 'comma' ? /,\d00\b/ : /\.\d00\b/).test(first[1]);
    const [guess, isSure]: [Mark, boolean] =
      this.points || this.commas ? [shown, !mayBeSlip] : this.thousands.decide(delimiter, hints, currency);
    if (!isSure) {
      const [line, cell] = first;
      const value = this.#read(cell)![guess];
      warn('thousands', `may hold decimals or thousands. Line ${line}: ${describe(cell)} is read as ${value}`);
    }
    return guess;
  }
}

/**
 * A converter for each named column: numbers where all its cells are, dates or true and false likewise, or else text.
 * Where a row sums up the others, `summed` has those and then that one.
 */
export function* typeColumns(
  rows: Pick<Row[], 'length' | 'at'>,
  names: (string | null)[],
  delimiter: string,
  reporter: Reporter,
  summed?: Row[],
): Steps<Converter[]> {
  const surveys = names.map((name) => new CellSurvey(name ?? ''));
  for (let i = 0; i < rows.length; i++) {
    const row = rows.at(i)!;
    for (let column = 0; column < row.cells.length; column++) if (names[column]) surveys[column].add(row, column);
    if (isPause(i)) yield;
  }
  for (const [column, survey] of surveys.entries()) {
    if (!summed?.at(-1)!.cells[column] || !survey.thousands.first || survey.points || survey.commas) continue;
    const marks = marksThatSum(summed.map(({ cells }) => cells[column]));
    if (marks.length === 1) survey[`${marks[0]}s`]++;
    yield;
  }
  const telling = surveys.filter(({ points, commas, thousands }) => points || commas || thousands.hint).slice(0, 100);
  const problems = new Map<string, [problem: string, ...columns: string[]]>();
  const converters = surveys.map((survey, column) =>
    survey.converter(telling, delimiter, (kind, problem) => {
      if (!problems.has(kind)) problems.set(kind, [problem]);
      problems.get(kind)!.push(describe(names[column]));
    }),
  );
  for (const [kind, [problem, name, ...others]] of problems) {
    const more = others.length ? ` The same goes for ${listed(others)}.` : '';
    reporter.warn(kind === 'error' ? 'left-out' : 'guessed', `The column ${name} ${problem}.${more}`);
  }
  return converters;
}
