import {
  accessor,
  callback,
  fileMaySet,
  flag,
  idList,
  number,
  type Fields,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export interface Events {
  /** The user collapsed or expanded a group. */
  'group-toggle': { group: NodeId; collapsed: boolean };
}

/** A group as it is shown. */
export interface ShownGroup<N = Fields> {
  id: NodeId;
  /** The id of the group around it. */
  parent: NodeId | null;
  label: string;
  collapsed: boolean;
  /** Its members at all levels, also while it is collapsed. */
  nodes: LiveNode<N>[];
  /** A polygon in graph coordinates. */
  outline: [x: number, y: number][];
}

export interface Members<N = Fields> {
  /** The groups that are shown, with their members and outlines. */
  getGroups(): ShownGroup<N>[];
}

export class GroupOptions<Node> {
  /** A node's group. A group is pulled together, and a labelled hull is drawn around it. */
  nodeGroup = fileMaySet(accessor<Node, NodeId>(undefined, 'style'));
  /** The text for a group: `(group, nodes)`. Without it, the group's own value shows. An empty text hides the label. */
  groupLabel = callback<(group: NodeId, nodes: Node[]) => string | null | undefined>('style');
  /** How strongly groups are pulled together and kept apart. With 0, they are only drawn. */
  groupStrength = number(0.3, 'paint', 0, 1);
  /** The groups that are each shown as one node. It changes when the user collapses or expands one. */
  collapsedGroups = idList();
  /** Whether the user can collapse and expand groups. */
  enableGroupToggle = flag(true, 'paint');
}

export type Options<N = Fields> = ValuesOf<GroupOptions<LiveNode<N>>>;

export const entry: PluginEntry<Options> = {
  name: 'groups',
  options: new GroupOptions(),
  isWanted: (o) => o.nodeGroup,
  affectsLayout: true,
  getters: { getGroups: () => [] },
};
