import type { CoreEventDetails } from '../core/events.js';
import type { Fields } from '../graph/types.js';
import type { BuiltInEvents } from '../plugins/registry.js';

/** The `detail` of each event. */
export interface ForceGraphEventDetails<N = Fields, L = Fields> extends CoreEventDetails<N, L>, BuiltInEvents<N, L> {}

export type ForceGraphEventMap<N = Fields, L = Fields> = {
  [Type in keyof ForceGraphEventDetails<N, L>]: CustomEvent<ForceGraphEventDetails<N, L>[Type]>;
};
