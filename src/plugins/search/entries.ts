// What can be found: the nodes in the picture, and after them the members of its collapsed groups, and its open groups.
// Last come the nodes that an expansion would show.

import { nodeNamer, type GroupNode, type LiveNode, type PluginHost, type TreeGroup } from '../../plugin.js';

export class Entries {
  /** What is searched of each entry. Of a group that is only its name: its fields are made up, or its members'. */
  readonly records: readonly LiveNode[];
  /** By record, the collapsed group that it is or lies in. */
  readonly groups = new Map<LiveNode, GroupNode>();
  /** By record, the open group that it is. */
  readonly openGroups = new Map<LiveNode, TreeGroup>();

  readonly folded: ReadonlySet<LiveNode>;

  constructor(private readonly host: PluginHost) {
    const { graph, data } = host;
    const groups = data.groupNodes.filter((group) => graph.hasNode(group));
    const open = data.deriveGroups().groups.filter(({ hidden, label }) => label && !hidden);
    this.folded = new Set(host.use('expansion')?.folded);
    const records = groups.length + open.length + this.folded.size ? [...graph.nodes] : [];
    for (const group of groups) {
      this.groups.set((records[group.index] = {} as LiveNode), group);
      for (const member of group.members) {
        records.push(member);
        this.groups.set(member, group);
      }
    }
    for (const group of open) this.openGroups.set(records[records.push({} as LiveNode) - 1], group);
    this.records = records.length ? records.concat([...this.folded]) : graph.nodes;
  }

  /** The node in the picture that stands for a record. For an open group, that is its first visible member. */
  shown(record: LiveNode): LiveNode {
    const members = this.openGroups.get(record)?.members;
    if (!members) return this.groups.get(record) ?? record;
    const { graph, scene } = this.host;
    return graph.nodes[members.find((node) => scene.nodes.visible[node]) ?? members[0]];
  }

  isMember(record: LiveNode): boolean {
    return this.groups.has(record) && this.host.data.store.idOf(record) !== undefined;
  }

  namer(): (record: LiveNode) => string {
    const nameOf = nodeNamer(this.host);
    return (record) => {
      const group = this.groups.get(record);
      if (!group || this.isMember(record)) return this.openGroups.get(record)?.label ?? nameOf(record);
      const name = nameOf(group);
      return name === this.host.data.store.idOf(group) ? groupName(group) : name;
    };
  }
}

export const groupName = ({ name, collapsedGroup }: GroupNode): string => name || String(collapsedGroup);
