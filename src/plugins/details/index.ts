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
 * @csspart details-path - The button that asks for a path to another node.
 * @csspart details-note - A remark, such as that there is no path.
 */
export const entry: PluginEntry<Options> = {
  name: 'details',
  options: new DetailsOptions(),
  isWanted: (o) => o.details,
  uses: ['highlight', 'panel-layout'],
  needsScreen: true,
};

/** The panel itself. Many visitors never touch the graph, so its code loads once `details` sets this option. */
export const panelEntry: PluginEntry<Options & { detailsInUse?: boolean }> = {
  name: 'details-panel',
  isWanted: (o) => o.details && o.detailsInUse,
  needsScreen: true,
};
