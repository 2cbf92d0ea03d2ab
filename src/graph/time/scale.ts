import { DateSurvey } from '../../formats/tables/dates.js';
import { toNumber } from '../accessor.js';
import { DAY, isYear, readDate, readDigits, readYear, unixUnit } from './instants.js';

const SAMPLE_SIZE = 2000;

const isDateObject = (value: unknown): value is Date => typeof (value as Date | null)?.getTime === 'function';
const numberIn = (value: unknown): number => (typeof value === 'bigint' ? Number(value) : toNumber(value));

/** Puts all the times of some data on one line: dates in milliseconds since 1970, or else plain numbers as they are. */
export class TimeScale {
  readonly isDate: boolean;
  /** How the data writes a date: as text or an object, as digits such as 20240131, or in Unix units of so many milliseconds. */
  readonly #form: 'text' | 'digits' | number;
  /** Turns dates as people type them into ISO 8601, where the data shows whether the day comes first. */
  readonly #toIso?: (text: string) => string;

  constructor(values: readonly unknown[]) {
    const step = Math.ceil(values.length / SAMPLE_SIZE);
    const sample = values.filter((value, i) => i % step === 0 && value != null);
    const isTyped = (value: unknown): value is string =>
      typeof value === 'string' && Number.isNaN(readDate(value)) && Number.isNaN(toNumber(value));
    if (sample.some(isTyped)) {
      const survey = new DateSurvey(true);
      for (const text of new Set(values.filter(isTyped))) survey.add(text.trim(), 0);
      this.#toIso = survey.converter(() => {});
    }
    const numbers = sample
      .map(numberIn)
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const dates = sample.filter((value) => isDateObject(value) || !Number.isNaN(this.#readText(value)));
    const unit = unixUnit(numbers[numbers.length >> 1] ?? 0);
    const areDigits = numbers.length > 0 && numbers.every((number) => !Number.isNaN(readDigits(number)));
    const areTexts = dates.length > 0 && (dates.length >= numbers.length || numbers.every(isYear));
    this.#form = areTexts ? 'text' : areDigits ? 'digits' : unit;
    this.isDate = !!this.#form;
  }

  /** NaN for what is no time of this kind. With `isEnd`, a year, a month or a day gives its last moment. */
  read(value: unknown, isEnd = false): number {
    const number = numberIn(value);
    if (!this.isDate) return number;
    if (isDateObject(value)) return value.getTime();
    if (Number.isNaN(number)) return this.#readText(value, isEnd);
    const form = this.#form;
    // Exports write 0 for a time that is unknown.
    if (!number) return NaN;
    if (isYear(number)) return readYear(number, isEnd);
    const unit = unixUnit(number) || (typeof form === 'number' ? form : 0);
    const time = unit ? number * unit : readDigits(number, isEnd);
    return Math.abs(time) < 8.64e15 ? time : NaN;
  }

  /** A time in the form that the data has. `read` gives it back. */
  write(time: number, isEnd = false): string | number {
    const form = this.#form;
    if (typeof form === 'number') return form ? time / form : time;
    const text = new Date(time).toISOString();
    if ((time + +isEnd) % DAY) return text;
    return form === 'digits' ? +text.slice(0, 10).replaceAll('-', '') : text.slice(0, 10);
  }

  #readText(value: unknown, isEnd = false): number {
    if (typeof value !== 'string') return NaN;
    const time = readDate(value, isEnd);
    return Number.isNaN(time) ? readDate(this.#toIso?.(value.trim()) ?? value.trim(), isEnd) : time;
  }
}
