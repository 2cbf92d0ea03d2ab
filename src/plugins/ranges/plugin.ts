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
function mapValues(sizes: Float32Array, values: Float64Array, scale: Scale, middle: number): RangeKey | undefined {
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (const value of values) {
    // The core rejects negative values too, with a warning.
    if (!(value >= 0)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
    if (value % 1) whole = false;
  }
  const sizeOf = (value: number): number => scale(value > low ? (value - low) / (high - low) : 0);
  for (let i = 0; i < sizes.length; i++) sizes[i] = sizeOf(values[i]);
  if (low >= high) return undefined;
  return {
    samples: samplesBetween(low, high, middle, whole).map((value) => [value, sizeOf(value)]),
    unmapped: { negative: values.some((value) => value < 0), missing: values.includes(NaN) },
  };
}

/** NaN for values that are no number. */
function readValues(input: StyleInput, kind: 'nodes' | 'links', name: string, accessor: unknown): Float64Array {
  const items = input.graph[kind];
  const read = toReader(accessor, name, input.reporter);
  return new Float64Array(items.length).map((_, i) => {
    const value = read(items[i]);
    return typeof value === 'boolean' ? +value : toNumber(value);
  });
}

const fieldOf = (accessor: unknown): string | undefined => (typeof accessor === 'string' ? accessor : undefined);

/** Maps the data's values onto a range of radii or widths. */
function setup(host: PluginHost<Options>): void {
  const { options } = host;
  host.addStyler({
    nodes(style, input) {
      if (!options.nodeSizeRange) return;
      const values = readValues(input, 'nodes', 'nodeVal', options.nodeVal);
      const key = mapValues(style.radius, values, radiusScale(options.nodeSizeRange), 0.3);
      style.range = key && { ...key, field: fieldOf(options.nodeVal) };
    },
    links(style, input) {
      if (!options.linkWidthRange) return;
      const name = options.linkMagnitude == null ? 'linkWidth' : 'linkMagnitude';
      const accessor = input.isSet(name) ? options[name] : 'width';
      const values = readValues(input, 'links', name, accessor);
      const absolute = name === 'linkMagnitude' && values.some((value) => value < 0);
      const key = mapValues(
        style.width,
        absolute ? values.map(Math.abs) : values,
        widthScale(options.linkWidthRange),
        0.5,
      );
      style.range = key && { ...key, field: fieldOf(accessor), absolute };
    },
  });
}

export default { name: 'ranges', setup } satisfies Plugin<Options>;
