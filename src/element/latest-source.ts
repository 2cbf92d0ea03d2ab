import type { Changes } from './option-store.js';
import type { ForceGraphOptions } from './options/index.js';

const SOURCES = ['data', 'src', 'traces'] as const;

/** Of the options that bring a graph, the one that `changes` set last. Undefined when they set none. */
export function latestSource(changes: Changes, options: ForceGraphOptions): (typeof SOURCES)[number] | undefined {
  return [...changes].map((changed) => SOURCES.find((name) => name === changed && options[name])).findLast(Boolean);
}
