import { toNumber, toReader, type Plugin, type PluginHost, type RangeKey, type StyleInput } from '../../plugin.js';
import type { Options, Range } from './index.js';

/** Links of one width are drawn together, so there are only this many steps. */
const WIDTH_STEPS = 32;

/** Takes a share from 0 to 1. */
type Scale = (share: number) => number;

/** The area grows evenly, as it does with `nodeVal` alone. */
function radiusScale([least, most]: Range): Scale {
  return (share) => Math.sqrt(least ** 2 + share * (most ** 2 - least ** 2));
}

function widthScale([least, most]: Range): Scale {
  return (share) => least + (Math.round(share * WIDTH_STEPS) / WIDTH_STEPS) * (most - least);
}

/** The ends, and a round value between them that is about `share` of the way. */
function samplesBetween(low: number, high: number, share: number, whole: boolean): number[] {
  const target = low + share * (high - low);
  const unit = Math.max(10 ** Math.floor(Math.log10(target - low)), whole ? 1 : 0);
  const middle = Math.round(target / unit) * unit;
  return middle > low && middle < high ? [low, middle, high] : [low, high];
}

/** Overwrites `sizes`. An item without a usable value takes the least size, as all do where the values are equal. */
function mapValues(sizes: Float32Array, values: Float64Array, scale: Scale, middle: number): RangeKey['samples'] {
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
    if (value % 1) whole = false;
  }
  const sizeOf = (value: number): number => scale((value - low) / (high - low) || 0);
  for (let i = 0; i < sizes.length; i++) sizes[i] = sizeOf(values[i]);
  return low < high ? samplesBetween(low, high, middle, whole).map((value) => [value, sizeOf(value)]) : [];
}

/** NaN for what the core rejects too, with a warning: negative numbers and values that are no number. */
function readValues(input: StyleInput, kind: 'nodes' | 'links', name: string, accessor: unknown): Float64Array {
  const items = input.graph[kind];
  const read = toReader(accessor, name, input.reporter);
  return new Float64Array(items.length).map((_, i) => {
    const value = read(items[i]);
    const number = typeof value === 'boolean' ? +value : toNumber(value);
    return number >= 0 ? number : NaN;
  });
}

function keyOf(accessor: unknown, samples: RangeKey['samples']): RangeKey | undefined {
  return samples.length ? { field: typeof accessor === 'string' ? accessor : undefined, samples } : undefined;
}

/** Maps the data's values onto a range of radii or widths. */
function setup(host: PluginHost<Options>): void {
  const { options } = host;
  host.addStyler({
    nodes(style, input) {
      if (!options.nodeSizeRange) return;
      const values = readValues(input, 'nodes', 'nodeVal', options.nodeVal);
      style.range = keyOf(options.nodeVal, mapValues(style.radius, values, radiusScale(options.nodeSizeRange), 0.3));
    },
    links(style, input) {
      if (!options.linkWidthRange) return;
      const accessor = input.isSet('linkWidth') ? options.linkWidth : 'width';
      const values = readValues(input, 'links', 'linkWidth', accessor);
      style.range = keyOf(accessor, mapValues(style.width, values, widthScale(options.linkWidthRange), 0.5));
    },
  });
}

export default { name: 'ranges', setup } satisfies Plugin<Options>;
