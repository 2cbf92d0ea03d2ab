import {
  accessor,
  callback,
  fileMaySet,
  flag,
  idList,
  json,
  number,
  text,
  type Accessor,
  type LayoutDirection,
  type Option,
  type Point,
  type Fields,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ShownGroup,
  type ValuesOf,
} from '../../plugin.js';

export interface Events {
  /** The user collapsed or expanded a group. */
  'group-toggle': { group: NodeId; collapsed: boolean };
  /** The user has dragged a group by its name. */
  'group-drag-end': { group: NodeId; translate: Point };
}

/** A constant, the name of a field, a table by group, or a function of the group and its members. */
export type GroupAccessor<Node, Value> =
  Value | string | Readonly<Record<string, Value>> | ((group: NodeId, nodes: Node[]) => Value | null | undefined);

/** For each field, how a whole gets it from its members. A function gets the members' values, and the members. */
export type Aggregate = Readonly<
  Record<string, 'sum' | 'mean' | 'min' | 'max' | 'count' | ((values: Fields[string][], members: Fields[]) => unknown)>
>;

/** A field's name may start with a bracket too. */
const listOrField = (value: NonNullable<unknown>): unknown => json('style').convert(value) ?? value;

export type { ShownGroup };

export interface Members<N = Fields> {
  /** The groups that are shown, with their members and outlines. */
  getGroups(): ShownGroup<N>[];
}

export class GroupOptions<Node> {
  /** A node's group, or a path of groups from the outermost: a list of fields, or a function that gives one. */
  nodeGroup = fileMaySet(accessor(undefined, 'style', listOrField)) as Option<
    Accessor<Node, NodeId | readonly (NodeId | null | undefined)[]> | undefined
  >;
  /** Splits the value of `nodeGroup` into a path, as `/` does for file names. */
  groupSeparator = fileMaySet(text<string | undefined>(undefined, 'style'));
  /** The id of the node that contains this one. A node that has children is drawn as their group. */
  nodeParent = fileMaySet(accessor<Node, NodeId>(undefined, 'style'));
  /** The number of levels of groups that start open. */
  groupDepth = number(Infinity, 'paint', 0);
  /** A group's colour: a constant, a field, a table by group, or `(group, nodes)`. */
  groupColor = json<GroupAccessor<Node, string>>('style');
  /** The way in which a group's content flows in the layered layout: `td`, `bu`, `lr` or `rl`. It is given as `groupColor` is. */
  groupDirection = json<GroupAccessor<Node, LayoutDirection>>('style');
  /** How a collapsed group or a merged link gets each field: by `sum`, `mean`, `min`, `max`, `count` or a function. */
  aggregate = json<Aggregate>('style');
  /** The text for a group: `(group, nodes)`. Without it, the group's own value shows. An empty text hides the label. */
  groupLabel = callback<(group: NodeId, nodes: Node[]) => string | null | undefined>('style');
  /** How strongly groups are pulled together and kept apart. With 0, they are only drawn. */
  groupStrength = number(0.3, 'paint', 0, 1);
  /** The groups that are each shown as one node. It changes when the user collapses or expands one. */
  collapsedGroups = fileMaySet(idList());
  /** Whether the user can collapse and expand groups. */
  enableGroupToggle = flag(true, 'paint');
  /** Draws the links between two nodes as one, which has their `count` and has them as `members`. */
  mergeLinks = flag(false, 'paint');
}

export type Options<N = Fields> = ValuesOf<GroupOptions<LiveNode<N>>>;

export const entry: PluginEntry<Options & { groupEndsInUse?: boolean }> = {
  name: 'groups',
  options: new GroupOptions(),
  isWanted: (o) => o.nodeGroup || o.nodeParent || o.groupEndsInUse,
  affectsLayout: true,
  getters: { getGroups: () => [] },
};

/** It shares the code by which a whole speaks for its members, and needs no groups. */
export const mergeEntry: PluginEntry<Options> = {
  name: 'merge-links',
  isWanted: (o) => o.mergeLinks,
  affectsLayout: true,
};
