// What can be found: the nodes in the picture, and after them the members of its collapsed groups.

import { nodeNamer, type GroupNode, type LiveNode, type PluginHost } from '../../plugin.js';

export class Entries {
  /** What is searched of each entry. Of a collapsed group that is only its name: its fields are made up, or its members'. */
  readonly records: readonly LiveNode[];
  /** By record, the collapsed group that it is or lies in. */
  readonly groups = new Map<LiveNode, GroupNode>();

  constructor(private readonly host: PluginHost) {
    const { graph, data } = host;
    const groups = data.groupNodes.filter((group) => graph.hasNode(group));
    const records = groups.length ? [...graph.nodes] : [];
    for (const group of groups) {
      this.groups.set((records[group.index] = {} as LiveNode), group);
      for (const member of group.members) {
        records.push(member);
        this.groups.set(member, group);
      }
    }
    this.records = groups.length ? records : graph.nodes;
  }

  /** The node in the picture that stands for a record. */
  shown(record: LiveNode): LiveNode {
    return this.groups.get(record) ?? record;
  }

  isMember(record: LiveNode): boolean {
    return this.groups.has(record) && this.host.data.store.idOf(record) !== undefined;
  }

  namer(): (record: LiveNode) => string {
    const nameOf = nodeNamer(this.host);
    return (record) => {
      const group = this.groups.get(record);
      if (!group || this.isMember(record)) return nameOf(record);
      const name = nameOf(group);
      return name === this.host.data.store.idOf(group) ? groupName(group) : name;
    };
  }
}

export const groupName = ({ name, collapsedGroup }: GroupNode): string => name || String(collapsedGroup);
