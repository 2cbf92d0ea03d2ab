// Trees given as rows that name their parents, in a table or in JSON.

import { describe } from '../errors.js';
import { GraphBuilder } from './builder.js';
import { simplify } from './field-names.js';
import { keyOf, type RecordList } from './record-list.js';
import { inSteps, type Steps } from '../steps.js';
import type { ParsedGraph, Reading } from './types.js';
import { Cases } from './wording.js';

export interface TreeColumns {
  id: string;
  parent: string;
}

const PARENT =
  /^(p|(line)?manager|mgr|boss|supervisor|superior|reports?to|parent\w*?)(employee)?(id|key|code|name|no|number|email)?$/;
const NO_PARENT = /^(|0|-1?|#|null|none|nil|n\/?a|nan|root)$/i;
const SAMPLE_ROWS = 5000;

export function isParentName(name: string): boolean {
  return PARENT.test(simplify(name)) && name.length > 1;
}

/** A column with a parent's name, and the column of distinct values that most of its values refer to. */
export function findTreeColumns(
  list: Pick<RecordList, 'names' | 'length' | 'idAt'>,
  nodeId: string,
): TreeColumns | undefined {
  const rows = Array.from({ length: Math.min(list.length, SAMPLE_ROWS) }, (_, row) => row);
  // pandas writes a column of integers that has gaps as 1.0, 2.0.
  const valuesOf = (name: string): string[] => rows.map((row) => keyOf(list.idAt(row, name)).replace(/\.0$/, ''));
  const names = list.names.slice(0, 100);
  let best: (TreeColumns & { score: number }) | undefined;
  for (const parent of names.filter(isParentName).slice(0, 4)) {
    const references = valuesOf(parent).filter(Boolean);
    for (const id of names.filter((name) => !isParentName(name))) {
      const values = valuesOf(id).filter(Boolean);
      const ids = new Set(values);
      const matches = references.filter((value) => ids.has(value)).length;
      // The root may have no row, and in a shallow tree it is the only parent.
      const isNamedId = simplify(id) === simplify(nodeId) || (names.length === 2 && ids.size === values.length);
      if (!isNamedId && (!matches || ids.size < values.length / 2)) continue;
      const score = matches * (ids.size / (values.length || 1)) + +isNamedId / 2;
      if (references.length && score > (best?.score ?? 0)) best = { id, parent, score };
    }
  }
  return best;
}

/** Each row is a node, with a link from its parent. A node that has several rows has several parents. */
export function* readParentRows(list: RecordList, columns: TreeColumns, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  builder.directed = true;
  builder.info.kind = 'tree';
  const ids = new Map<string, unknown>();
  const [nameless, repeated] = [new Cases(), new Cases()];
  const fieldsAt = yield* list.fieldsBesides([columns.id, columns.parent]);
  const addNode = (row: number): void => {
    const id = list.idAt(row, columns.id);
    if (!keyOf(id)) return nameless.add(`one ${list.placeOf(row)}`);
    if (ids.has(keyOf(id))) return repeated.add(`${describe(id)} ${list.placeOf(row)}`);
    ids.set(keyOf(id), id);
    const node = builder.declare(id, () => '');
    builder.setAll('node', node, fieldsAt(row));
    if (columns.id !== 'id') builder.set('node', node, columns.id, id);
  };
  const addLink = (row: number): void => {
    const id = ids.get(keyOf(list.idAt(row, columns.id)));
    const named = list.idAt(row, columns.parent);
    const key = keyOf(named);
    const parent = ids.get(key) ?? ids.get(key.replace(/\.0$/, '')) ?? (NO_PARENT.test(key) ? undefined : named);
    if (id === undefined || parent === undefined || parent === id) return;
    builder.link(parent, id);
    builder.set('node', builder.node(id), columns.parent, parent);
  };
  yield* inSteps(list.length, addNode, 0.5, 0.8);
  yield* inSteps(list.length, addLink, 0.8, 1);
  nameless.report(reading.reporter, 'left-out', 'Rows that lack an id are left out');
  repeated.report(reading.reporter, 'duplicate-id', 'Rows that repeat an id add a parent to the same node');
  return yield* builder.finish();
}
