// JSON in which each node lists the nodes that it points to.

import { describe } from '../../errors.js';
import { linkNeighbors, type NeighborList } from '../adjacency.js';
import { GraphBuilder } from '../builder.js';
import { simplify } from '../field-names.js';
import { keyOf } from '../record-list.js';
import { isRecord, type Fields } from '../records.js';
import { inSteps, isPause, type Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Cases } from '../wording.js';

const SAMPLE = 200;
const REFERENCES =
  /^(dep(s|endencies|ends(on)?)|imports|requires|needs|uses|calls|neighbou?rs|adjacen(t|cies)|connections|friends|links|edges|targets|next|children|parent(s|ids)|prerequisites)$/;
const TARGET_FIELDS = ['resolved', 'target', 'to', 'node', 'nodeTo', 'id', 'name'];
const ID_FIELDS = ['id', 'source', 'key', 'name', 'path', 'file', 'module', 'label'];
const PACKAGE_LISTS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** A neighbour is an id, a pair of an id and a weight, or a record. */
function neighborOf(item: unknown): [id: string, fields: Fields] {
  if (Array.isArray(item))
    return [item.length === 2 && typeof item[1] === 'number' ? keyOf(item[0]) : '', { weight: item[1] }];
  if (!isRecord(item)) return [keyOf(item), {}];
  const field = TARGET_FIELDS.find((name) => keyOf(item[name])) ?? '';
  return [keyOf(item[field]), { ...item, [field]: undefined }];
}

/** A list of neighbours, or a map from each to its weight or its fields. */
function neighborsIn(value: unknown): [id: string, fields: Fields][] {
  if (Array.isArray(value)) return value.map(neighborOf);
  const fieldsOf = (item: unknown): Fields =>
    isRecord(item) ? item : { [typeof item === 'number' ? 'weight' : 'label']: item };
  return isRecord(value) ? Object.entries(value).map(([id, item]) => [id, fieldsOf(item)]) : [];
}

function toList(id: string, value: unknown): NeighborList {
  const neighbors = neighborsIn(value).filter(([id]) => id);
  return [id, neighbors.map(([id]) => id), neighbors.map(([, fields]) => fields)];
}

/**
 * Whether an object maps each node to its neighbours: `sure` where some neighbours have entries of their own, and
 * `likely` where it only has the shape.
 */
export function adjacencyEvidence(data: Fields): 'sure' | 'likely' | undefined {
  const values = Object.keys(data)
    .slice(0, SAMPLE)
    .map((key) => data[key]);
  const isLists = values.every((value) => Array.isArray(value) || value === null);
  if (!values.length || !(isLists || values.every(isRecord))) return undefined;
  const ids = values.flatMap((value) => neighborsIn(isLists ? value?.slice(0, SAMPLE) : value).map(([id]) => id));
  if (!ids.every(Boolean)) return undefined;
  const known = ids.filter((id) => Object.hasOwn(data, id)).length;
  if (!isLists) return known && known >= ids.length / 2 ? 'sure' : undefined;
  if (known || Object.keys(data).every((key) => /\.[a-z]+$/.test(key))) return 'sure';
  return values.length > 1 &&
    ids.length &&
    values.every((value) => value?.every((id: unknown) => typeof id === 'string'))
    ? 'likely'
    : undefined;
}

/** `{ "a": ["b", "c"] }`, as madge writes it, or NetworkX's `{ "a": { "b": { "weight": 2 } } }`. */
export function* readAdjacencyObject(data: Fields, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  const ids = Object.keys(data);
  const lists: NeighborList[] = [];
  yield* inSteps(ids.length, (i) => lists.push(toList(ids[i], data[ids[i]])));
  builder.directed = true;
  // Two modules that import each other are a cycle, not an undirected link.
  const areFiles = ids.slice(0, SAMPLE).some((id) => /\/|\.[a-z]+$/.test(id));
  yield* linkNeighbors(builder, lists, !areFiles);
  if (builder.directed) builder.info.kind = 'dependencies';
  return yield* builder.finish();
}

export interface ReferenceFields {
  id: string;
  list: string;
}

/** The field in which records list other records, as in dependency-cruiser's `modules`. */
export function findReferences(records: Fields[]): ReferenceFields | undefined {
  const sample = records.slice(0, SAMPLE);
  const id = ID_FIELDS.find((name) => sample.length && sample.every((record) => keyOf(record[name])));
  if (!id) return undefined;
  const ids = new Set(records.map((record) => keyOf(record[id])));
  const names = new Set(
    sample.flatMap((record) => Object.keys(record)).filter((name) => REFERENCES.test(simplify(name))),
  );
  for (const list of names) {
    const neighbors = sample.flatMap((record) => (Array.isArray(record[list]) ? record[list].slice(0, SAMPLE) : []));
    if (id === 'source' || neighbors.some((item) => ids.has(neighborOf(item)[0]))) return { id, list };
  }
}

export function* readReferences(
  records: Fields[],
  { id, list }: ReferenceFields,
  reading: Reading,
): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  const lists: NeighborList[] = [];
  yield* inSteps(records.length, (i) => {
    const { [id]: key, [list]: neighbors, ...fields } = records[i];
    const node = builder.declare(keyOf(key) || `node ${i + 1}`, () => `in record ${i + 1}`);
    builder.setAll('node', node, Object.entries(fields));
    lists.push(toList(node.id, neighbors));
  });
  builder.directed = true;
  yield* linkNeighbors(builder, lists, /^(neighb|adjacen|connections|friends|links|edges)/i.test(list));
  // Links run from parent to child, as in every other tree.
  const { linkSource, linkTarget } = reading.keys;
  if (/^parent/i.test(list))
    for (const link of builder.links) [link[linkSource], link[linkTarget]] = [link[linkTarget], link[linkSource]];
  if (builder.directed) builder.info.kind = /^(parent|children)/i.test(list) ? 'tree' : 'dependencies';
  return yield* builder.finish();
}

/** Whether a record is the root of `npm ls --json` or of `pnpm ls --json`. */
export function isPackageTree(root: Fields): boolean {
  return PACKAGE_LISTS.some((list) => isRecord(root[list]) && Object.values(root[list]).some(isRecord));
}

/** npm marks a package that is needed and absent. An optional one, such as one for another system, has an empty record. */
function isAbsent(fields: Fields, isVersioned: boolean): boolean {
  return fields.missing === true || fields.peerMissing === true || (isVersioned && !Object.keys(fields).length);
}

/** One node for each version of a package, however often it is installed. */
export function* readPackageTree(roots: Fields[], reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  builder.directed = true;
  builder.info.kind = 'dependencies';
  const linked = new Map<unknown, Set<string>>();
  const queue = roots.map((root): [name: string, fields: Fields, parent?: string] => [
    keyOf(root.name) || 'root',
    root,
  ]);
  const absent = new Set<string>();
  let isVersioned = false;
  for (const [i, [name, fields, parent]] of queue.entries()) {
    if (parent !== undefined && isAbsent(fields, isVersioned)) {
      absent.add(name);
      continue;
    }
    isVersioned ||= !!fields.version;
    const id = keyOf(fields.version) ? `${name}@${fields.version}` : name;
    const node = builder.node(id);
    for (const [key, value] of Object.entries(fields)) {
      if (!PACKAGE_LISTS.includes(key)) builder.set('node', node, key, value);
      else if (isRecord(value))
        for (const child of Object.keys(value)) {
          if (!isRecord(value[child])) continue;
          isVersioned ||= !!value[child].version;
          queue.push([child, value[child], id]);
        }
    }
    node.name = name;
    const children = linked.get(parent) ?? linked.set(parent, new Set()).get(parent)!;
    if (parent !== undefined && children.size < children.add(id).size) builder.link(parent, id);
    if (isPause(i)) yield;
  }
  const cases = new Cases();
  for (const name of absent) cases.add(describe(name));
  cases.report(reading.reporter, 'left-out', 'Packages that are not installed are left out');
  return yield* builder.finish();
}
