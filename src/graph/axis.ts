// The axis of a histogram with a range. It is cut into cells of one width on screen, and a range is a run of whole cells.

import { clamp } from './math.js';
import { DAY } from './time/instants.js';

export interface Axis {
  /** Ascending. Cell `i` begins at `stops[i]`, and ends before `stops[i + 1]`. */
  stops: number[];
  /** The least and the greatest value. */
  extent: [min: number, max: number];
  /** The numbers of cells that make a natural bar, such as 7 days. */
  barSizes: number[];
  /** The last value that a cell holds. */
  endOf(cell: number): number;
  format(from: number, to?: number): string;
  /** At most so many round values, with short texts. */
  ticks(count: number): [value: number, text: string][];
}

const MAX_CELLS = { number: 240, date: 750 };
const ROUND_SIZES = [1, 2, 5, 10, 20, 50];
const LOG_STEPS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** The cell that holds a value, or the nearest. */
export function cellOf({ stops }: Axis, value: number): number {
  let [low, high] = [0, stops.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (stops[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

const tidy = (number: number): number => +number.toPrecision(15);

/** The least of 1, 2 and 5 times a power of ten that is no smaller. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return tidy(power * ROUND_SIZES.find((size) => size * power >= least)!);
}

function multiples(step: number, min: number, max: number): number[] {
  let first = Math.floor(tidy(min / step));
  // Rounding may have put it a hair too high.
  if (tidy(first * step) > min) first--;
  return Array.from({ length: Math.floor(tidy(max / step)) - first + 2 }, (_, i) => tidy((first + i) * step));
}

/** `least` is the least value above 0. */
function logStops(min: number, least: number, max: number, isWhole: boolean): number[] {
  const stops = [min];
  for (let power = Math.floor(Math.log10(Math.max(least, max / 1e7))); stops.at(-1)! <= max; power++) {
    for (const stop of LOG_STEPS.map((step) => tidy(step * 10 ** power))) {
      if (stop > stops.at(-1)! && stops.at(-1)! <= max && (!isWhole || Number.isInteger(stop))) stops.push(stop);
    }
  }
  return stops;
}

/** The extent of the finite values, and the greatest of `units` of which all are multiples. */
function measure(
  columns: readonly ArrayLike<number>[],
  units: number[],
): Record<'min' | 'least' | 'max' | 'unit', number> {
  let [min, least, max, unit] = [Infinity, Infinity, -Infinity, 0];
  for (const values of columns) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
      if (value > 0 && value < least) least = value;
      while (unit < units.length && value % units[unit]) unit++;
    }
  }
  return min > max ? { min: 0, least: 0, max: 0, unit: 1 } : { min, least, max, unit: units[unit] ?? 0 };
}

/** With `mayBeLog`, values of which nearly all lie at the low end get a logarithmic axis. */
export function numberAxis(columns: readonly Float64Array[], mayBeLog = false): Axis {
  const { min, least, max, unit } = measure(columns, [1]);
  // Without a floor, steps would drown in the rounding of large numbers.
  const finest = Math.max(unit, Math.max(-min, max) * 1e-12, 1e-100);
  const shareBelow = (limit: number): number =>
    columns[0].reduce((sum, value) => sum + +!(value > limit), 0) / columns[0].length;
  const isLog = mayBeLog && min >= 0 && max > 30 * least && shareBelow(max / 10) > 0.8;
  const step = roundStep(Math.max(finest, max / MAX_CELLS.number - min / MAX_CELLS.number || Math.abs(max) / 100));
  const stops = isLog
    ? logStops(min, least, max, !!unit)
    : multiples(min === max && unit ? Math.max(1, finest) : step, min, max);
  const digits = clamp(Math.ceil(Math.log10(Math.max(-min, max, step) / step)) + 1, 1, 15);
  const text = (value: number): string =>
    // A year takes no separator.
    value.toLocaleString(undefined, {
      maximumSignificantDigits: unit ? 15 : isLog ? 3 : digits,
      useGrouping: max > 9999,
    });
  return {
    stops,
    extent: [min, max],
    barSizes: ROUND_SIZES,
    endOf: (cell) => stops[cell + 1] - unit,
    format: (from, to = from) => (from === to ? text(from) : `${text(from)} – ${text(to)}`),
    ticks: (count) =>
      multiples(roundStep(Math.max(finest, max / count - min / count)), min, max)
        .filter((value) => value >= stops[0] && value < stops.at(-1)!)
        .map((value) => [value, text(value)]),
  };
}

const [SECOND, MINUTE, HOUR, MONTH] = [1000, 60_000, 3_600_000, 30.44 * DAY];
const YEAR = 12 * MONTH;
/** The lengths of cells and of the gaps between ticks. From a month on, they go by the calendar. */
const PERIODS = [
  [1, 10, 100],
  [1, 5, 15].map((count) => count * SECOND),
  [1, 5, 15].map((count) => count * MINUTE),
  [1, 3, 6, 12].map((count) => count * HOUR),
  [1, 2, 7, 14].map((count) => count * DAY),
  [1, 3, 6].map((count) => count * MONTH),
  [1, 2, 5, 10, 20, 50, 100, 500, 2000, 1e4, 1e5].map((count) => count * YEAR),
].flat();
const BAR_SIZES = new Map([
  [HOUR, [1, 2, 3, 6, 12, 24, 48]],
  [DAY, [1, 2, 7, 14, 28, 56]],
  [MONTH, [1, 3, 6, 12, 24, 60]],
]);
/** The first Monday of 1970. */
const WEEK_START = 4 * DAY;

function periodStops(period: number, min: number, max: number): number[] {
  if (period < MONTH) {
    const origin = period % (7 * DAY) ? 0 : WEEK_START;
    return multiples(period, min - origin, max - origin).map((stop) => stop + origin);
  }
  const monthOf = (time: number): number => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
  const months = multiples(Math.round(period / MONTH), monthOf(min), monthOf(max));
  return months.map((month) => new Date(0).setUTCFullYear(0, month));
}

function dateFormat(period: number, isShort: boolean): Intl.DateTimeFormat {
  const parts: Intl.DateTimeFormatOptions = {
    ...((!isShort || period >= MONTH) && { year: 'numeric' }),
    ...((isShort ? period >= DAY : true) && period < YEAR && { month: 'short' }),
    ...((isShort ? period >= DAY : true) && period < MONTH && { day: 'numeric' }),
    ...(period < DAY && { hour: 'numeric', minute: '2-digit' }),
    ...(period < MINUTE && { second: '2-digit' }),
    ...(period < SECOND && { fractionalSecondDigits: 3 }),
  };
  return new Intl.DateTimeFormat(undefined, { ...parts, timeZone: 'UTC' });
}

/** The values are milliseconds since 1970. The calendar is that of UTC. */
export function dateAxis(columns: readonly Float64Array[]): Axis {
  const { min, max, unit } = measure(columns, [DAY, HOUR, MINUTE, SECOND]);
  const areMonths = unit === DAY && columns.every((times) => times.every((time) => !(new Date(time).getUTCDate() > 1)));
  const finest = areMonths && min < max ? MONTH : unit;
  const periodFor = (count: number, least: number): number =>
    PERIODS.find((period) => period >= least && max - min <= count * period) ?? PERIODS.at(-1)!;
  const period = periodFor(MAX_CELLS.date, finest);
  const stops = periodStops(period, min, max);
  let long: Intl.DateTimeFormat | undefined;
  return {
    stops,
    extent: [min, max],
    barSizes: BAR_SIZES.get(period) ?? [1, 2, 4, 8, 12, 24, 48],
    endOf: (cell) => stops[cell + 1] - 1,
    format: (from, to = from) => (long ??= dateFormat(period, false)).formatRange(from, Math.max(from, to)),
    ticks(count) {
      const gap = periodFor(count, period);
      const [ofGap, ofDay] = [gap, Math.max(gap, DAY)].map((length) => dateFormat(length, true));
      return periodStops(gap, min, max)
        .filter((time) => time >= stops[0] && time < stops.at(-1)!)
        .map((time) => [time, (time % DAY ? ofGap : ofDay).format(time)]);
    },
  };
}
