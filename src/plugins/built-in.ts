// The options of the core and of all built-in plug-ins, as every shell has them.

import { CORE_OPTIONS, type CoreOptions } from '../core/options/index.js';
import type { ValuesOf } from '../core/options/option.js';
import { PluginOptions } from '../core/options/plugins.js';
import type { OptionTable } from '../core/options/store.js';
import type { CoreEventDetails } from '../core/events.js';
import type { Fields } from '../graph/types.js';
import { PLUGINS, type BuiltInEvents, type BuiltInOptions } from './registry.js';

/** Every option of the element, as a property. */
export interface ForceGraphOptions<N = Fields, L = Fields>
  extends CoreOptions<N, L>, BuiltInOptions<N, L>, ValuesOf<PluginOptions> {}

export type OptionName = keyof ForceGraphOptions;

export const OPTIONS: OptionTable = Object.assign(
  {},
  CORE_OPTIONS,
  ...PLUGINS.map(({ options }) => options),
  new PluginOptions(),
);

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** A plug-in that takes the place of a built-in one may declare these again. */
export const BUILT_IN_NAMES: ReadonlySet<string> = new Set([
  ...OPTION_NAMES,
  ...PLUGINS.flatMap(({ methods = [], getters = {} }) => [...methods, ...Object.keys(getters)]),
]);

/** The `detail` of each event. */
export interface ForceGraphEventDetails<N = Fields, L = Fields> extends CoreEventDetails<N, L>, BuiltInEvents<N, L> {}

export type ForceGraphEventMap<N = Fields, L = Fields> = {
  [Type in keyof ForceGraphEventDetails<N, L>]: CustomEvent<ForceGraphEventDetails<N, L>[Type]>;
};
