// Neo4j's JSON: the HTTP and Query APIs, APOC's exports, the browser's export, and arrows.app. They wrap nodes and
// relationships in many ways, so the records are found by their fields, at any depth.

import { GraphBuilder, type Kind } from '../builder.js';
import { keyOf } from '../record-list.js';
import { setPosition } from '../appearance.js';
import { setLook } from '../looks.js';
import { isRecord, type Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';

/** How many values are searched for a first record. */
const PROBE_SIZE = 300;

/** The JavaScript driver writes an integer as two halves. */
function plain(value: unknown): unknown {
  return isRecord(value) && typeof value.low === 'number' && typeof value.high === 'number'
    ? value.high * 2 ** 32 + (value.low >>> 0)
    : value;
}

function idOf(item: unknown): string {
  const value = plain(item);
  return keyOf(isRecord(value) ? plain(value.identity ?? value.id ?? value.elementId) : value);
}

function endsOf(item: Fields): string[] {
  const start = item.startNode ?? item.start ?? item.fromId ?? item.startNodeElementId;
  const end = item.endNode ?? item.end ?? item.toId ?? item.endNodeElementId;
  return [idOf(start), idOf(end)];
}

function kindOf(item: Fields): Kind | undefined {
  if (
    typeof item.type === 'string' &&
    endsOf(item).every(Boolean) &&
    (item.type === 'relationship' || isRecord(item.properties))
  )
    return 'link';
  const isNode = Array.isArray(item.labels) && (item.type === 'node' || isRecord(item.properties));
  return (isNode || item.type === 'node') && idOf(item) ? 'node' : undefined;
}

/** Every record of a node or a relationship, in the order of the file. Other values yield undefined. */
function* records(value: unknown): Generator<Fields | undefined> {
  if (typeof value !== 'object' || !value) return;
  const kind = isRecord(value) && kindOf(value);
  yield kind ? (value as Fields) : undefined;
  if (!kind) for (const inner of Array.isArray(value) ? value : Object.values(value)) yield* records(inner);
}

export function isNeo4j(data: unknown): boolean {
  // Other programs write their nodes as Neo4j does, and their links in their own way.
  const lists = isRecord(data) ? [data.links, data.edges, data.relationships, data.rels] : [];
  if (lists.some((list) => list?.[0] && !(isRecord(list[0]) && kindOf(list[0])))) return false;
  let count = 0;
  for (const item of records(data)) {
    // Other programs write `type: "node"` too.
    if (item && (item.labels || kindOf(item) === 'link')) return true;
    if (++count > PROBE_SIZE) break;
  }
  return false;
}

export function* readNeo4j(data: unknown, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  builder.directed = true;
  builder.info.kind = 'triples';
  const setProperties = (kind: Kind, record: Fields, { properties }: Fields): void => {
    for (const name of isRecord(properties) ? Object.keys(properties) : [])
      builder.set(kind, record, name, plain(properties[name]));
  };
  // Each row of a result repeats the nodes that it touches.
  const addNode = (item: Fields): void => {
    const node = builder.node(idOf(item));
    setProperties('node', node, item);
    if (Array.isArray(item.labels)) {
      setLook(node, 'type', item.labels[0]);
      node.labels = item.labels;
    }
    node.name ??= item.caption || node.title;
    if (node.fx === undefined) setPosition(node, item.position?.x, item.position?.y, 'down');
  };
  const seen = new Set<string>();
  let count = 0;
  for (const item of records(data)) {
    if (isPause(count++)) yield;
    if (!item) continue;
    const id = idOf(item);
    if (kindOf(item) === 'node') addNode(item);
    else if (!id || seen.size < seen.add(id).size) {
      for (const end of [item.start, item.end]) if (isRecord(plain(end))) addNode(end);
      const [source, target] = endsOf(item);
      const link = builder.link(source, target);
      setProperties('link', link, item);
      const type = item.type === 'relationship' ? item.label : item.type;
      for (const [name, value] of Object.entries({ id, type, name: type })) setLook(link, name, value || undefined);
    }
  }
  if (!builder.links.length)
    reading.reporter.warn('left-out', 'The file has Neo4j nodes, but no relationships in a known form.');
  return yield* builder.finish();
}
