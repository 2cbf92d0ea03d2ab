import {
  flagAccessor,
  type Fields,
  type LiveLink,
  type LiveNode,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export class FilterOptions<Node, Link> {
  /** Whether a node is in the graph. One that is rejected leaves the layout with its links, and comes back where it was. */
  nodeFilter = flagAccessor<Node>(true, 'paint');
  /** Whether a link is in the graph. One that is rejected is not drawn and does not pull. */
  linkFilter = flagAccessor<Link>(true, 'paint');
}

export type Options<N = Fields, L = Fields> = ValuesOf<FilterOptions<LiveNode<N>, LiveLink<N, L>>>;

export const entry: PluginEntry<Options> = {
  name: 'filter',
  options: new FilterOptions(),
  isWanted: (o) => o.nodeFilter !== true || o.linkFilter !== true,
  affectsLayout: true,
};
