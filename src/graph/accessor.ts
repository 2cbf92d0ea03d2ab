import { Tally, type Reporter } from '../errors.js';
import type { Fields } from './types.js';

/** A constant, the name of a field, or a function of the node or link. */
export type Accessor<Item, Value> = Value | string | ((item: Item) => Value | null | undefined);

export type Reader<Value = unknown> = (item: Fields) => Value;

/** A finite number, from a number or numeric text; otherwise NaN. */
export function toNumber(value: unknown): number {
  const number = typeof value === 'number' ? value : typeof value === 'string' && value.trim() ? +value : NaN;
  return Number.isFinite(number) ? number : NaN;
}

function isConstant(accessor: unknown): boolean {
  return typeof accessor !== 'function' && typeof accessor !== 'string';
}

/** The key of a `Summarize` method, on an item that stands for several. */
export const SUMMARIZE: unique symbol = Symbol.for('force-graph.summarize');

/** Gives an option's value for such an item. `accessor` may throw; `read` is the same, and reports that. */
export type Summarize = (option: string, accessor: Reader, read: Reader) => unknown;

/** The options that say something of an item, in words or by its look. */
const DESCRIBES = /(Text|Label|Announcement|Color|ColorBy|Shape|Image|Width|Dash)$/;

/** Makes any accessor a function that never throws. `name` is the option's, for messages. */
export function toReader(accessor: unknown, name: string, reporter: Reporter): Reader {
  if (isConstant(accessor)) return () => accessor;
  const plain = typeof accessor === 'string' ? (item: Fields) => item[accessor] : (accessor as Reader);
  const guarded: Reader = (item) => {
    try {
      return plain(item);
    } catch (error) {
      // The end of a link on a group has none of a node's fields.
      if (item.wholeGroup == null) reporter.threw(name, error);
    }
  };
  const read = typeof accessor === 'string' ? plain : guarded;
  if (!DESCRIBES.test(name)) return read;
  return (item) => {
    const summarize = (item as { [SUMMARIZE]?: Summarize })[SUMMARIZE];
    return summarize ? summarize(name, plain, read) : read(item);
  };
}

/** Whether a string that could be a field's name or a constant, such as a colour, is the name. */
export function hasField(items: readonly Fields[], field: string): boolean {
  return items.some((item) => item[field] !== undefined);
}

/** Each restyle looks for the defaults' fields in all items. An engine reads a field that the code names much sooner. */
function fieldOf(item: Fields, name: string): unknown {
  if (name === 'color') return item.color;
  if (name === 'width') return item.width;
  if (name === 'directed') return item.directed;
  return name === 'val' ? item.val : item[name];
}

/** Reads accessors over all the nodes, or all the links, into typed columns. */
export class ColumnReader {
  /** `lacking` tells, for a field, how many of the first items are known to lack it. The reader adds what it learns. */
  constructor(
    readonly items: readonly Fields[],
    readonly kind: 'nodes' | 'links',
    readonly reporter: Reporter,
    private readonly lacking = new Map<string, number>(),
  ) {}

  /** The first item for which `accessor` may give a value. Most data lacks most of the fields that defaults name. */
  firstWith(accessor: unknown): number {
    const { items } = this;
    if (typeof accessor !== 'string') return accessor == null ? items.length : 0;
    let i = this.lacking.get(accessor) ?? 0;
    while (i < items.length && fieldOf(items[i], accessor) === undefined) i++;
    this.lacking.set(accessor, i);
    return i;
  }

  /** Missing values take `fallback`. So do those that are no number or lie below `min`, with one warning. */
  numbers(name: string, accessor: unknown, fallback: number, min = -Infinity): Float32Array {
    const { items } = this;
    const column = new Float32Array(items.length);
    if (typeof accessor === 'number' && accessor >= min) return column.fill(accessor);
    const read = toReader(accessor, name, this.reporter);
    const invalid = new Tally();
    const first = this.firstWith(accessor);
    column.fill(fallback, 0, first);
    for (let i = first; i < items.length; i++) {
      const value = read(items[i]);
      const number = Math.fround(typeof value === 'boolean' ? +value : toNumber(value));
      const valid = number >= min && Math.abs(number) < Infinity;
      column[i] = valid ? number : fallback;
      if (!valid && value != null && value !== '') invalid.add(`${this.kind}[${i}]`, value);
    }
    invalid.report(this.reporter, 'invalid-number', `Values of ${name} that are no usable number take the default`);
    return column;
  }

  /** As `numbers`, but null where every value is 0, so that a feature which is off costs nothing. */
  optionalNumbers(name: string, accessor: unknown, min = -Infinity): Float32Array | null {
    if (!accessor || this.firstWith(accessor) === this.items.length) return null;
    const column = this.numbers(name, accessor, 0, min);
    return column.some(Boolean) ? column : null;
  }

  flags(name: string, accessor: unknown): Uint8Array {
    const column = new Uint8Array(this.items.length);
    if (isConstant(accessor)) return column.fill(accessor ? 1 : 0);
    const read = toReader(accessor, name, this.reporter);
    for (let i = 0; i < column.length; i++) column[i] = read(this.items[i]) ? 1 : 0;
    return column;
  }

  values(name: string, accessor: unknown): unknown[] {
    const read = toReader(accessor, name, this.reporter);
    return this.items.map((item) => read(item));
  }
}
