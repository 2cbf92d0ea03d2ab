import { numberAccessor, range, type Fields, type LiveLink, type PluginEntry, type ValuesOf } from '../../plugin.js';

export type { Range } from '../../plugin.js';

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
