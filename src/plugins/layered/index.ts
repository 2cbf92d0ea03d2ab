import {
  accessor,
  fileMaySet,
  flagAccessor,
  number,
  numberAccessor,
  type Fields,
  type LiveLink,
  type LiveNode,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export class LayeredOptions<Node, Link> {
  /** In `layered`, nodes with the same value share a rank. `min` is the first rank, and `max` the last. */
  nodeRank = fileMaySet(accessor<Node, string | number>(undefined, 'style'));
  /** In `layered`, the least number of ranks from a link's source to its target. Below 0, the target comes first. */
  linkMinLength = fileMaySet(numberAccessor<Link>(1, 'style'));
  /** In `layered`, whether a link has a say in the ranks of its nodes. */
  linkConstraint = fileMaySet(flagAccessor<Link>(true, 'style'));
  /** The least room between ranks or rings, in graph units. */
  rankGap = fileMaySet(number<number | undefined>(undefined, 'style', 0));
  /** The least room between the nodes of a rank or a ring, in graph units. */
  nodeGap = fileMaySet(number<number | undefined>(undefined, 'style', 0));
}

export type Options<N = Fields, L = Fields> = ValuesOf<LayeredOptions<LiveNode<N>, LiveLink<N, L>>>;

export const entry: PluginEntry<Options> = {
  name: 'layered',
  options: new LayeredOptions(),
  isWanted: (o) => o.layout === 'layered',
  affectsLayout: true,
  // It would be loaded anyway, but only after this plug-in.
  uses: ['layout-runner'],
};
