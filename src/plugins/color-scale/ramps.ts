import type { Rgba } from '../../plugin.js';
import { Color } from '../../style/color/index.js';

/** Odd, so that the middle of a diverging ramp is one of them. */
export const RAMP_STEPS = 129;

type Lch = [lightness: number, chroma: number, hue: number];

/**
 * From low to high, with even steps of lightness. High values have the most contrast with the page, so they are dark
 * on a light page and bright on a dark one; and low ones still show.
 */
const RAMPS = {
  cool: {
    light: [
      [82, 48, 125],
      [67, 40, 175],
      [52, 32, 235],
      [37, 52, 282],
      [22, 58, 308],
    ],
    dark: [
      [38, 58, 302],
      [51, 48, 272],
      [64, 36, 215],
      [77, 48, 160],
      [90, 68, 108],
    ],
  },
  warm: {
    light: [
      [84, 62, 85],
      [69, 68, 62],
      [54, 66, 30],
      [39, 58, 352],
      [24, 50, 318],
    ],
    dark: [
      [38, 52, 318],
      [51, 60, 352],
      [64, 60, 30],
      [77, 62, 66],
      [90, 62, 92],
    ],
  },
  diverging: {
    light: [
      [36, 54, 280],
      [58, 36, 260],
      [80, 0, 0],
      [58, 50, 45],
      [36, 62, 30],
    ],
    dark: [
      [78, 36, 245],
      [60, 40, 265],
      [42, 0, 0],
      [60, 52, 38],
      [78, 52, 62],
    ],
  },
} satisfies Record<string, Record<'light' | 'dark', Lch[]>>;

export type RampName = keyof typeof RAMPS;
export const RAMP_NAMES = Object.keys(RAMPS) as RampName[];

export function namedStops(name: RampName, dark: boolean): Color[] {
  return RAMPS[name][dark ? 'dark' : 'light'].map((lch) => Color.from(lch, 'lch'));
}

/** Runs through evenly spaced stops in CIELAB, where equal steps look about equal. */
export function sampleRamp(stops: readonly Color[]): Rgba[] {
  const labs = stops.map((stop) => stop.getComponents('lab'));
  return Array.from({ length: RAMP_STEPS }, (_, step) => {
    const place = (step / (RAMP_STEPS - 1)) * (labs.length - 1);
    const from = Math.min(Math.floor(place), labs.length - 2);
    const lab = labs[from].map((value, i) => value + (labs[from + 1][i] - value) * (place - from));
    const [r, g, b, alpha] = Color.from(lab, 'lab').getComponents();
    return [Math.round(r), Math.round(g), Math.round(b), +alpha.toFixed(3)];
  });
}
