import type { Trace, TraceOptions } from '../../algorithms.js';
import { graphSource, json, type Fields, type PluginEntry, type ValuesOf } from '../../plugin.js';

export type { Trace, TraceOptions };

export class TracesOptions {
  /** Paths to draw side by side through levels of nodes, in place of `data`. Each is `{ hops: [...] }`. */
  traces = graphSource(json<readonly (Trace & Fields)[]>('paint'));
  /** How `traces` are laid out: the options of `traceLayout`, such as `{ "horizontal": true }`. */
  traceOptions = json<TraceOptions>('paint');
}

export type Options = ValuesOf<TracesOptions>;

export const entry: PluginEntry<Options> = {
  name: 'traces',
  options: new TracesOptions(),
  isWanted: (o) => o.traces,
  affectsLayout: true,
};
