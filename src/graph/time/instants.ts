// Single times: dates as milliseconds since 1970, and the numbers that stand for dates. A date without a zone is in UTC.

export const DAY = 86_400_000;

const ISO =
  /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?)?)?$/i;
/** As in e-mail and in what `Date` prints. With a zone and a month's name, all engines read these alike. */
const WITH_ZONE = /^(?=.*\b\d{4}\b)[a-z]{3},? .*\d:\d\d.* (GMT|UTC|[+-]\d{4})/i;

/** NaN for a day that the calendar lacks. */
function dayOf(year: number, month: number, day: number): number {
  const time = new Date(0).setUTCFullYear(year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && new Date(time).getUTCDate() === day ? time : NaN;
}

/** NaN for any other text. With `isEnd`, a month or a day gives its last millisecond. */
export function readDate(text: string, isEnd = false): number {
  const match = ISO.exec(text);
  if (!match) return text.length < 80 && WITH_ZONE.test(text) ? Date.parse(text) : NaN;
  const [, year, month, day, hour, minute, second = '0', sign, zoneHours, zoneMinutes = '0'] = match;
  const start = dayOf(+year, +month, +(day ?? 1));
  if (hour === undefined) return !isEnd ? start : (day ? start + DAY : new Date(start).setUTCMonth(+month)) - 1;
  const offset = sign ? (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes) : 0;
  const seconds = +second.replace(',', '.');
  const isValid = +hour <= 24 && +minute < 60 && seconds < 61;
  return isValid ? start + 60_000 * (60 * +hour + +minute - offset) + Math.round(1000 * seconds) : NaN;
}

export const isYear = (number: number): boolean => Number.isInteger(number) && number >= 1000 && number < 3000;

export const readYear = (year: number, isEnd = false): number =>
  isEnd ? dayOf(year + 1, 1, 1) - 1 : dayOf(year, 1, 1);

/** A number such as 20240131. NaN for any other. */
export function readDigits(number: number, isEnd = false): number {
  const year = Math.floor(number / 10_000);
  const start =
    Number.isInteger(number) && year >= 1800 && year < 2200
      ? dayOf(year, Math.floor(number / 100) % 100, number % 100)
      : NaN;
  return isEnd ? start + DAY - 1 : start;
}

/** The milliseconds in a unit of a Unix time of this size, from 1973 on: seconds, down to nanoseconds. Otherwise 0. */
export function unixUnit(number: number): number {
  const size = Math.abs(number);
  return size < 1e8 || !(size < 1e20) ? 0 : size < 1e11 ? 1000 : size < 1e14 ? 1 : size < 1e17 ? 1e-3 : 1e-6;
}
