import type { ComputedField } from '../../algorithms.js';
import type { Fields, PluginEntry } from '../../plugin.js';

const FIELDS: readonly ComputedField[] = [
  '@degree',
  '@indegree',
  '@outdegree',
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

export const entry: PluginEntry = {
  name: 'metrics',
  isWanted: (o) => [...Object.values(o), ...[o.nodeGroup].flat()].some(fieldNamedBy),
  affectsLayout: true,
};
