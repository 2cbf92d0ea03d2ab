import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class DetailsOptions {
  /** Shows the selected node's fields and neighbours, or a shortest path between two. It turns `selectable` on. */
  details = flag(false, 'paint');
}

export type Options = ValuesOf<DetailsOptions>;

/**
 * @slot details - Replaces the content of the details panel.
 * @csspart details - The panel on the selected nodes.
 * @csspart details-title - Its heading.
 * @csspart details-close - The button that clears the selection.
 * @csspart details-fields - The list of a node's fields.
 * @csspart details-heading - The heading of a list of nodes.
 * @csspart details-node - A button that leads to a node.
 * @csspart details-more - The button that lengthens a list.
 * @csspart details-note - A remark, such as that there is no path.
 */
export const entry: PluginEntry<Options> = {
  name: 'details',
  options: new DetailsOptions(),
  isWanted: (o) => o.details,
  uses: ['highlight'],
  needsScreen: true,
};
