// What each field of the nodes, or of the links, holds. Judged by a sample, so the cost is the same at any size.

import { mean, sum } from '../../algorithms.js';
import { toNumber, type Fields } from '../../plugin.js';

const SAMPLE_SIZE = 2000;
const MAX_FIELDS = 100;
/** An even stride could fall in step with a pattern in the data. Steps of the golden ratio cannot. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** URLs, colours, dates, hashes and UUIDs. */
const MACHINE_TEXT = /^(\w+:\/\/|data:|urn:|#[\da-f]{3,8}$|(rgb|hsl)a?\(|\d{4}-\d\d-\d\d|[\da-f-]{16,}$)/i;
const PATH_MARK = /^[^@]*\p{L}\.\p{L}[^@]*$|[/\\]|::/u;

export interface FieldSummary {
  name: string;
  /** The share of the records that have a value. */
  coverage: number;
  /** How many sampled records have a value, and how many different values they have. */
  count: number;
  distinct: number;
  /** The share of the values that are numbers, or numeric text. */
  numeric: number;
  /** The share of the values that are text for people to read. */
  readable: number;
  /** The share of the values that have a slash, or another mark of a path. */
  pathLike: number;
  meanLength: number;
  /** Of the numbers. */
  whole: boolean;
  min: number;
  mean: number;
  max: number;
  /** The share of the values that the nine most common make up. */
  topShare: number;
  /** How much more often than by chance linked nodes have the same value: Newman's coefficient, at most 1. */
  assortativity: number;
}

export function sampleOf<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= SAMPLE_SIZE) return items;
  const places = Array.from({ length: SAMPLE_SIZE }, (_, i) => Math.floor(((i * GOLDEN_RATIO) % 1) * items.length));
  return [...new Set(places)].map((place) => items[place]);
}

export function fieldNames(sample: readonly Fields[], skipped: ReadonlySet<string>): string[] {
  const names = new Set<string>();
  for (const item of sample)
    for (const name in item) if (names.size < MAX_FIELDS && !skipped.has(name)) names.add(name);
  return [...names];
}

/** Undefined for what is empty, or too complex to show. A short list, such as Neo4j's labels, counts as its text. */
function simpleValue(value: unknown): unknown {
  if (Array.isArray(value) && value.length <= 3 && value.every((item) => typeof item === 'string'))
    value = String(value);
  return /^(string|number|boolean)$/.test(typeof value) && value !== '' ? value : undefined;
}

function tally(values: readonly unknown[]): number[] {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.values()].sort((a, b) => b - a);
}

function assortativityOf(name: string, links: readonly Fields[]): number {
  const pairs = links
    .map(({ source, target }) => [simpleValue(source[name]), simpleValue(target[name])])
    .filter((pair) => !pair.includes(undefined));
  const same = pairs.filter(([a, b]) => a === b).length / pairs.length;
  const byChance = sum(tally(pairs.flat()).map((count) => (count / (2 * pairs.length)) ** 2));
  return (same - byChance) / (1 - byChance) || 0;
}

/** `links` is a sample of the links between the records, if these are nodes. */
export function summarizeField(name: string, sample: readonly Fields[], links: readonly Fields[] = []): FieldSummary {
  const values = sample.map((item) => simpleValue(item[name])).filter((value) => value !== undefined);
  const numbers = values.map(toNumber).filter((number) => !Number.isNaN(number));
  const isReadable = (value: unknown): boolean =>
    typeof value === 'string' && Number.isNaN(toNumber(value)) && !MACHINE_TEXT.test(value);
  const readable = values.filter(isReadable) as string[];
  const counts = tally(values);
  const perValue = (total: number): number => total / values.length || 0;
  return {
    name,
    coverage: values.length / sample.length || 0,
    count: values.length,
    distinct: counts.length,
    numeric: perValue(numbers.length),
    readable: perValue(readable.length),
    pathLike: perValue(readable.filter((text) => PATH_MARK.test(text.slice(0, 200))).length),
    meanLength: perValue(sum(values.map((value) => String(value).length))),
    whole: numbers.every(Number.isInteger),
    min: Math.min(...numbers),
    mean: mean(numbers),
    max: Math.max(...numbers),
    topShare: perValue(sum(counts.slice(0, 9))),
    assortativity: counts.length < values.length ? assortativityOf(name, links) : 0,
  };
}
