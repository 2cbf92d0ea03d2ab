import { flag, type Fields, type GraphPatch, type PluginEntry, type ValuesOf } from '../../plugin.js';

export interface Events<N = Fields, L = Fields> {
  /** The user is about to edit the data, or to undo an edit. The detail is the change, as `patch()` takes it. Cancel the event to refuse it, or to make it yourself. */
  'graph-edit': GraphPatch<N, L>;
}

export interface Members<N = Fields, L = Fields> {
  /** Makes a change as the user would: it fires `graph-edit`, and is one step to undo. Resolves to false if that is cancelled. */
  edit(changes: GraphPatch<N, L>): Promise<boolean>;
}

export class EditingOptions {
  /** Lets the user add, link, rename, regroup and delete. It turns `history`, `menu` and `selectable` on. */
  editable = flag(false, 'paint');
}

export type Options = ValuesOf<EditingOptions>;

/**
 * @csspart link-handle - The handle beside a node, from which a link is drawn.
 * @csspart name-box - The text box in which a name is edited.
 * @csspart prompt - The bar that asks for a node, such as the other end of a link.
 */
export const entry: PluginEntry<Options> = {
  name: 'editing',
  options: new EditingOptions(),
  methods: ['edit'],
  isWanted: (o) => o.editable,
  uses: ['history'],
  affectsLayout: true,
};
