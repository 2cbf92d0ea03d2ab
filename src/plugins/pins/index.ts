import type { PluginEntry } from '../../core/contract.js';
import { flag, type ValuesOf } from '../../core/options/option.js';

export class PinOptions {
  /** Keeps a node where it is dropped, until `unpin()` or a double click on it. */
  pinOnDrag = flag(false, 'paint');
}

export type Options = ValuesOf<PinOptions>;

export const entry: PluginEntry<Options> = {
  name: 'pins',
  options: new PinOptions(),
  isWanted: (o) => o.pinOnDrag,
};
