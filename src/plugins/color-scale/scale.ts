// Maps a number of each node or link to a colour.

import {
  clamp,
  describe,
  GraphError,
  parseCssColor,
  rgbaText,
  Tally,
  toCss,
  toNumber,
  toReader,
  type ColorColumn,
  type ColorValue,
  type ColumnReader,
  type Fields,
  type ScaleKey,
  type Theme,
} from '../../plugin.js';
import { Color } from '../../style/color/index.js';
import { namedStops, RAMP_NAMES, RAMP_STEPS, sampleRamp, type RampName } from './ramps.js';

export interface ColorScale<Item = Fields> {
  /** The name of a numeric field, or a function. */
  value: string | ((item: Item) => number | null | undefined);
  /** A ramp's name, by default `cool`; or two or more colours, from low to high. */
  colors?: RampName | readonly ColorValue[];
  /** `[low, high]` or `[low, middle, high]`. By default the data's range; for `diverging`, one centred on 0. */
  domain?: readonly number[];
  /** How numbers are spread over the ramp. `linear` by default. */
  type?: keyof typeof TRANSFORMS;
  /** The legend's heading. By default the field's name. */
  title?: string;
}

/** Each with its inverse. */
const TRANSFORMS = {
  linear: [(x: number) => x, (x: number) => x],
  sqrt: [(x: number) => Math.sign(x) * Math.sqrt(Math.abs(x)), (x: number) => x * Math.abs(x)],
  log: [Math.log, Math.exp],
};
const MISSING_COLOR = 'rgba(140, 146, 158, 0.45)';

function stopsOf(colors: unknown, theme: Theme, fail: (problem: string) => never): Color[] {
  if (RAMP_NAMES.includes(colors as RampName)) return namedStops(colors as RampName, theme.dark);
  if (!Array.isArray(colors) || colors.length < 2) {
    fail(`.colors takes one of ${RAMP_NAMES.join(', ')}, or two or more colours, not ${describe(colors)}`);
  }
  return (colors as unknown[]).map((color, i) =>
    Color.from(parseCssColor(toCss(color, theme) ?? '') ?? fail(`.colors[${i}] is no colour: ${describe(color)}`)),
  );
}

/** The transformed numbers at the start, the middle and the end of the ramp. */
function anchorsOf(values: Float64Array, domain: number[] | undefined, centresOnZero: boolean): number[] {
  let low = Infinity;
  let high = -Infinity;
  if (domain) [low, high] = [domain[0], domain.at(-1)!];
  else {
    for (const value of values) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (low > high) return [];
    if (centresOnZero && low < 0 && high > 0) [low, high] = [Math.min(low, -high), Math.max(-low, high)];
  }
  return [low, domain?.length === 3 ? domain[1] : low / 2 + high / 2, high];
}

/** Throws a `GraphError` that names what is wrong with `given`, the value of the option `name`. */
export function readScale(
  columns: ColumnReader,
  name: string,
  given: unknown,
  theme: Theme,
): { color: ColorColumn; key: ScaleKey } {
  const fail = (problem: string): never => {
    throw new GraphError('invalid-color-scale', `${name}${problem}.`);
  };
  const scale = (typeof given === 'object' ? given : { value: given }) as ColorScale;
  const { value, colors = 'cool', domain, type = 'linear', title } = scale;
  if (typeof value !== 'string' && typeof value !== 'function')
    fail(`.value takes a field's name or a function, not ${describe(value)}`);
  if (!Object.hasOwn(TRANSFORMS, type))
    fail(`.type takes one of ${Object.keys(TRANSFORMS).join(', ')}, not ${describe(type)}`);
  const [transform, invert] = TRANSFORMS[type];
  const ends = Array.isArray(domain) ? domain.map((end) => transform(toNumber(end))) : undefined;
  const runsOneWay = ([a, b, c]: number[]): boolean => (c === undefined ? a !== b : (b - a) * (c - b) > 0);
  if (domain != null && !(ends && [2, 3].includes(ends.length) && ends.every(Number.isFinite) && runsOneWay(ends))) {
    const shown = Array.isArray(domain) ? `[${domain.map(describe).join(', ')}]` : describe(domain);
    fail(`.domain takes two or three ${type === 'log' ? 'positive ' : ''}numbers that rise or fall, not ${shown}`);
  }
  const ramp = sampleRamp(stopsOf(colors, theme, fail));

  const { items, kind, reporter } = columns;
  const read = toReader(value, name, reporter);
  const invalid = new Tally();
  const values = new Float64Array(items.length).map((_, i) => {
    const raw = read(items[i]);
    const number = transform(toNumber(raw));
    if (Number.isFinite(number)) return number;
    if (raw != null && raw !== '') invalid.add(`${kind}[${i}]`, raw);
    return NaN;
  });
  invalid.report(
    reporter,
    'invalid-number',
    `Values of ${name} that are no ${type === 'log' ? 'positive ' : ''}number are drawn grey`,
  );
  if (items.length && !invalid.count && typeof value === 'string' && values.every(Number.isNaN)) {
    reporter.warn('invalid-option', `${name} names the field ${describe(value)}, which none of the ${kind} has.`);
  }

  const anchors = anchorsOf(values, ends, colors === 'diverging');
  const [low, middle, high] = anchors;
  const index = new Uint32Array(items.length).map((_, i) => {
    if (Number.isNaN(values[i])) return 0;
    const offset = values[i] - middle;
    const share = 0.5 + (offset / (offset * (high - low) < 0 ? middle - low : high - middle) / 2 || 0);
    return 1 + Math.round(clamp(share, 0, 1) * (RAMP_STEPS - 1));
  });
  const css = ramp.map((rgba) => rgbaText(rgba));
  return {
    color: { index, css: [MISSING_COLOR, ...css], rgba: [parseCssColor(MISSING_COLOR)!, ...ramp] },
    key: {
      title: title ?? (typeof value === 'string' ? value : undefined),
      colors: css,
      ticks: anchors.map((anchor) => invert(anchor)),
      missing: index.includes(0) ? MISSING_COLOR : undefined,
    },
  };
}
