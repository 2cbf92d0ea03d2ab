import type { ColorSpace } from './spaces.js';

export interface ColorFormat {
  /** `rgb` by default. `hsv` is no CSS, but `Color` reads it back. */
  format?: ColorSpace | 'hex';
  /** Whether alpha is written. By default it is where it lies below 1. */
  alpha?: boolean;
  /** The most decimal places. By default 0 for the channels of `rgb`, and 2 for the rest. Alpha gets at least 3. */
  precision?: number;
  /** `rgb(1,2,3)` or `rgb(1 2 3)`. CSS has no commas in `lab` and `lch`, so by default they alone take spaces. */
  syntax?: 'comma' | 'space';
}

const UNITS = {
  rgb: ['', '', ''],
  hsl: ['deg', '%', '%'],
  hsv: ['deg', '%', '%'],
  lab: ['', '', ''],
  lch: ['', '', 'deg'],
};

/** `components` end in alpha. Those of `hex` are rgb's. */
export function formatColor(components: readonly number[], options: ColorFormat): string {
  const { format = 'rgb', alpha = components[3] < 1, precision = format === 'rgb' ? 0 : 2 } = options;
  const { syntax = format === 'lab' || format === 'lch' ? 'space' : 'comma' } = options;
  if (!Number.isInteger(precision) || precision < 0 || precision > 20) {
    throw new RangeError(`A colour's precision is a whole number from 0 to 20, not ${precision}.`);
  }
  if (syntax !== 'comma' && syntax !== 'space')
    throw new TypeError(`A colour's syntax is comma or space, not ${syntax}.`);
  if (format === 'hex') {
    const bytes = [...components.slice(0, 3), ...(alpha ? [components[3] * 255] : [])];
    return `#${bytes.map((byte) => Math.round(byte).toString(16).padStart(2, '0')).join('')}`;
  }
  const round = (value: number, places: number): number => +value.toFixed(places);
  const opacity = round(components[3], Math.max(3, precision));
  const parts = UNITS[format].map((unit, i) => {
    const value = round(components[i], precision);
    return unit === 'deg' ? `${value % 360}${syntax === 'space' ? unit : ''}` : `${value}${unit}`;
  });
  if (syntax === 'space') return `${format}(${parts.join(' ')}${alpha ? ` / ${opacity}` : ''})`;
  return alpha ? `${format}a(${parts.join()},${opacity})` : `${format}(${parts.join()})`;
}
