// The fields that put a node into a group, for each way in which the options can name groups.

import {
  allMembersOf,
  pathTo,
  windingAt,
  type Fields,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Point,
  type ShownGroup,
  type TreeGroup,
} from '../../plugin.js';

const isName = (value: unknown): boolean => value != null && value !== '';

/** Functions, computed fields and ids cannot be written. */
function writableFields({ options, data }: PluginHost): { parent?: string; groups: string[] } {
  const { nodeParent, nodeGroup } = options as Fields;
  const isWritable = (field: unknown): boolean =>
    typeof field === 'string' && field[0] !== '@' && field !== data.store.keys.nodeId;
  const groups = [nodeGroup].flat();
  return { parent: isWritable(nodeParent) ? nodeParent : undefined, groups: groups.every(isWritable) ? groups : [] };
}

export function canRegroup(host: PluginHost): boolean {
  const { parent, groups } = writableFields(host);
  return !!(parent || groups.length) && !!host.use('shownGroups');
}

export function findGroup({ scene }: PluginHost, id: NodeId | undefined): TreeGroup | undefined {
  return scene.groupTree.groups.find((group) => group.id === id);
}

/** The node that a group is drawn for, where that is a parent of others. */
export function containerOf({ data }: PluginHost, group: TreeGroup | undefined): LiveNode | undefined {
  const node = group?.fields && data.store.byId.find(group.fields);
  return node === group?.fields ? node : undefined;
}

export function groupOf({ scene: { graph, groupTree } }: PluginHost, node: LiveNode): TreeGroup | undefined {
  return graph.hasNode(node) ? groupTree.groups[groupTree.groupOf[node.index]] : undefined;
}

/** Without `group`, they put it into none. Without `node`, they are for a new one. */
export function membershipIn(host: PluginHost, group: TreeGroup | undefined, node?: LiveNode): Fields {
  const { graph, groupTree } = host.scene;
  const { groupSeparator: separator } = host.options as Fields;
  const { parent, groups: fields } = writableFields(host);
  const container = containerOf(host, group);
  const path = group && !container ? pathTo(groupTree, groupTree.groups.indexOf(group)) : [];
  const [member] = path.length ? allMembersOf(graph.nodes, groupTree, group!) : [];
  const values: Fields = parent ? { [parent]: container ? host.data.store.idOf(container) : null } : {};
  let levelsLeft = path.length;
  for (const field of fields) {
    const known = member?.[field];
    // A level may be missing from a path, so a member shows which field holds which.
    if (fields.length > 1) values[field] = levelsLeft && isName(known) && levelsLeft-- ? known : null;
    else if (Array.isArray(known)) values[field] = known.filter(isName).slice(0, path.length);
    else values[field] = path.at(-1)?.id ?? null;
    // The `data.ts` of `src/core/data.ts` is the node itself.
    const own = separator && typeof node?.[field] === 'string' && node[field].split(separator).filter(isName);
    const depth = node ? pathTo(groupTree, groupTree.groupOf[node.index]).length : 0;
    if (fields.length === 1 && own && own.length > depth)
      values[field] = [values[field], own.at(-1)].filter(isName).join(separator);
  }
  return Object.fromEntries(Object.entries(values).filter(([field, value]) => (node?.[field] ?? null) !== value));
}

/** The one field that has a group's name, where its members can be given another. */
export function groupNameField(host: PluginHost, group: TreeGroup): string | undefined {
  const { graph, groupTree } = host.scene;
  const members = allMembersOf(graph.nodes, groupTree, group);
  const isPlain = members.length && !host.data.info.groupParents;
  return writableFields(host).groups.find(
    (field) => isPlain && members.every((node) => String(node[field]) === group.label),
  );
}

export function encloses({ outline }: ShownGroup, { x, y }: Point): boolean {
  return outline.reduce((sum, [x0, y0], i) => sum + windingAt(x, y, x0, y0, ...outline.at(i - 1)!), 0) !== 0;
}
