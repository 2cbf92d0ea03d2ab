import {
  choice,
  flag,
  idList,
  type LinkReference,
  type Option,
  type Fields,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export interface Events<N = Fields, L = Fields> {
  /** The selection changed. `links` are those between selected nodes. `groups` and `selectedLinks` are there when such were selected. */
  'selection-change': {
    nodes: LiveNode<N>[];
    links: LiveLink<N, L>[];
    groups?: NodeId[];
    selectedLinks?: LiveLink<N, L>[];
  };
}

export class SelectionOptions {
  /** Lets the user select nodes: by click, with Shift, Ctrl or ⌘ to add, by Shift-drag for a box and Alt-drag for a lasso. */
  selectable = flag(false, 'paint');
  /** Has a plain drag on the background select in a `box` or a `lasso` rather than pan, as a touch screen needs. */
  selectionTool = choice(['none', 'box', 'lasso'], 'none', 'paint');
  /** The selected links: ids, or `{ source, target }`. Once it is set, even to `[]`, a click selects a link. `editable` and `menu` set it. */
  selectedLinks = { ...idList(), default: undefined } as Option<readonly LinkReference[] | undefined>;
}

export type Options = ValuesOf<SelectionOptions>;

export const entry: PluginEntry<Options> = {
  name: 'selection',
  options: new SelectionOptions(),
  isWanted: (o) => o.selectable || o.selection.length || o.selectedLinks,
};

export const linksEntry: PluginEntry<Options> = { name: 'link-selection', isWanted: (o) => o.selectedLinks };
