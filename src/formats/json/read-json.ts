import { describe, invalidData } from '../../errors.js';
import { GraphBuilder, type Kind } from '../builder.js';
import { pinAtOwnPosition, setLook, setPosition, setRadius } from '../looks.js';
import { isRecord, setField, type Fields, type KeyFields } from '../records.js';
import { isPause, type Steps } from '../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { parseJsonOrExplain } from './locate-fault.js';
import { isPlain, isWord, tracesIn } from './shapes.js';

/** Each program's own way to write a graph. */
interface Dialect {
  /** A record's own fields, among them its id or its ends. */
  fieldsOf(item: Fields): Fields;
  drawNode?(node: Fields, item: Fields): void;
  drawLink?(link: Fields, item: Fields): void;
}

const NODE_LINK: Dialect = {
  fieldsOf: (item) => (isRecord(item.metadata) ? { ...item.metadata, ...item } : item),
};

const GRAPHOLOGY: Dialect = {
  fieldsOf: ({ attributes, key, source, target }) => ({
    ...attributes,
    ...(key !== undefined && { id_: attributes?.id, id: key }),
    ...(source !== undefined && { source_: attributes?.source, target_: attributes?.target, source, target }),
  }),
  drawNode(node) {
    pinAtOwnPosition(node, 'up');
    setRadius(node, node.size);
  },
  drawLink(link, { undirected }) {
    if (undirected) link.directed = false;
    if (typeof link.size === 'number') setLook(link, 'width', link.size);
  },
};

const CYTOSCAPE: Dialect = {
  fieldsOf: ({ data, classes }) => ({ classes: classes || undefined, ...data }),
  drawNode: (node, { position }) => setPosition(node, position?.x, position?.y, 'down'),
};

const VIS: Dialect = {
  fieldsOf: (item) => item,
  drawNode(node) {
    if (isRecord(node.color)) setLook(node, 'color', node.color.background ?? null);
    if (typeof node.value === 'number') node.val ??= node.value;
    if (node.fixed === true || (node.fixed?.x && node.fixed.y)) pinAtOwnPosition(node, 'down');
  },
  drawLink(link) {
    const { color, arrows, value } = link;
    if (isRecord(color)) setLook(link, 'color', color.color ?? null);
    if (typeof value === 'number') link.weight ??= value;
    if (arrows) link.directed = typeof arrows === 'string' ? /to/.test(arrows) : !!(arrows.to?.enabled ?? arrows.to);
  },
};

/** NetworkX writes a tuple as an array. */
function toId(value: unknown): unknown {
  return typeof value === 'object' ? JSON.stringify(value) : value;
}

function fieldNames(record: Fields): string {
  return Object.keys(record).slice(0, 8).map(describe).join(', ') || 'no fields';
}

/** An array of records. A map from ids to records, an id for a node and a pair for a link are written out. */
export function toRecords(value: unknown, place: 'nodes' | 'links'): Fields[] {
  if (value == null) return [];
  if (isRecord(value)) return Object.entries(value).map(([id, fields]) => ({ id, ...(isRecord(fields) && fields) }));
  if (!Array.isArray(value)) throw invalidData(`${place} must be an array, but is ${describe(value)}.`);
  return value.map((item, i) => {
    if (isRecord(item)) return item;
    if (place === 'nodes' && (typeof item === 'string' || typeof item === 'number')) return { id: item };
    if (place === 'links' && Array.isArray(item)) return { source: item[0], target: item[1], weight: item[2] };
    throw invalidData(`${place}[${i}] must be an object, but is ${describe(item)}.`);
  });
}

/** The object with the lists. Cytoscape.js and the JSON Graph Format wrap it, and an array may be all there is. */
function unwrap(data: unknown): Fields {
  if (Array.isArray(data)) {
    if (!isRecord(data[0]?.data)) return { links: data };
    const isEdge = (item: Fields): boolean => item?.data?.source != null;
    return { nodes: data.filter((item) => !isEdge(item)), links: data.filter(isEdge) };
  }
  if (!isRecord(data)) throw invalidData(`The JSON must hold a graph, but is ${describe(data)}.`);
  if (data.nodes ?? data.links ?? data.edges) return data;
  const inner = data.elements ?? data.graph ?? data.graphs?.[0] ?? data.data;
  if (typeof inner === 'object' && inner) return { directed: data.directed, ...unwrap(inner) };
  throw invalidData(`The JSON needs "nodes", "links", "edges" or "elements", but has ${fieldNames(data)}.`);
}

/** NetworkX's adjacency form lists each node's neighbours, and so an undirected link twice. */
function linksFromAdjacency({ adjacency, directed }: Fields, nodes: Fields[]): Fields[] {
  const done = new Set<unknown>();
  return nodes.flatMap(({ id: source }, i) => {
    const neighbors = toRecords(adjacency[i], 'links').filter(({ id }) => directed || !done.has(toId(id)));
    done.add(toId(source));
    return neighbors.map(({ id: target, ...fields }) => ({ ...fields, source, target }));
  });
}

/** Records that the element takes as they are get only what is missing: nodes, or their ids. */
function* completePlain(data: Fields, keys: KeyFields): Steps<ParsedGraph> {
  const { nodeId, linkSource, linkTarget } = keys;
  const [nodes, links] = [toRecords(data.nodes, 'nodes'), toRecords(data.links ?? data.edges, 'links')];
  if (nodes.every((node) => node[nodeId] == null)) nodes.forEach((node, i) => setField(node, nodeId, i));
  const named = new Set<string>();
  for (let i = 0; i < links.length; i++) {
    for (const field of [linkSource, linkTarget]) {
      // d3 replaces ends by their nodes, and such data gets saved.
      const end = links[i][field];
      const id = isRecord(end) ? (links[i][field] = end[nodeId] ?? end.index) : end;
      if (data.nodes || id == null || typeof id === 'object' || named.has(String(id))) continue;
      named.add(String(id));
      nodes.push(isRecord(end) ? end : { [nodeId]: id });
    }
    if (isPause(i)) yield;
  }
  return typeof data.directed === 'boolean' ? { nodes, links, directed: data.directed } : { nodes, links };
}

function endFields(link: Fields, { linkSource, linkTarget }: KeyFields): string[] {
  const among = (names: string[]): string | undefined =>
    names[0] in link ? names[0] : Object.keys(link).find((field) => names.includes(field.toLowerCase()));
  const [source, target] = [among([linkSource, 'source', 'from']), among([linkTarget, 'target', 'to'])];
  if (source && target) return [source, target];
  throw invalidData(`The first link has ${fieldNames(link)}. Name its ends with link-source and link-target.`);
}

function dialectOf(nodes: Fields[], links: Fields[]): Dialect {
  const first = nodes[0] ?? links[0] ?? {};
  if (isRecord(first.data) && first.id === undefined) return CYTOSCAPE;
  if (first.key !== undefined && Object.keys(first).every((key) => key === 'key' || key === 'attributes'))
    return GRAPHOLOGY;
  return links[0] && 'from' in links[0] ? VIS : NODE_LINK;
}

function* convert(data: Fields, nodes: Fields[], links: Fields[], reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  const dialect = dialectOf(nodes, links);
  if (typeof data.directed === 'boolean') builder.directed = data.directed;
  else if (dialect === GRAPHOLOGY) builder.directed = data.options?.type !== 'undirected';
  const copy = (kind: Kind, record: Fields, fields: Fields, used: string[]): void => {
    for (const name in fields) if (!used.includes(name)) builder.set(kind, record, name, fields[name]);
  };

  const firstNode = dialect.fieldsOf(nodes[0] ?? {});
  const candidates = ['id', reading.keys.nodeId, 'key', 'Id', 'ID', 'name', 'label'];
  const idField = candidates.find((field) => Object.hasOwn(firstNode, field)) ?? 'id';
  const ids: unknown[] = [];
  for (const [i, item] of nodes.entries()) {
    const fields = dialect.fieldsOf(item);
    const id = fields[idField] ?? i;
    ids.push(toId(id));
    const node = builder.declare(ids[i], () => `of nodes[${i}]`);
    copy('node', node, fields, ['id']);
    dialect.drawNode?.(node, item);
    if (isPause(i)) yield;
  }

  const idOf = (end: unknown, place: number): unknown => {
    if (end == null) throw invalidData(`links[${place}] lacks an end.`);
    if (typeof end === 'object') return (end as Fields)[idField] ?? toId(end);
    if (builder.nodes.has(end)) return end;
    const twin = typeof end === 'number' ? String(end) : String(+end) === end ? +end : end;
    return builder.nodes.has(twin) ? twin : byPlace ? (ids[end as number] ?? end) : end;
  };
  const ends = links.length ? endFields(dialect.fieldsOf(links[0]), reading.keys) : [];
  // NetworkX 1 gave nodes ids, and yet named them by their place.
  const byPlace = links.every((link) => typeof link[ends[0]] === 'number') && ids.every(isWord);
  for (const [i, item] of links.entries()) {
    const fields = dialect.fieldsOf(item);
    const link = builder.link(idOf(fields[ends[0]], i), idOf(fields[ends[1]], i));
    copy('link', link, fields, ends);
    dialect.drawLink?.(link, item);
    if (isPause(i)) yield;
  }
  return yield* builder.finish();
}

export function* readJson(text: string, reading: Reading): Steps<ParsedGraph> {
  const parsed = yield* parseJsonOrExplain(text);
  const traces = tracesIn(parsed);
  if (traces) return { nodes: [], links: [], traces };
  const data = unwrap(parsed);
  if (isPlain(data, reading.keys)) return yield* completePlain(data, reading.keys);
  const nodes = toRecords(data.nodes, 'nodes');
  const links = Array.isArray(data.adjacency) ? linksFromAdjacency(data, nodes) : (data.links ?? data.edges);
  return yield* convert(data, nodes, toRecords(links, 'links'), reading);
}
