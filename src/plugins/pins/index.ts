import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class PinOptions {
  /** Keeps a node where it is dropped, until `unpin()` or a double click on it. */
  pinOnDrag = flag(false, 'paint');
}

export type Options = ValuesOf<PinOptions>;

export const entry: PluginEntry<Options> = {
  name: 'pins',
  options: new PinOptions(),
  isWanted: (o) => o.pinOnDrag,
  needsScreen: true,
};
