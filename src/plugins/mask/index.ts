import { idList, type LinkReference, type Option, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class HidingOptions {
  /** The ids of the nodes that are hidden, and keep their places. It changes when the user hides one from the menu. */
  hiddenNodes = idList();
  /** The links that are hidden: ids, or `{ source, target }`. */
  hiddenLinks = idList() as Option<readonly LinkReference[]>;
}

export type Options = ValuesOf<HidingOptions>;

export const entry: PluginEntry<Options> = {
  name: 'mask',
  options: new HidingOptions(),
  isWanted: (o) => o.hiddenNodes.length + o.hiddenLinks.length,
  affectsLayout: true,
};
