// Dates as people type them. Whether the day comes first is left for the column to decide.

import { describe } from '../../errors.js';

/** ISO 8601 text for each order of day, month and year. Undefined where the order gives no day of the calendar. */
interface Readings {
  dayFirst?: string;
  monthFirst?: string;
  yearFirst?: string;
  /** The first number, the mark and the last number of a date that has no year of four digits. */
  short?: [first: number, mark: string, last: number];
}

const ISO = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-][\d:]+)?)?$/;
const TIME =
  /(?:,? (?:at )?|T)(\d\d?)(?=:|(?:\.\d\d)? ?[ap]|(?<=\d\d,? \d+)\.)(?:[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?)? ?(?:([ap])\.?m\.?|uhr)? ?(z|utc|gmt)?(?:([+-]\d\d):?(\d\d)?)?$/i;
const NUMERIC = /^(\d{4}|\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?,? /i;
const FILLERS = /(?<=\d)(st|nd|rd|th|er)\b| (of|de)(?= )| г\.$/gi;
const MAX_LENGTH = 60;
/** A year of two digits below this is in the 2000s. Programs agree on the century only outside 30 to 68. */
const PIVOT = 50;

const unreadLanguages = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'ru', 'tr'];
const months = new Map([['mrz', 3]]);

/** The names come from the engine, a language at a time. */
function monthCalled(word: string): number | undefined {
  while (!months.has(word) && unreadLanguages.length) {
    const language = unreadLanguages.shift();
    for (const month of ['long', 'short'] as const) {
      // With a day, languages that decline the month give the form that dates have.
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month });
      for (let i = 0; i < 12; i++) {
        const name = format.formatToParts(new Date(2000, i, 15)).find(({ type }) => type === 'month')!.value;
        months.set(name.toLowerCase().replace('.', ''), i + 1);
      }
    }
  }
  return months.get(word);
}

const pad = (number: string | number): string => String(number).padStart(2, '0');

function toIso(year: string, month: string | number, day: string, time: string): string | undefined {
  const fullYear = year.length === 2 ? +year + (+year < PIVOT ? 2000 : 1900) : +year;
  const isDay = new Date(Date.UTC(fullYear, +month - 1, +day)).getUTCMonth() === +month - 1 && +day < 32;
  return isDay && fullYear > 999 && fullYear < 3000 ? `${fullYear}-${pad(month)}-${pad(day)}${time}` : undefined;
}

function toIsoTime([, hour, minute = '00', second = '00', half, utc, offset, offsetMinutes = '00']: string[]): string {
  const hours = half && +hour <= 12 ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const zone = offset ? `${offset}:${offsetMinutes}` : utc ? 'Z' : '';
  return hours < 24 && +minute < 60 && +second < 61 ? `T${pad(hours)}:${minute}:${second}${zone}` : '';
}

/** `isNamed` says that the column's name promises a date. Otherwise `1.2.10` and `2024.1.2` are taken for versions. */
function readDate(cell: string, isNamed: boolean): Readings | undefined {
  if (cell.length > MAX_LENGTH || !/\d\D+\d/.test(cell)) return undefined;
  const text = cell.normalize('NFKC');
  const clock = TIME.exec(text);
  const time = clock ? toIsoTime(clock) : '';
  if (clock && !time) return undefined;
  const date = text
    .slice(0, clock?.index)
    .replace(WEEKDAY, '')
    .replace(FILLERS, '')
    .replace(/[年년](.+)[月월](.+)[日일]$/, '/$1/$2');
  const certain = (iso?: string): Readings => ({ dayFirst: iso, monthFirst: iso, yearFirst: iso });

  const [, first, mark, middle, last] = NUMERIC.exec(date) ?? [];
  if (first) {
    const isClear = isNamed || !!clock || mark === '/' || /^\d{2,4}.\d\d.\d\d| /.test(date);
    const yearFirst = last.length < 4 ? toIso(first, middle, last, time) : undefined;
    if (first.length > 2) return isClear || mark === '-' ? certain(yearFirst) : undefined;
    if (last.length < 4 && !isClear) return undefined;
    const [dayFirst, monthFirst] = [toIso(last, middle, first, time), toIso(last, first, middle, time)];
    return { dayFirst, monthFirst, yearFirst, short: last.length < 4 ? [+first, mark, +last] : undefined };
  }
  const words = date.toLowerCase().match(/[^\d ,./'-]+|\d+/g) ?? [];
  const [one, other] = words.filter((word) => +word >= 0);
  if (words.length !== 3 || !other || other !== words[2]) return undefined;
  const month = monthCalled(one === words[0] ? words[1] : words[0]);
  if (!month) return undefined;
  return +one > 31 ? certain(toIso(one, month, other, time)) : certain(toIso(other, month, one, time));
}

type Sort = 'typed' | 'dayFirst' | 'monthFirst' | 'yearFirst' | 'open' | 'century' | 'stray';

/** Learns whether a column holds dates, and in which order. */
export class DateSurvey {
  count = 0;
  /** The first cell of each sort, with its line. */
  readonly #first: Partial<Record<Sort, string>> = {};
  /** The values of the first and of the last number, in dates that have no year of four digits. */
  readonly #short = [new Set<number>(), new Set<number>()];
  #hasDashes = false;
  #mayStartWithYear = true;

  constructor(private readonly isNamed: boolean) {}

  add(cell: string, line: number): void {
    if (ISO.test(cell)) return void this.count++;
    const first = this.#first;
    const place = (): string => `${describe(cell)} on line ${line}`;
    const { dayFirst, monthFirst, yearFirst, short } = readDate(cell, this.isNamed) ?? {};
    const iso = dayFirst ?? monthFirst ?? yearFirst;
    if (!iso) return void (first.stray ??= place());
    this.count++;
    first.typed ??= place();
    this.#mayStartWithYear &&= !!yearFirst;
    if (!dayFirst && !monthFirst) first.yearFirst ??= place();
    else if (!monthFirst) first.dayFirst ??= place();
    else if (!dayFirst) first.monthFirst ??= place();
    else if (dayFirst !== monthFirst) first.open ??= place();
    if (/^(20[34]|195|196[0-8])/.test(iso) && !/\d{4}/.test(cell))
      first.century ??= `${place()} is read as ${iso.slice(0, 4)}`;
    if (!short) return;
    this.#short[0].add(short[0]);
    this.#short[1].add(short[2]);
    this.#hasDashes ||= short[1] === '-';
  }

  /**
   * Whether dates such as `24-01-31` read as well with the year first. Days range more widely than years do. With dashes
   * both orders are common, so the day must show clearly; with other marks, the year must.
   */
  get #seemsToStartWithYear(): boolean {
    const [firsts, lasts] = this.#short;
    const range = (numbers: Set<number>): number => Math.max(...numbers) - Math.min(...numbers);
    const lead = range(firsts) - range(lasts);
    return this.#mayStartWithYear && (this.#hasDashes ? lead < 10 : lead < 0 && Math.max(...firsts) < 30);
  }

  /** Undefined where the column does not settle the order. `warn` takes the rest of a sentence about the column. */
  converter(warn: (kind: string, problem: string) => void): ((cell: string) => string) | undefined {
    const { typed, dayFirst, monthFirst, yearFirst, open, century, stray } = this.#first;
    let doubt;
    if (yearFirst) doubt = !this.#mayStartWithYear && `the year comes first in ${yearFirst}, but not in all`;
    else if (dayFirst && monthFirst) doubt = `the day comes first in ${dayFirst}, but the month in ${monthFirst}`;
    else if (open && !dayFirst && !monthFirst)
      doubt = `no date in it shows whether the day or the month comes first, as in ${open}`;
    else if (dayFirst && this.#seemsToStartWithYear) doubt = `the day or the year may come first in ${dayFirst}`;
    if (doubt) return void warn('order', `is kept as text: ${doubt}. Dates such as 2024-01-31 leave no doubt`);
    if (century && (!yearFirst || century.startsWith(yearFirst)))
      warn('century', `has years of two digits, and ${century}`);
    if (typed && stray) warn('no date', `holds dates, but ${stray} is none, and stays as it is`);
    const order = yearFirst ? 'yearFirst' : monthFirst ? 'monthFirst' : 'dayFirst';
    return (cell) => (typed && !ISO.test(cell) && readDate(cell, this.isNamed)?.[order]) || cell;
  }
}
