import { describe } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import { keyOf, type RecordList } from '../record-list.js';
import { isRecord, type Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Cases } from '../wording.js';

const CHILDREN =
  /^_?(children|child(nodes|ren_?list)?|kids|contents|branches|subordinates|reports|sub_?(categories|items|nodes|topics|folders))$/i;
const NAMES = ['name', 'label', 'title', 'text', 'topic', 'value'];

export function recordList(records: Fields[]): RecordList {
  return {
    // A root often lacks the field that names a parent.
    names: [...new Set(records.slice(0, 100).flatMap((record) => Object.keys(record)))],
    length: records.length,
    idAt: (row, name) => (isRecord(records[row][name]) ? records[row][name].id : records[row][name]),
    *fieldsBesides(idColumns) {
      yield;
      return (row) => Object.entries(records[row]).filter(([name]) => !idColumns.includes(name));
    },
    placeOf: (row) => `in record ${row + 1}`,
  };
}

/** The field that holds a node's children: one with a usual name, or any list whose records have the same list. */
export function childrenField(roots: Fields[]): string | undefined {
  for (const root of roots.slice(0, 100)) {
    const lists = Object.keys(root).filter((key) => Array.isArray(root[key]));
    const nests = (key: string): boolean => root[key].some((child: Fields) => Array.isArray(child?.[key]));
    // In a flat list of records, `children` holds the ids of other records.
    const field =
      lists.find((key) => CHILDREN.test(key) && (roots.length === 1 || root[key].some(isRecord))) ?? lists.find(nests);
    if (field) return field;
  }
}

/** Nested records, with a link from each to its children. Equal names in different places stay different nodes. */
export function* readNested(roots: Fields[], field: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  builder.directed = true;
  builder.info.kind = 'tree';
  const repeats = new Map<string, number>();
  const repeatedIds = new Cases();
  const uniqueId = (wanted: string | number): string | number => {
    let id = wanted;
    while (repeats.has(String(id)))
      id = `${wanted} (${repeats.set(String(wanted), repeats.get(String(wanted))! + 1).get(String(wanted))})`;
    repeats.set(String(id), 1);
    return id;
  };
  const stack: [item: unknown, parent?: unknown][] = roots.map((root): [unknown] => [root]).reverse();
  for (let count = 0; stack.length; count++) {
    const [item, parent] = stack.pop()!;
    if (!isRecord(item) && !keyOf(item)) continue;
    const { [field]: children, ...own } = isRecord(item) ? item : ({ name: item } as Fields);
    // d3's hierarchies keep the user's record in `data`.
    const fields: Fields = isRecord(own.data) ? { ...own.data, [field]: undefined, ...own, data: undefined } : own;
    const name = NAMES.map((key) => fields[key] ?? fields[key[0].toUpperCase() + key.slice(1)]).find(keyOf);
    // The program `tree` ends its list with a summary.
    if (parent === undefined && fields.type === 'report' && !name) continue;
    const wanted = [fields.id, name].find(keyOf) ?? `node ${builder.nodes.size + 1}`;
    const node = builder.node(uniqueId(wanted));
    if (keyOf(fields.id) && node.id !== wanted) repeatedIds.add(describe(wanted));
    builder.setAll(
      'node',
      node,
      Object.entries(fields).filter(([key]) => key !== 'id' || node.id !== fields.id),
    );
    node.name = name ?? wanted;
    if (parent !== undefined) builder.link((node.parent = parent), node.id);
    const list = Array.isArray(children) ? children : isRecord(children) ? [children] : [];
    for (let i = list.length - 1; i >= 0; i--) stack.push([list[i], node.id]);
    if (isPause(count)) yield;
  }
  repeatedIds.report(reading.reporter, 'duplicate-id', 'Nodes of the tree that repeat an id get a number after it');
  return yield* builder.finish();
}
