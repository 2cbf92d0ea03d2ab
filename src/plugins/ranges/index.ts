import {
  numberAccessor,
  text,
  type Fields,
  type LiveLink,
  type Option,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export type Range = readonly [least: number, most: number];

function range(): Option<Range | undefined> {
  const convert = (value: unknown): Range | undefined => {
    const ends = typeof value === 'string' ? value.match(/[^\s,[\]]+/g)?.map(Number) : value;
    const isValid = Array.isArray(ends) && ends.length === 2 && ends.every((end) => Number.isFinite(end) && end >= 0);
    return isValid ? (ends as unknown as Range) : undefined;
  };
  return { ...text<undefined>(undefined, 'style'), expects: 'two numbers from 0, such as "3 20"', convert };
}

export class RangeOptions<Link> {
  /** Maps the lowest and the highest `nodeVal` onto these radii, in graph units: `[3, 20]`, or `3 20` as an attribute. */
  nodeSizeRange = range();
  /** Maps the lowest and the highest `linkWidth` onto these widths, in CSS pixels. */
  linkWidthRange = range();
  /** A number that may be negative. With `linkWidthRange`, its magnitude gives the width, in place of `linkWidth`. */
  linkMagnitude = numberAccessor<Link>(undefined, 'style');
}

export type Options<N = Fields, L = Fields> = ValuesOf<RangeOptions<LiveLink<N, L>>>;

export const entry: PluginEntry<Options> = {
  name: 'ranges',
  options: new RangeOptions(),
  isWanted: (o) => o.nodeSizeRange || o.linkWidthRange,
  affectsLayout: true,
};
