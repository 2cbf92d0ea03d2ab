import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class FocusOptions {
  /** Has the nodes around the one that `focusNode()` names make room for it, and then settle back. */
  focusMakesRoom = flag(false, 'paint');
}

export type Options = ValuesOf<FocusOptions>;

export const entry: PluginEntry<Options> = {
  name: 'make-room',
  options: new FocusOptions(),
  isWanted: (o) => o.focusMakesRoom,
  needsScreen: true,
};
