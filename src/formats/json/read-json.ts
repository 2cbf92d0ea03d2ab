// Finds out which kind of graph a JSON value holds, and hands it to the reader for that kind.

import { describe, GraphError, invalidData } from '../../errors.js';
import { looksLikeTriples } from '../field-names.js';
import { findTreeColumns, readParentRows } from '../hierarchy.js';
import { keyOf, type RecordList } from '../record-list.js';
import { isRecord, type Fields } from '../records.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { isCanvas, readCanvas } from './canvas.js';
import {
  adjacencyEvidence,
  findReferences,
  isPackageTree,
  readAdjacencyObject,
  readPackageTree,
  readReferences,
} from './dependencies.js';
import { isElk, readElk } from './elk.js';
import { endFields, findLists } from './lists.js';
import { isNeo4j, readNeo4j } from './neo4j.js';
import { fieldNames, readNodeLink, toRecords } from './node-link.js';
import { isReactFlow, readReactFlow } from './react-flow.js';
import { parseRelaxed } from './relaxed.js';
import { isPlain, tracesIn } from './shapes.js';
import { childrenField, readNested, recordList } from './trees.js';

/** Fields that give away a format which is not read. */
const FOREIGN: [field: string, what: string][] = [
  ['CXVersion', "Cytoscape's CX2, which is not read. Export it as GraphML or Cytoscape.js JSON"],
  ['numberVerification', "Cytoscape's CX, which is not read. Export it as GraphML or Cytoscape.js JSON"],
  ['@context', 'JSON-LD, which is not read. Convert it to Turtle or N-Triples'],
  ['@id', 'JSON-LD, which is not read. Convert it to Turtle or N-Triples'],
  ['@value', 'GraphSON, which is not read. Export it as GraphML'],
  ['outE', 'GraphSON, which is not read. Export it as GraphML'],
  ['inE', 'GraphSON, which is not read. Export it as GraphML'],
  ['lockfileVersion', 'an npm lock file. Use the output of "npm ls --all --json"'],
  ['appState', 'an Excalidraw drawing, which is not read'],
];

function refuseForeign(data: unknown): void {
  const first = Array.isArray(data) ? data[0] : data;
  if (!isRecord(first) || (first === data && (first.links ?? first.edges))) return;
  const what = FOREIGN.find(([field]) => Object.hasOwn(first, field))?.[1];
  if (what) throw new GraphError('unknown-format', `This is ${what}.`);
  if (first.results?.[0]?.columns) {
    throw invalidData('This Neo4j result has only rows. Request it with "resultDataContents": ["graph"].');
  }
}

/** Records that refer to one another, in place of a list of links. */
function readLinkedRecords(records: Fields[], reading: Reading): Steps<ParsedGraph> | undefined {
  if (records.slice(0, 100).some(isPackageTree)) return readPackageTree(records, reading);
  const references = records.length > 1 && findReferences(records);
  const children = childrenField(records);
  if (children && !(references && references.list === children)) return readNested(records, children, reading);
  const list = recordList(records);
  const tree = findTreeColumns(list, reading.keys.nodeId);
  if (tree) return readParentRows(list, tree, reading);
  return references ? readReferences(records, references, reading) : undefined;
}

/** An array of arrays: pairs, triples or an adjacency matrix. */
function linksFromRows(rows: unknown[][], reading: Reading): Fields {
  const top = rows.slice(0, 100);
  const isSquare = rows.length > 2 && top.every((row) => row.length === rows.length && row.every(Number.isFinite));
  if (isSquare && (rows.length > 3 || top.every((row, i) => row[i] === 0))) {
    const directed = rows.some((row, i) => row.some((value, j) => value !== rows[j]?.[i]));
    const links = rows.flatMap((row, source) =>
      row.flatMap((weight, target) => (weight && (directed || target >= source) ? [{ source, target, weight }] : [])),
    );
    return { directed, links, nodes: rows.map((_, id) => ({ id })) };
  }
  const names = top[0].map(keyOf);
  const header = Object.fromEntries(names.map((name) => [name, name]));
  if (endFields(header, reading.keys))
    return {
      links: rows
        .slice(1)
        .map((row) => Object.fromEntries(row.slice(0, names.length).map((cell, i) => [names[i], cell]))),
    };
  if (top.some((row) => row.length !== top[0].length) && top.some((row) => row.length < 2 || row.length > 3)) {
    throw invalidData(
      'The arrays differ in length, so they are neither links nor a matrix. Write an adjacency list as an object.',
    );
  }
  if (!looksLikeTriples(rows.slice(0, 5000).map((row) => ({ cells: row.map(keyOf) })))) return { links: rows };
  reading.reporter.warn(
    'guessed',
    'Each array is taken for a subject, a predicate and an object. For another reading, write the links as objects.',
  );
  return { links: rows.map(([subject, predicate, object]) => ({ subject, predicate, object })) };
}

function readArray(items: unknown[], reading: Reading): Steps<ParsedGraph> {
  if (items.length && items.every(Array.isArray)) return readNodeLink(linksFromRows(items, reading), reading);
  const records = toRecords(items, 'links');
  // Cytoscape.js, and JSON Lines from many programs, mix nodes and links in one list.
  const ends = new Map<string, boolean>();
  const isLink = (item: Fields): boolean => {
    const fields = isRecord(item.data) && item.data.source != null ? item.data : item;
    const shape = Object.keys(fields).join();
    return ends.get(shape) ?? ends.set(shape, !!endFields(fields, reading.keys)).get(shape)!;
  };
  const links = records.filter(isLink);
  // Up to its version 9, React Flow kept both in one list.
  const flow = records[0]?.position && { nodes: records.filter((item) => !isLink(item)), edges: links };
  if (flow && isReactFlow(flow)) return readReactFlow(flow, reading);
  const linked = !links.length && records.length ? readLinkedRecords(records, reading) : undefined;
  if (linked) return linked;
  const isMixed = isRecord(records[0]?.data) || (links.length && links.length < records.length);
  const nodes = isMixed ? records.filter((item) => !isLink(item)) : [];
  const areNodes = nodes.length && nodes.every((node) => node.data ?? node.id ?? node.key ?? node.name);
  return readNodeLink(areNodes ? { nodes, links } : { links: records }, reading);
}

function readObject(data: Fields, reading: Reading): Steps<ParsedGraph> | undefined {
  if (isCanvas(data)) return readCanvas(data, reading);
  if (isElk(data)) return readElk(data, reading);
  if (isReactFlow(data)) return readReactFlow(data, reading);
  const evidence = data.links || data.edges ? undefined : adjacencyEvidence(data);
  const lists = evidence === 'sure' && !isRecord(data.nodes?.[0]) ? undefined : findLists(data, reading);
  if (lists) {
    const records = lists.links || lists.adjacency ? [] : toRecords(lists.nodes, 'nodes');
    return (records.length > 1 && readLinkedRecords(records, reading)) || readNodeLink(lists, reading);
  }
  if (evidence === 'sure') return readAdjacencyObject(data, reading);

  const ends = endFields(data, reading.keys);
  if (ends?.every((end) => keyOf(data[end]))) return readNodeLink({ links: [data] }, reading);
  if (ends?.every((end) => Array.isArray(data[end]))) {
    const columns = Object.keys(data)
      .filter((name) => Array.isArray(data[name]))
      .slice(0, 100);
    const links = data[ends[0]].map((_: unknown, i: number) =>
      Object.fromEntries(columns.map((name) => [name, data[name][i]])),
    );
    return readNodeLink({ links }, reading);
  }
  const inner = data.elements ?? data.graph ?? data.graphs?.[0] ?? data.data;
  const root = readLinkedRecords([data], reading);
  if (root) return root;
  if (typeof inner === 'object' && inner) {
    if (data.graphs?.length > 1 && inner === data.graphs[0]) {
      reading.reporter.warn('left-out', `Only the first of ${data.graphs.length} graphs is read.`);
    }
    return Array.isArray(inner)
      ? readArray(inner, reading)
      : readObject({ ...(data.directed !== undefined && { directed: data.directed }), ...inner }, reading);
  }
  return readWrapped(data, reading, evidence === 'likely');
}

/** An object that maps ids to records, or that has the graph in one field of any name. */
function readWrapped(data: Fields, reading: Reading, mayBeAdjacency: boolean): Steps<ParsedGraph> | undefined {
  const values = Object.values(data);
  const records = values.length > 1 && values.every(isRecord) ? toRecords(data, 'nodes') : [];
  const references = findReferences(records);
  if (references) return readReferences(records, references, reading);
  const tree = findTreeColumns(recordList(records), 'id');
  if (tree) return readParentRows(recordList(records), tree, reading);
  for (const value of values.slice(0, 20)) {
    if (
      isRecord(value) &&
      values.filter(isRecord).length < 3 &&
      (value.nodes || childrenField([value]) || adjacencyEvidence(value) === 'sure')
    )
      return readObject(value, reading);
    if (!Array.isArray(value) || !value.length || !value.every(isRecord)) continue;
    if (endFields(value[0], reading.keys)) return readArray(value, reading);
    const references = findReferences(value);
    const steps = readLinkedRecords(value, reading) ?? (references && readReferences(value, references, reading));
    if (steps) return steps;
  }
  if (!mayBeAdjacency) return undefined;
  reading.reporter.warn(
    'guessed',
    'Each key is taken for a node, and its list for its neighbours, though none of those is a key.',
  );
  return readAdjacencyObject(data, reading);
}

export function* readJson(text: string, reading: Reading): Steps<ParsedGraph> {
  const { value, isLines } = yield* parseRelaxed(text);
  const traces = tracesIn(value);
  if (traces) return { nodes: [], links: [], traces };
  if (typeof value !== 'object' || !value) throw invalidData(`The JSON must hold a graph, but is ${describe(value)}.`);
  const isNodeLink = isPlain(value, reading.keys) && ((value as Fields).links ?? (value as Fields).edges);
  let steps = !isNodeLink && isNeo4j(value) ? readNeo4j(value, reading) : undefined;
  if (!steps) refuseForeign(value);
  steps ??= Array.isArray(value) ? readArray(value, reading) : readObject(value, reading);
  if (!steps) {
    throw invalidData(
      `The JSON needs "nodes", "links", "edges", "elements" or "children", but has ${fieldNames(value)}.`,
    );
  }
  const graph = yield* steps;
  return isLines ? { ...graph, format: 'jsonl' } : graph;
}

/** A table of nodes in JSON. */
export function* readJsonList(text: string): Steps<RecordList> {
  const { value } = yield* parseRelaxed(text);
  return recordList(toRecords(isRecord(value) ? (value.nodes ?? value) : value, 'nodes'));
}
