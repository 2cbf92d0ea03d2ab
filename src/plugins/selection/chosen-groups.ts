import {
  allMembersOf,
  membersOf,
  type GroupTree,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type TreeGroup,
} from '../../plugin.js';

/** The groups that were selected as such. Selecting a group selects its members, and it stays so for as long as they do. */
export class ChosenGroups {
  ids: NodeId[] = [];

  constructor(private readonly host: PluginHost) {}

  /** The indices of those that are shown. */
  indicesIn({ groups }: GroupTree): number[] {
    return this.ids.map((id) => groups.findIndex((group) => group.id === id)).filter((index) => index >= 0);
  }

  membersOf(tree: GroupTree, group: TreeGroup): LiveNode[] {
    return allMembersOf(this.host.graph.nodes, tree, group);
  }

  allMembers(treeOf: () => GroupTree): LiveNode[] {
    return this.ids.length ? this.indicesIn(treeOf()).flatMap((i) => this.membersOf(treeOf(), treeOf().groups[i])) : [];
  }

  /** The group that an id of the option names: as `group:NAME`, or by a node that stands for it. */
  namedBy(id: NodeId, node: LiveNode | undefined, treeOf: () => GroupTree): TreeGroup | undefined {
    const { graph, data } = this.host;
    if (!node)
      return /^group:/.test(String(id)) ? treeOf().groups.find((group) => `group:${group.id}` === id) : undefined;
    // A parent node leaves the graph while its group is collapsed.
    if (!graph.hasNode(node))
      return data.groupNodes.length ? treeOf().groups.find(({ fields }) => fields === node) : undefined;
    if (!(membersOf(node) || data.anchors.includes(node))) return undefined;
    return treeOf().groups[treeOf().groupOf[node.index]];
  }

  /** Drops those of which a member is not selected. One that a collapsed group hides stays, with what is selected. */
  keepWithin(selected: ReadonlySet<LiveNode>, treeOf: () => GroupTree): void {
    this.ids = this.ids.filter((id) => {
      const group = treeOf().groups.find((other) => other.id === id);
      return group ? this.membersOf(treeOf(), group).every((node) => selected.has(node)) : selected.size > 0;
    });
  }
}
