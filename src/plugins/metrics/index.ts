import type { ComputedField } from '../../algorithms.js';
import { accessor, type Fields, type LiveLink, type PluginEntry, type ValuesOf } from '../../plugin.js';

const FIELDS: readonly ComputedField[] = [
  '@degree',
  '@indegree',
  '@outdegree',
  '@strength',
  '@pagerank',
  '@betweenness',
  '@community',
  '@component',
];

/** The computed field that an option's value names, directly or as the `value` of a colour scale. */
export function fieldNamedBy(value: unknown): ComputedField | undefined {
  const name = (value as Fields | undefined)?.value ?? value;
  return FIELDS.includes(name as ComputedField) ? (name as ComputedField) : undefined;
}

export class MetricOptions<Link> {
  /** A link's weight for `@community`, `@pagerank`, `@strength` and the map. A link without one weighs 1. */
  linkWeight = accessor<Link, number>(undefined, 'paint');
}

export type Options<N = Fields, L = Fields> = ValuesOf<MetricOptions<LiveLink<N, L>>>;

export const entry: PluginEntry = {
  name: 'metrics',
  options: new MetricOptions(),
  isWanted: (o) => [...Object.values(o), ...[o.nodeGroup].flat()].some(fieldNamedBy),
  affectsLayout: true,
};
