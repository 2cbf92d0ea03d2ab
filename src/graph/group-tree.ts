import type { Direction } from '../formats/types.js';
import type { LiveNode, NodeId } from './types.js';

/** Says which groups there are. */
export interface Grouping {
  /** The groups that hold a node, the outermost first. Null, undefined, NaN and '' are no group. */
  pathOf(node: LiveNode): readonly unknown[];
  /** A group's title. `nodes` are its members at all levels. Without it, the id shows. */
  labelOf?(id: NodeId, nodes: LiveNode[]): string;
}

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

/** Ids go by their text, so that 1 and "1" are one group. `hiddenBy` gives the nodes behind a collapsed group's node. */
export function buildGroupTree(
  nodes: readonly LiveNode[],
  grouping?: Grouping,
  hiddenBy: (node: LiveNode) => LiveNode[] | undefined = () => undefined,
): GroupTree {
  const groups: TreeGroup[] = [];
  const groupOf = new Int32Array(nodes.length).fill(-1);
  const isAnchor = new Uint8Array(nodes.length);
  if (!grouping) return { groups, groupOf, isAnchor };

  /** For the root and then for each group, its children by id. */
  const children: Map<string, number>[] = [];
  nodes.forEach((node, i) => {
    for (const value of grouping.pathOf(node)) {
      if (value == null || value === '' || Number.isNaN(value)) continue;
      const parent = groupOf[i];
      const siblings = (children[parent + 1] ??= new Map());
      const key = String(value);
      if (!siblings.has(key)) {
        siblings.set(key, groups.length);
        groups.push({ id: typeof value === 'number' ? value : key, parent, label: key, members: [], hidden: 0 });
      }
      groupOf[i] = siblings.get(key)!;
      groups[groupOf[i]].members.push(i);
    }
  });

  groups.forEach((group, index) => {
    const [first] = group.members;
    if (groupOf[first] === index) group.hidden = hiddenBy(nodes[first])?.length ?? 0;
    if (!grouping.labelOf) return;
    const members = group.members.flatMap((i) => hiddenBy(nodes[i]) ?? [nodes[i]]);
    group.label = grouping.labelOf(group.id, members);
  });
  return { groups, groupOf, isAnchor };
}
