import { CORE_OPTIONS, type CoreOptions } from '../core/options/index.js';
import type { ValuesOf } from '../core/options/option.js';
import type { OptionTable } from '../core/options/store.js';
import { PluginOptions } from '../core/plugin-manager.js';
import type { Fields } from '../graph/types.js';
import { PLUGINS, type BuiltInOptions } from '../plugins/registry.js';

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

export function attributeOf(name: OptionName): string | false {
  return OPTIONS[name].hasAttribute && name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
