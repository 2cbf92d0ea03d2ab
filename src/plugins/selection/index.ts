import {
  choice,
  flag,
  type Fields,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export interface Events<N = Fields, L = Fields> {
  /** The selection changed. `links` are those between selected nodes. `groups` is there when groups were selected as such. */
  'selection-change': { nodes: LiveNode<N>[]; links: LiveLink<N, L>[]; groups?: NodeId[] };
}

export class SelectionOptions {
  /** Lets the user select nodes: by click, with Shift, Ctrl or ⌘ to add, by Shift-drag for a box and Alt-drag for a lasso. */
  selectable = flag(false, 'paint');
  /** Has a plain drag on the background select in a `box` or a `lasso` rather than pan, as a touch screen needs. */
  selectionTool = choice(['none', 'box', 'lasso'], 'none', 'paint');
}

export type Options = ValuesOf<SelectionOptions>;

export const entry: PluginEntry<Options> = {
  name: 'selection',
  options: new SelectionOptions(),
  isWanted: (o) => o.selectable || o.selection.length,
};
