import { describe, invalidData } from '../errors.js';
import { GraphBuilder } from './builder.js';
import { keyOf as textOf, type RecordList } from './record-list.js';
import { checkLimit, MAX_NODES } from './limits.js';
import { nameOf } from './looks.js';
import { setField, type Fields } from './records.js';
import { isPause, type Steps } from '../steps.js';
import { columnCalled } from './tables/header.js';
import type { ParsedGraph, Reading } from './types.js';
import { cleanId } from './values.js';
import { Cases } from './wording.js';

const SAMPLE_ROWS = 1000;

function keyOf(id: unknown): string {
  return cleanId(textOf(id));
}

/** How many of the first rows have one of the `known` ids in a column. */
function matchesIn(table: RecordList, name: string, known: { has(id: string): boolean }): number {
  let count = 0;
  for (let row = 0; row < Math.min(table.length, SAMPLE_ROWS); row++) count += +known.has(keyOf(table.idAt(row, name)));
  return count;
}

/** The share of a table's rows, or of the graph's nodes if they are fewer, that the best column matches. */
export function matchingShare({ nodes }: ParsedGraph, table: RecordList, nodeId: string): number {
  const known = new Set(nodes.map((node) => keyOf(node[nodeId])));
  const best = Math.max(0, ...table.names.slice(0, 100).map((name) => matchesIn(table, name, known)));
  return best / (Math.min(table.length, SAMPLE_ROWS, known.size) || 1);
}

/** What the reader of a table of nodes knows of the graph that the table is for. */
export function readingFor({ nodes }: ParsedGraph, reading: Reading): Reading {
  let ids: Set<string> | undefined;
  return {
    ...reading,
    isLinked: (id) => (ids ??= new Set(nodes.map((node) => keyOf(node[reading.keys.nodeId])))).has(id),
  };
}

/** Puts its ID space before the id of each node, as is needed once an id is in two spaces. */
function prefixIds({ links }: ParsedGraph, { keys, idSpaces }: Reading): void {
  const renamed = new Map<unknown, string>();
  for (const [node, [space, own]] of idSpaces!) {
    const id = `${space}:${own}`;
    renamed.set(node.id, id);
    if (node.name === node.id) node.name = id;
    node.id = node[keys.nodeId] = id;
  }
  for (const link of links) for (const end of [keys.linkSource, keys.linkTarget]) link[end] = renamed.get(link[end]);
}

/** The column that the header declares or `nodeId` names, unless the links name their ends by another. */
function idColumn(table: RecordList, known: Map<string, Fields>, nodeId: string): string {
  if (table.declared && nodeId === 'id') return table.declared.name;
  const matches = (name: string): number => matchesIn(table, name, known);
  const named = table.names[columnCalled(table.names, nodeId)];
  if (named && (!known.size || !table.length || matches(named))) return named;
  const counts = table.names.slice(0, 100).map(matches);
  const best = Math.max(0, ...counts);
  if (best || named || !known.size) return best ? table.names[counts.indexOf(best)] : (named ?? table.names[0]);
  const names = table.names.slice(0, 12).map(describe).join(', ') || 'none';
  throw invalidData(`No column holds the graph's ids; there are ${names}. Name it with node-id.`);
}

/** Gives the graph's nodes the fields of their rows, and adds a node for each other row. The table sets the order. */
export function* addNodeTable(graph: ParsedGraph, table: RecordList, reading: Reading): Steps {
  const { keys, reporter, idSpaces } = reading;
  // A table that declares an ID space describes only the nodes in that space.
  const space = idSpaces?.size ? table.declared?.space : undefined;
  const known = new Map<string, Fields>();
  const otherIds = new Set<unknown>();
  let isPrefixed = false;
  for (const [i, node] of graph.nodes.entries()) {
    const [ownSpace, id] = space ? idSpaces!.get(node)! : [space, node[keys.nodeId]];
    if (ownSpace === space) known.set(keyOf(id), node);
    else otherIds.add(id);
    isPrefixed ||= !!space && id !== node.id;
    if (isPause(i)) yield;
  }
  known.delete('');
  const column = idColumn(table, known, keys.nodeId);
  for (let row = 0; otherIds.size && !isPrefixed && row < table.length; row++) {
    isPrefixed = otherIds.has(table.idAt(row, column));
    if (isPrefixed) prefixIds(graph, reading);
    if (isPause(row)) yield;
  }

  const fieldsAt = yield* table.fieldsBesides([column]);
  const builder = new GraphBuilder(reading);
  const groups = new Map(Object.values(graph.groupFields ?? {}).map((fields) => [keyOf(fields?.id), fields]));
  const listed = new Map<string, Fields>();
  const [leftOut, missing] = [new Cases(), new Cases()];
  for (let row = 0; row < table.length; row++) {
    const id = table.idAt(row, column);
    const key = keyOf(id);
    if (!key || listed.has(key)) {
      leftOut.add(`${key ? describe(id) : 'one'} ${table.placeOf(row)}`);
      continue;
    }
    if (groups.has(key) && !known.has(key)) {
      builder.setAll('node', groups.get(key)!, fieldsAt(row));
      continue;
    }
    const newId = isPrefixed ? `${space}:${id}` : id;
    const node = known.get(key) ?? { id: newId, [keys.nodeId]: newId, ...(space && { type: space }) };
    const ownId = node[keys.nodeId];
    if (node.name === node.id) node.name = undefined;
    builder.setAll('node', node, fieldsAt(row));
    if (column !== 'id') builder.set('node', node, column, id);
    setField(node, keys.nodeId, ownId);
    node.name ??= nameOf(node);
    checkLimit(listed.set(key, node).size, MAX_NODES, 'nodes');
    if (isPause(row)) yield;
  }
  for (const [key, node] of known) if (!listed.has(key)) missing.add(describe(node[keys.nodeId]));
  graph.nodes = [...new Set([...listed.values(), ...graph.nodes])];
  checkLimit(graph.nodes.length, MAX_NODES, 'nodes');
  leftOut.report(reporter, 'left-out', 'Rows that lack an id or repeat one are left out');
  missing.report(reporter, 'missing-node', 'Some nodes have no row, and are drawn without its details');
}
