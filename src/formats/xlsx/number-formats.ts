// What a cell's number format says about its value (ECMA-376 part 1, 18.8.30 and 18.8.31).

/** A date, a time of day, a code whose digits fill a pattern such as `000-0000`, or else a plain number. */
export type NumberFormat = 'date' | 'time' | { pattern: string[] } | undefined;

const MS_PER_DAY = 86_400_000;
/** The serial number of 1 January 1970 in each date system. */
const UNIX_EPOCH = 25_569;
const UNIX_EPOCH_1904 = 24_107;
/** The 1900 system counts a 29 February 1900, which never was, as this day. */
const FALSE_LEAP_DAY = 60;

/** The built-in formats from 27 on are those of East Asia, and from 71 on of Thailand. */
// prettier-ignore
const BUILT_IN_DATES = [[14, 17], [22, 22], [27, 31], [36, 36], [50, 51], [54, 54], [57, 58], [71, 74], [77, 77], [81, 81]];
/** Some of these are dates in some languages. A value of a day or more is given as a date anyway. */
// prettier-ignore
const BUILT_IN_TIMES = [[18, 21], [32, 35], [45, 45], [47, 47], [52, 53], [55, 56], [75, 76], [78, 78], [80, 80]];

/** Quoted text, a colour, condition or locale, an escaped, padding or filling character, or a symbol. */
const TOKEN = /"[^"]*"|\[[^\]]*\]|[\\_*].|general|./gi;

export function numberFormat(id: number, code: string | undefined): NumberFormat {
  const isAmong = (ranges: number[][]): boolean => ranges.some(([first, last]) => id >= first && id <= last);
  if (code === undefined) return isAmong(BUILT_IN_DATES) ? 'date' : isAmong(BUILT_IN_TIMES) ? 'time' : undefined;
  const all: string[] = code.slice(0, 255).match(TOKEN) ?? [];
  // Further sections are for negative numbers, zero and text. After a condition, the next is for the other numbers.
  const start = all.some((token) => /^\[[<>=]/.test(token)) ? all.indexOf(';') + 1 : 0;
  const end = all.indexOf(';', start);
  const tokens = all.slice(start, end < 0 ? undefined : end);
  // Elapsed time is a quantity, in days.
  if (tokens.some((token) => /^\[(h+|m+|s+)\]$/i.test(token))) return undefined;
  const symbols = tokens.filter((token) => token.length === 1).join('');
  if (!/[0#?]/.test(symbols.replace(/s\.0+/i, ''))) {
    return /[dy]/i.test(symbols) ? 'date' : /[hs]/i.test(symbols) ? 'time' : /[me]/i.test(symbols) ? 'date' : undefined;
  }
  const isCode =
    /0.*0/.test(symbols) && !/[.,%?/e]/i.test(symbols) && !/\p{Sc}/u.test(tokens.join('').replace('[$-', ''));
  return isCode ? { pattern: tokens.filter((token) => !/^[[_*]./.test(token)) } : undefined;
}

/** A whole number as its pattern shows it. The first placeholder takes all the digits that are left. */
export function showCode(digits: string, pattern: string[]): string {
  const left = [...digits];
  const first = pattern.findIndex((token) => token === '0' || token === '#');
  let shown = '';
  for (let i = pattern.length - 1; i >= 0; i--) {
    const token = pattern[i];
    const isPlaceholder = token === '0' || token === '#';
    const taken = isPlaceholder ? left.splice(i === first ? 0 : -1).join('') : token.replace(/^\\|^"|"$/g, '');
    shown = (taken || (token === '0' ? '0' : '')) + shown;
  }
  return shown.trim();
}

/** ISO 8601 text, to the second. Undefined for a number that is no date. */
export function showDate(serial: number, format: 'date' | 'time', is1904: boolean): string | undefined {
  const epoch = is1904 ? UNIX_EPOCH_1904 : serial < FALSE_LEAP_DAY ? UNIX_EPOCH - 1 : UNIX_EPOCH;
  const iso = new Date(Math.round(((serial - epoch) * MS_PER_DAY) / 1000) * 1000).toJSON();
  if (!/^\d/.test(iso)) return undefined;
  return format === 'time' && serial >= 0 && serial < 1 ? iso.slice(11, 19) : iso.replace(/(T00:00:00)?\.000Z$/, '');
}
