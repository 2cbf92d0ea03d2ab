import { accessor, fileMaySet, flag, type NodeId, type Option, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class RadialOptions {
  /** In `radial`, the id of the node at the centre. Without it, a tree's root, or else the most central node. */
  rootNode = fileMaySet(accessor(undefined, 'style') as Option<NodeId | undefined>);
  /** In `radial`, nodes grow with their subtree and take the colour of their branch, unless other options style them. */
  showBranches = flag(false, 'style');
}

export type Options = ValuesOf<RadialOptions>;

export const entry: PluginEntry<Options> = {
  name: 'radial',
  options: new RadialOptions(),
  isWanted: (o) => o.layout === 'radial',
  affectsLayout: true,
  uses: ['layout-runner'],
};
