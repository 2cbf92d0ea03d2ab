import { flag, type Fields, type PluginEntry, type ValuesOf } from '../../plugin.js';

export interface Members {
  /** What `auto` chose, as option names and values. Assign it to an element without `auto` to get the same picture. */
  readonly autoOptions: Readonly<Fields>;
}

export class AutoOptions {
  /** Chooses text, colours, sizes, the layout and the panels from the data. Options that the page sets always win. */
  auto = flag(false, 'paint');
}

export type Options = ValuesOf<AutoOptions>;

export const entry: PluginEntry<Options> = {
  name: 'auto',
  options: new AutoOptions(),
  isWanted: (o) => o.auto,
  affectsLayout: true,
  getters: { autoOptions: Object.freeze({}) },
};
