// The fields that can be filtered, each read into a column.

import { dateAxis, numberAxis, TimeScale, type Axis } from '../../algorithms.js';
import {
  describe,
  json,
  NODE_STATE_FIELDS,
  toNumber,
  type Fields,
  type FilterValue,
  type PluginHost,
} from '../../plugin.js';
import type { Options } from './index.js';

export type Kind = 'nodes' | 'links';

interface Field {
  /** Its name in `filterValues`. */
  key: string;
  kind: Kind;
  name: string;
}

/** An item without a value has NaN. */
export interface RangeFacet extends Field {
  numbers: Float64Array;
  axis: Axis;
}

/** An item's value is `values[places[item]]`. One without a value has `''`. */
export interface ListFacet extends Field {
  values: string[];
  places: Uint32Array;
}

export type Facet = RangeFacet | ListFacet;

const SAMPLE_SIZE = 1000;
/** For `filters` without names. */
const [MAX_FIELDS, MAX_VALUES] = [12, 30];
const NOT_FILTERED = /^(source|target|index|id|color|width|dash|shape|image|url|directed|visible|spells)$/i;
/** Numbers in these fields name things, and measure nothing. */
const OF_CATEGORIES = /^@com|(group|cluster|community|class|category|type|kind|team|mode|code|zip|status)$/i;

const isEmpty = (value: unknown): boolean => value == null || value === '';
const textOf = (value: unknown): string => (isEmpty(value) ? '' : String(value));

function sampleOf(items: readonly Fields[]): Fields[] {
  const count = Math.min(items.length, SAMPLE_SIZE);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

function typeOf(name: string, values: readonly unknown[]): 'number' | 'date' | 'list' {
  const areMostly = (test: (value: unknown) => boolean): boolean => values.filter(test).length > 0.9 * values.length;
  if (areMostly((value) => !Number.isNaN(toNumber(value)))) {
    const areCodes = OF_CATEGORIES.test(name) && values.every((value) => Number.isInteger(toNumber(value)));
    if (areCodes) return 'list';
    return /time|date|_at$/i.test(name) && new TimeScale(values).isDate ? 'date' : 'number';
  }
  return areMostly((value) => value instanceof Date || /^\d{4}-\d\d/.test(textOf(value))) ? 'date' : 'list';
}

function valuesIn(sample: readonly Fields[], name: string): unknown[] {
  return sample.map((item) => item[name]).filter((value) => !isEmpty(value));
}

function readFacet(items: readonly Fields[], kind: Kind, name: string): Facet {
  const field = { key: `${kind.slice(0, -1)}:${name}`, kind, name };
  const all = items.map((item) => item[name]);
  const sampled = valuesIn(sampleOf(items), name);
  const type = typeOf(name, sampled.length ? sampled : all.filter((value) => !isEmpty(value)));
  if (type === 'list') {
    const known = new Map<string, number>();
    const places = new Uint32Array(all.length).map((_, i) => {
      const text = textOf(all[i]);
      return known.get(text) ?? known.set(text, known.size).size - 1;
    });
    return { ...field, values: [...known.keys()], places };
  }
  const scale = type === 'date' ? new TimeScale(all) : undefined;
  const numbers = new Float64Array(all.length).map((_, i) => (scale ? scale.read(all[i]) : toNumber(all[i])));
  return { ...field, numbers, axis: scale ? dateAxis([numbers]) : numberAxis([numbers], true) };
}

/** Numbers and dates that differ, and categories that repeat. The timeline has a field of its own. */
function suitableFields({ data, options }: PluginHost<Options>, kind: Kind): string[] {
  const { linkTime, nodeTime, timeline } = options as Fields;
  const taken = [...Object.values(data.store.keys), ...(timeline ? [linkTime, nodeTime].flat() : [])];
  const sample = sampleOf(data.store[kind]);
  const names = [...new Set(sample.flatMap(Object.keys))].filter((name) => {
    if (NOT_FILTERED.test(name) || taken.includes(name) || (kind === 'nodes' && NODE_STATE_FIELDS.has(name)))
      return false;
    const values = valuesIn(sample, name);
    if (values.some((value) => typeof value === 'object' && !(value instanceof Date))) return false;
    const distinct = new Set(values.map(String)).size;
    if (typeOf(name, values) !== 'list') return distinct > 1 && !/^(name|label)$/i.test(name);
    return distinct + +(values.length < sample.length) > 1 && distinct <= Math.min(MAX_VALUES, values.length - 1);
  });
  return [...names.slice(0, MAX_FIELDS), ...(kind === 'nodes' && data.store.links.length ? ['@degree'] : [])];
}

/** Text is JSON, or names parted by commas, or else by spaces. Undefined for `true`. */
function namesIn(filters: Options['filters']): string[] | undefined {
  const list = json('paint').convert(filters) ?? filters;
  if (typeof list === 'string') return list.trim().split(list.includes(',') ? / *, */ : / +/);
  return Array.isArray(list) ? list.map(String) : undefined;
}

/** The computed fields among the filters. */
export const computedIn = (filters: Options['filters']): string[] =>
  filters ? (namesIn(filters) ?? ['@degree']).flatMap((name) => /^(?:node:)?(@.*)/.exec(name)?.[1] ?? []) : [];

/** A name stands for the nodes' field and for the links', unless `node:` or `link:` comes before it. */
export function readFacets(host: PluginHost<Options>): Facet[] {
  const { options, data, problems } = host;
  const { store } = data;
  const names = namesIn(options.filters);
  const has = (kind: Kind, name: string): boolean => store[kind].some((item: Fields) => !isEmpty(item[name]));
  const kinds = ['nodes', 'links'] as const;
  if (!names) {
    return kinds.flatMap((kind) =>
      suitableFields(host, kind).flatMap((name) => (has(kind, name) ? readFacet(store[kind], kind, name) : [])),
    );
  }
  return [...new Set(names)].flatMap((given) => {
    const [, prefix = '', name] = /^(?:(node|link):)?(.*)$/s.exec(given)!;
    const found = kinds.filter((kind) => kind.startsWith(prefix) && has(kind, name));
    // A computed field may be on its way, and a graph that grows may get the field later.
    const { loadNeighbors, editable } = options as Fields;
    if (!found.length && name[0] !== '@' && !(data.awaited || loadNeighbors || editable || !store.nodes.length)) {
      problems.warn('invalid-option', `filters names ${describe(given)}, but no node or link has that field.`);
    }
    return found.map((kind) => readFacet(store[kind], kind, name));
  });
}

/** Clears the items that a value rules out. An item without a number lies in no range. */
export function sift(
  facet: Facet,
  { min = -Infinity, max = Infinity, without }: FilterValue,
  passes: Uint8Array,
): void {
  if ('numbers' in facet) {
    const { numbers } = facet;
    if (min === -Infinity && max === Infinity) return;
    for (let i = 0; i < passes.length; i++) passes[i] &= +(numbers[i] >= min) & +(numbers[i] <= max);
    return;
  }
  const unchecked = new Set(Array.isArray(without) ? without.map(textOf) : []);
  const isChecked = Uint8Array.from(facet.values, (value) => +!unchecked.has(value));
  const { places } = facet;
  for (let i = 0; i < passes.length; i++) passes[i] &= isChecked[places[i]];
}
