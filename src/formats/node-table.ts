import { describe, invalidData, Tally } from '../errors.js';
import { GraphBuilder } from './builder.js';
import { keyOf as textOf, type RecordList } from './record-list.js';
import { checkLimit, MAX_NODES } from './limits.js';
import { nameOf } from './looks.js';
import { setField, type Fields } from './records.js';
import { isPause, type Steps } from '../steps.js';
import { columnCalled } from './tables/header.js';
import type { ParsedGraph, Reading } from './types.js';
import { cleanId } from './values.js';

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

/** The column that `nodeId` names, unless the links name their ends by another. */
function idColumn(table: RecordList, known: Map<string, Fields>, nodeId: string): string {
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
  const { keys, reporter } = reading;
  const known = new Map<string, Fields>();
  for (const [i, node] of graph.nodes.entries()) {
    known.set(keyOf(node[keys.nodeId]), node);
    if (isPause(i)) yield;
  }
  known.delete('');
  const column = idColumn(table, known, keys.nodeId);

  const builder = new GraphBuilder(reading);
  const listed = new Map<string, Fields>();
  const [leftOut, missing] = [new Tally(), new Tally()];
  for (let row = 0; row < table.length; row++) {
    const id = table.idAt(row, column);
    const key = keyOf(id);
    if (!key || listed.has(key)) {
      leftOut.add(`the id at ${table.placeOf(row)}`, id);
      continue;
    }
    const node = known.get(key) ?? { id, [keys.nodeId]: id };
    const ownId = node[keys.nodeId];
    if (node.name === node.id) node.name = undefined;
    builder.setAll(
      'node',
      node,
      table.fieldsAt(row).filter(([name]) => name !== column),
    );
    if (column !== 'id') builder.set('node', node, column, id);
    setField(node, keys.nodeId, ownId);
    node.name ??= nameOf(node);
    checkLimit(listed.set(key, node).size, MAX_NODES, 'nodes');
    if (isPause(row)) yield;
  }
  const rest = graph.nodes.filter((node) => !listed.has(keyOf(node[keys.nodeId])));
  for (const node of rest) missing.add('one', node[keys.nodeId]);
  graph.nodes = [...listed.values(), ...rest];
  leftOut.report(reporter, 'left-out', 'Rows that lack an id or repeat one are left out');
  missing.report(reporter, 'missing-node', 'Nodes that have no row are kept');
}
