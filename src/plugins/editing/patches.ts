// Each edit as a patch of plain records, which a page can store or send as it is.

import {
  linksIn,
  membersOf,
  nodeNamer,
  referencesTo,
  toReader,
  type Fields,
  type GraphPatch,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type PluginHost,
} from '../../plugin.js';

const USUAL_NAMES = ['name', 'label'];

/** The next number where the ids are numbers, and otherwise a text that none has. */
function freeId(ids: readonly unknown[], prefix: string): NodeId {
  const next =
    1 + ids.reduce<number>((most, id) => Math.max(most, /^\d{1,15}$/.test(String(id)) ? Number(id) : NaN), -1);
  if (next) return typeof ids[0] === 'number' ? next : String(next);
  const taken = new Set(ids);
  let count = ids.length + 1;
  while (taken.has(prefix + count)) count++;
  return prefix + count;
}

/** The field whose value a node or a link shows as its text. Undefined where a function makes the text up. */
export function textField(host: PluginHost, kind: 'node' | 'link', item?: Fields): string | undefined {
  const { options, problems, data } = host;
  const option = `${kind}Text`;
  const accessor = (options as Fields)[option];
  if (typeof accessor === 'string') return accessor[0] === '@' ? undefined : accessor;
  const usual = USUAL_NAMES.find((name) => (item ?? data.nodes[0])?.[name] != null) ?? USUAL_NAMES[0];
  if (kind === 'link' && accessor == null) return undefined;
  if (accessor == null || !host.isGiven(option)) return usual;
  const sample = item ?? data.nodes[0];
  const text = sample && toReader(accessor, option, problems)(sample);
  if (text == null || text === '') return usual;
  const fields = [...USUAL_NAMES, ...Object.keys(sample!)].filter((name) => sample![name] === text);
  // A text such as `node.name ?? node.id` shows the name once there is one.
  const showsName = (name: string): boolean =>
    toReader(accessor, option, problems)({ ...sample, [name]: '\0' }) === '\0';
  return USUAL_NAMES.find(showsName) ?? fields.find(showsName);
}

/** `fields` say where it lies, and in which group. */
export function newNode(host: PluginHost, fields: Fields): Fields {
  const { store, nodes } = host.data;
  const { nodeId } = store.keys;
  const name = host.translate('newNode', 'New node');
  const field = textField(host, 'node');
  let id: NodeId =
    field === nodeId
      ? name
      : freeId(
          nodes.map((node) => store.idOf(node)),
          'node-',
        );
  for (let count = 2; store.byId.find(id); count++) id = `${name} ${count}`;
  return { [nodeId]: id, ...(field && field !== nodeId && { [field]: name }), ...fields };
}

/** It has an id unless the other links have none. */
export function newLink({ data: { store } }: PluginHost, source: LiveNode, target: LiveNode): Fields {
  const ids = store.links.flatMap(({ id }) => id ?? []);
  return {
    ...((ids.length || !store.links.length) && { id: freeId(ids, 'link-') }),
    [store.keys.linkSource]: store.idOf(source),
    [store.keys.linkTarget]: store.idOf(target),
  };
}

/** It lists the links of the nodes too, so that a page which applies it to its own data is left with no loose ends. */
export function removal(
  { data: { store } }: PluginHost,
  nodes: readonly LiveNode[],
  links: readonly LiveLink[],
): GraphPatch {
  const goneNodes = new Set(nodes.flatMap((node) => membersOf(node) ?? node));
  const goneLinks = new Set(links.flatMap((link) => linksIn(link) ?? link));
  const lost = store.links.filter(
    (link) => goneLinks.has(link) || goneNodes.has(link.source) || goneNodes.has(link.target),
  );
  return {
    remove: {
      ...(goneNodes.size && { nodes: [...goneNodes].map((node) => store.idOf(node)) }),
      ...(lost.length && { links: referencesTo(store, lost) }),
    },
  };
}

export function nodeUpdate(
  { data: { store } }: PluginHost,
  nodes: readonly LiveNode[],
  fieldsOf: (node: LiveNode) => Fields,
): GraphPatch {
  return { update: { nodes: nodes.map((node) => ({ [store.keys.nodeId]: store.idOf(node), ...fieldsOf(node) })) } };
}

export function linkUpdate({ data: { store } }: PluginHost, link: LiveLink, fields: Fields): GraphPatch {
  return { update: { links: referencesTo(store, linksIn(link) ?? [link]).map((named) => ({ ...named, ...fields })) } };
}

/** A node keeps its id for life, so one with the new id takes its place, its links and its children. */
export function idChange(host: PluginHost, node: LiveNode, id: NodeId): GraphPatch {
  const { store, nodes } = host.data;
  const { keys, live } = store;
  const { nodeParent } = host.options as Fields;
  const idOf = (end: LiveNode): NodeId => (end === node ? id : store.idOf(end));
  const links = store.links
    .filter(({ source, target }) => source === node || target === node)
    .map((link) => ({
      ...live.linkRecord(link),
      [keys.linkSource]: idOf(link.source),
      [keys.linkTarget]: idOf(link.target),
    }));
  const children =
    typeof nodeParent === 'string' ? nodes.filter((other) => store.byId.find(other[nodeParent]) === node) : [];
  return {
    ...removal(host, [node], []),
    add: { nodes: [{ ...live.nodeRecord(node), [keys.nodeId]: id }], ...(links.length && { links }) },
    ...(children.length && nodeUpdate(host, children, () => ({ [nodeParent]: id }))),
  };
}

/** The text with which the box opens. */
export function presentName(host: PluginHost, node: LiveNode, field: string): string {
  return String(node[field] ?? nodeNamer(host)(node));
}
