import { describe, invalidData } from '../../errors.js';
import { DrawingBuilder } from '../drawing-builder.js';
import type { Kind } from '../builder.js';
import { predicateAmong } from '../field-names.js';
import { checkLimit, MAX_LINKS, MAX_NODES } from '../limits.js';
import { keyOf } from '../record-list.js';
import { isRecord, setField, type Fields, type KeyFields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import type { GraphInfo, ParsedGraph, Reading } from '../types.js';
import { dialectOf, GRAPHOLOGY } from './dialects.js';
import { endFields } from './lists.js';
import { endsAreIndexes, isPlain, isWord } from './shapes.js';

/** NetworkX writes a tuple as an array. */
function toId(value: unknown): unknown {
  return typeof value === 'object' ? JSON.stringify(value) : value;
}

export function fieldNames(record: Fields): string {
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

/** NetworkX's adjacency form lists each node's neighbours, and so an undirected link twice. */
function linksFromAdjacency({ adjacency, directed }: Fields, nodes: Fields[]): Fields[] {
  const done = new Set<unknown>();
  return nodes.flatMap(({ id: source }, i) => {
    const neighbors = toRecords(adjacency[i], 'links').filter(({ id }) => directed || !done.has(toId(id)));
    done.add(toId(source));
    return neighbors.map(({ id: target, ...fields }) => ({ ...fields, source, target }));
  });
}

/** What a file in the element's own shape says of its groups and its looks. */
function infoIn(data: Fields): GraphInfo {
  const names = ['groupLabels', 'groupParents', 'groupFields', 'defaultOptions'].filter((name) => isRecord(data[name]));
  names.push(...['caption', 'captionPosition'].filter((name) => typeof data[name] === 'string'));
  if (/^(td|bu|lr|rl)$/.test(keyOf(data.direction))) names.push('direction');
  if (/^(diagram|tree|dependencies|triples)$/.test(keyOf(data.kind))) names.push('kind');
  return Object.fromEntries(names.map((name) => [name, data[name]]));
}

/** Records that the element takes as they are get only what is missing: nodes, or their ids. */
function* completePlain(data: Fields, keys: KeyFields): Steps<ParsedGraph> {
  const { nodeId, linkSource, linkTarget } = keys;
  const [nodes, links] = [toRecords(data.nodes, 'nodes'), toRecords(data.links ?? data.edges, 'links')];
  if (nodes.every((node) => node[nodeId] == null)) nodes.forEach((node, i) => setField(node, nodeId, i));
  const info = infoIn(data);
  const groupNames = [...Object.entries(info.groupParents ?? {}).flat(), ...Object.keys(info.groupFields ?? {})];
  const named = new Set(groupNames.map((name) => `group:${name}`));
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
  checkLimit(nodes.length, MAX_NODES, 'nodes');
  checkLimit(links.length, MAX_LINKS, 'links');
  return { nodes, links, ...(typeof data.directed === 'boolean' && { directed: data.directed }), ...info };
}

function requireEnds(link: Fields, keys: KeyFields): string[] {
  const ends = endFields(link, keys, true);
  if (ends) return ends;
  throw invalidData(`The first link has ${fieldNames(link)}. Name its ends with link-source and link-target.`);
}

/** d3 version 3 named a link's ends by their places in the list of nodes. */
function resolveIndexes(nodes: Fields[], links: Fields[], { keys, reporter }: Reading): void {
  for (const link of links)
    for (const end of [keys.linkSource, keys.linkTarget]) link[end] = nodes[link[end]][keys.nodeId];
  const advice = 'If they are ids, add the missing nodes, or name the right field with node-id.';
  reporter.warn(
    'guessed',
    `Some ends of links match no node's id, so all ends are read as indexes: places in the list of nodes. ${advice}`,
  );
}

function* convert(data: Fields, nodes: Fields[], links: Fields[], reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  const dialect = dialectOf(nodes, links);
  if (typeof data.directed === 'boolean') builder.directed = data.directed;
  else if (dialect === GRAPHOLOGY) builder.directed = data.options?.type !== 'undirected';
  const copy = (kind: Kind, record: Fields, fields: Fields, used: string[]): void => {
    for (const name in fields) if (!used.includes(name)) builder.set(kind, record, name, fields[name]);
  };

  const firstNode = dialect.fieldsOf(nodes[0] ?? {});
  const candidates = ['id', reading.keys.nodeId, 'key', 'Id', 'ID', 'name', 'label', '_id', 'Name', 'v'];
  const firstLink = dialect.fieldsOf(links[0] ?? {});
  const ends = links.length ? requireEnds(firstLink, reading.keys) : [];
  const present = candidates.filter((field) => Object.hasOwn(firstNode, field));
  // Databases have an `_id` beside a name, and links may use either.
  const isNamed = (field: string): boolean => nodes.some((item) => item[field] === firstLink[ends[0]]);
  const idField = (present[0] !== 'id' && present.length > 1 && present.find(isNamed)) || (present[0] ?? 'id');
  const ids: unknown[] = [];
  for (const [i, item] of nodes.entries()) {
    const fields = dialect.fieldsOf(item);
    const id = fields[idField] ?? i;
    ids.push(toId(id));
    const node = builder.declare(ids[i], () => `in record ${i + 1}`);
    copy('node', node, fields, ['id']);
    dialect.drawNode?.(node, item, builder);
    if (isPause(i)) yield;
  }

  const idOf = (end: unknown, place: number): unknown => {
    if (end == null) throw invalidData(`links[${place}] lacks an end.`);
    if (typeof end === 'object') return toId((end as Fields)[idField] ?? end);
    if (builder.nodes.has(end)) return end;
    const twin = typeof end === 'number' ? String(end) : String(+end) === end ? +end : end;
    return builder.nodes.has(twin) ? twin : byPlace ? (ids[end as number] ?? end) : end;
  };
  const names = Object.keys(firstLink);
  const predicate = ends.length ? names[predicateAmong(names, ends[0])] : undefined;
  if (predicate) [builder.directed, builder.info.kind] = [builder.directed ?? true, 'triples'];
  // NetworkX 1 gave nodes ids, and yet named them by their place.
  const byPlace = links.every((link) => typeof link[ends[0]] === 'number') && ids.every(isWord);
  for (const [i, item] of links.entries()) {
    const fields = dialect.fieldsOf(item);
    const link = builder.link(idOf(fields[ends[0]], i), idOf(fields[ends[1]], i));
    copy('link', link, fields, ends);
    if (predicate) link.name ??= fields[predicate];
    dialect.drawLink?.(link, item, builder, reading.keys);
    if (isPause(i)) yield;
  }
  if (dialect.finish) yield* dialect.finish(builder);
  return yield* builder.finish();
}

/** Reads `{ nodes, links }`, in any dialect. */
export function* readNodeLink(data: Fields, reading: Reading): Steps<ParsedGraph> {
  if (isPlain(data, reading.keys)) {
    const graph = yield* completePlain(data, reading.keys);
    if (endsAreIndexes(graph.nodes, graph.links, reading.keys)) resolveIndexes(graph.nodes, graph.links, reading);
    return graph;
  }
  const nodes = toRecords(data.nodes, 'nodes');
  const links = Array.isArray(data.adjacency) ? linksFromAdjacency(data, nodes) : (data.links ?? data.edges);
  return yield* convert(data, nodes, toRecords(links, 'links'), reading);
}
