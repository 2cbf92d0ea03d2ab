// Stands in for the Brewer schemes, whose tables are large. The colours keep their order and their hues, but are not exact.

import { rgb } from '../appearance.js';

const HUES: Record<string, number[]> = {
  bu: [33, 102, 172],
  gn: [27, 130, 65],
  pu: [106, 61, 154],
  rd: [190, 30, 45],
  or: [230, 110, 20],
  yl: [255, 235, 130],
  br: [140, 81, 10],
  pi: [197, 27, 125],
  gy: [70, 70, 70],
  white: [247, 247, 247],
};
/** The schemes whose names do not spell their hues. */
const RAMPS = new Map(
  Object.entries({
    blues: 'bu',
    greens: 'gn',
    greys: 'gy',
    oranges: 'or',
    purples: 'pu',
    reds: 'rd',
    brbg: 'brgn',
    piyg: 'pign',
    prgn: 'pugn',
    spectral: 'rdylbu',
  }),
);
const DIVERGING = /^(brbg|piyg|prgn|puor|rdbu|rdgy)$/;
const QUALITATIVE = /^(accent|dark2|paired|pastel[12]|set[123])\d+$/;
const CATEGORIES = ['rd', 'bu', 'gn', 'pu', 'or', 'yl', 'br', 'pi', 'gy'];

function mix(from: number[], to: number[], share: number): string | undefined {
  const [red, green, blue] = from.map((channel, i) => channel + share * (to[i] - channel));
  return rgb(red, green, blue);
}

/** `scheme` is such as `blues9`, and `index` counts from 1. */
export function brewerColor(scheme: string, index: number): string | undefined {
  if (!(index >= 1)) return undefined;
  if (QUALITATIVE.test(scheme)) {
    const paleness = (/^(dark|set1)/.test(scheme) ? 0.1 : 0.55) + (index > CATEGORIES.length ? 0.25 : 0);
    return mix(HUES[CATEGORIES[(index - 1) % CATEGORIES.length]], HUES.white, paleness);
  }
  const [, name, size] = /^([a-z]+)(\d+)$/.exec(scheme) ?? [];
  const stops: string[] = [...((RAMPS.get(name) ?? name)?.match(/../g) ?? [])];
  if (!stops.length || !stops.every((stop) => stop in HUES) || index > +size) return undefined;
  if (DIVERGING.test(name)) stops.splice(1, 0, 'white');
  else if (!stops.includes('yl')) stops.splice(0, Math.min(1, stops.length - 1), 'white');
  const place = ((index - 1) / Math.max(1, +size - 1)) * (stops.length - 1);
  const at = Math.min(Math.floor(place), stops.length - 2);
  return at < 0 ? undefined : mix(HUES[stops[at]], HUES[stops[at + 1]], place - at);
}
