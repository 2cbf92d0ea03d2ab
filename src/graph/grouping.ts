import type { NodeId } from './types.js';

export interface Group {
  /** As the data names it. */
  id: NodeId;
  /** The nodes' indices. */
  members: number[];
}

/** The groups in a column of values, by their text, so that 1 and "1" are one. Null, undefined and '' are no group. */
export function groupByValue(values: readonly unknown[]): Map<string, Group> {
  const groups = new Map<string, Group>();
  values.forEach((value, node) => {
    if (value == null || value === '' || Number.isNaN(value)) return;
    const key = String(value);
    const id = typeof value === 'number' ? value : key;
    if (!groups.get(key)?.members.push(node)) groups.set(key, { id, members: [node] });
  });
  return groups;
}

/** The value that more than half of the items have, by Boyer and Moore's vote. */
export function majority<Item, Value>(items: readonly Item[], valueOf: (item: Item) => Value): Value | undefined {
  let leader: Value | undefined;
  let lead = 0;
  for (const item of items) {
    if (!lead) leader = valueOf(item);
    lead += valueOf(item) === leader ? 1 : -1;
  }
  const votes = items.reduce((count, item) => count + +(valueOf(item) === leader), 0);
  return 2 * votes > items.length ? leader : undefined;
}
