// The colour spaces, and the conversions between them. colord converts; it only rounds hsl and hsv too coarsely.

import { colord, extend, type AnyColor, type Plugin } from 'colord';
import hwb from 'colord/plugins/hwb';
import lab from 'colord/plugins/lab';
import lch from 'colord/plugins/lch';
import names from 'colord/plugins/names';
import oklab from 'colord/plugins/oklab';
import oklch from 'colord/plugins/oklch';
import { clamp } from '../../graph/math.js';
import type { Rgba } from '../css-color.js';

extend([names, hwb, lab, lch, oklab, oklch] as unknown as Plugin[]);

/** Unrounded. Null for what colord cannot read. */
export function readRgba(input: string | Record<string, number>): Rgba | null {
  const color = colord(input as string);
  const { r, g, b, a } = color.rgba;
  return color.isValid() ? [r, g, b, a] : null;
}

/** The names of each space's components. */
export const SPACES = {
  rgb: ['r', 'g', 'b'],
  hsl: ['h', 's', 'l'],
  hsv: ['h', 's', 'v'],
  lab: ['l', 'a', 'b'],
  lch: ['l', 'c', 'h'],
} as const;

export type ColorSpace = keyof typeof SPACES;
export type Triple = [number, number, number];

/** Turns a hue into [0, 360), and holds the other components to their ranges. */
export function normalize(space: ColorSpace, components: readonly number[]): Triple {
  return SPACES[space].map((name, i) => {
    const value = components[i];
    if (name === 'h') return value >= 0 && value < 360 ? value : ((value % 360) + 360) % 360;
    if (space === 'rgb') return clamp(value, 0, 255);
    return name === 'a' || name === 'b' ? value : clamp(value, 0, name === 'c' ? Infinity : 100);
  }) as Triple;
}

export function toRecord(space: ColorSpace, components: readonly number[]): Record<string, number> {
  return Object.fromEntries(SPACES[space].map((name, i) => [name, components[i]]));
}

export function fromRgb([r, g, b]: Triple, space: ColorSpace): Triple {
  if (space === 'rgb') return [r, g, b];
  if (space === 'lab' || space === 'lch') {
    const color = colord({ r, g, b });
    const record = (space === 'lab' ? color.toLab() : color.toLch()) as unknown as Record<string, number>;
    return SPACES[space].map((name) => record[name]) as Triple;
  }
  const [max, min] = [Math.max(r, g, b), Math.min(r, g, b)];
  const chroma = max - min;
  const sixths = !chroma ? 0 : max === r ? (g - b) / chroma : max === g ? 2 + (b - r) / chroma : 4 + (r - g) / chroma;
  const [fullChroma, level] = space === 'hsv' ? [max, max] : [255 - Math.abs(max + min - 255), (max + min) / 2];
  return normalize(space, [60 * sixths, chroma && (100 * chroma) / fullChroma, (100 * level) / 255]);
}

/** The CIEDE2000 difference, from 0 to 1. */
export function deltaE(a: Triple, b: Triple): number {
  return colord(toRecord('rgb', a) as AnyColor).delta(toRecord('rgb', b) as AnyColor);
}
