import type { Direction } from '../formats/types.js';
import { membersOf } from './group-node.js';
import type { Fields, NodeId, LiveNode } from './types.js';

export interface TreeGroup {
  /** It is unique in the graph. */
  id: NodeId;
  /** The index of the group around it, or −1. */
  parent: number;
  label: string;
  /** The indices of its nodes at all levels, or of the one node that stands for them. */
  members: number[];
  /** How many nodes it hides; 0 while it is expanded. */
  hidden: number;
  /** The way in which its own content flows, where it has one. */
  direction?: Direction;
  /** The CSS colour that it was given. */
  color?: string;
  /** What the data says of it: its entry in `groupFields`, or the node that it is drawn for. */
  fields?: Fields;
}

/** The groups of a graph. A parent comes before its children, and siblings in the order of their first nodes. */
export interface GroupTree {
  groups: readonly TreeGroup[];
  /** By node, the index of the innermost group that holds it, or −1. */
  groupOf: Int32Array;
  /**
   * By node, 1 for an anchor: an unseen member that stands for its whole group, `groupOf`. A link that ends on the group's
   * outline ends on an anchor, and an empty group has one as its only member.
   */
  isAnchor: Uint8Array;
}

export function noGroups(nodeCount: number): GroupTree {
  return { groups: [], groupOf: new Int32Array(nodeCount).fill(-1), isAnchor: new Uint8Array(nodeCount) };
}

/** A group and those around it, the outermost first. */
export function pathTo({ groups }: GroupTree, group: number): TreeGroup[] {
  const path: TreeGroup[] = [];
  for (let at = groups[group]; at; at = groups[at.parent]) path.unshift(at);
  return path;
}

/** The nodes of the data that a group holds at all levels. `nodes` are those of the graph that is shown. */
export function allMembersOf(nodes: readonly LiveNode[], { isAnchor }: GroupTree, { members }: TreeGroup): LiveNode[] {
  return members.flatMap((i) => (isAnchor[i] ? [] : (membersOf(nodes[i]) ?? nodes[i])));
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

/** What `getGroups()` gives. A group without an outline is left out. */
export function shownGroupsOf(
  nodes: readonly LiveNode[],
  tree: GroupTree,
  outlineOf: (group: number) => ShownGroup['outline'] | undefined,
): ShownGroup[] {
  return tree.groups.flatMap((group, i): ShownGroup | [] => {
    const { id, parent, label, hidden } = group;
    const outline = outlineOf(i);
    if (!outline) return [];
    return {
      id,
      parent: tree.groups[parent]?.id ?? null,
      label,
      collapsed: hidden > 0,
      nodes: allMembersOf(nodes, tree, group),
      outline,
    };
  });
}
