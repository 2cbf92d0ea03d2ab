// Every change to the data is a `Diff`: a list of edits, each of which says what was there before and what is there after.

import type { NodeIndex } from './node-index.js';
import type { Fields, KeyFields, LiveLink, LiveNode } from './types.js';

/** Some items of a list, and their ascending places in it. A number is the first of consecutive places. */
export interface Placed<Item> {
  items: readonly Item[];
  places: number | readonly number[];
}

/** The position and the pin that a node's record gave. */
export type GivenPlace = Pick<Fields, 'x' | 'y' | 'fx' | 'fy'>;

/** The index of the nodes, with the fields by which it was made. */
export interface Lookup {
  keys: KeyFields;
  byId: NodeIndex<LiveNode>;
}

/** The value of a field that is not there. */
export const ABSENT: unique symbol = Symbol.for('force-graph.absent');

interface Swap<Kind, Value> {
  kind: Kind;
  before: Value;
  after: Value;
}

export type Edit =
  /** `before` leaves the list, and `after` enters it. An item that only moves is in both. */
  | Swap<'nodes', Placed<LiveNode>>
  | Swap<'links', Placed<LiveLink>>
  | (Swap<'field', unknown> & { item: LiveNode | LiveLink; field: string })
  | (Swap<'place', GivenPlace | undefined> & { node: LiveNode })
  | (Swap<'id', LiveNode | undefined> & { id: unknown })
  | Swap<'lookup', Lookup>;

/** Edits in the order in which they apply, so two diffs in a row are one diff. It holds the live objects themselves. */
export type Diff = readonly Edit[];

/** The diff that undoes this one, on the data as this one left it. */
export function invert(diff: Diff): Diff {
  return diff.map((edit) => ({ ...edit, before: edit.after, after: edit.before }) as Edit).reverse();
}

export const NOTHING: Placed<never> = { items: [], places: 0 };

/** What lies between the start and the end that two lists share. Undefined when they are the same. */
export function difference<Item>(
  before: readonly Item[],
  after: readonly Item[],
): Record<'before' | 'after', Placed<Item>> | undefined {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (start === before.length && start === after.length) return undefined;
  let end = 0;
  while (start + end < shorter && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  const middleOf = (list: readonly Item[]): Placed<Item> => ({
    items: start || end ? list.slice(start, list.length - end) : list,
    places: start,
  });
  return { before: middleOf(before), after: middleOf(after) };
}

/** The items of a list that pass a test, with their places. */
export function select<Item>(list: readonly Item[], test: (item: Item) => boolean): Placed<Item> {
  const items: Item[] = [];
  const places: number[] = [];
  for (let i = 0; i < list.length; i++) {
    if (!test(list[i])) continue;
    items.push(list[i]);
    places.push(i);
  }
  return { items, places };
}

function without<Item>(list: readonly Item[], { items, places }: Placed<Item>): readonly Item[] {
  if (!items.length) return list;
  if (typeof places === 'number') return list.toSpliced(places, items.length);
  let next = 0;
  return list.filter((_, i) => {
    if (i !== places[next]) return true;
    next++;
  });
}

function including<Item>(list: readonly Item[], { items, places }: Placed<Item>): readonly Item[] {
  if (!items.length) return list;
  if (!list.length) return items;
  if (places === list.length) return list.concat(items);
  if (typeof places === 'number') return list.slice(0, places).concat(items, list.slice(places));
  let next = 0;
  return Array.from({ length: list.length + items.length }, (_, i) =>
    i === places[next] ? items[next++] : list[i - next],
  );
}

/** The list with `before` taken out and `after` put in. The list itself stays as it is. */
export function edited<Item>(
  list: readonly Item[],
  { before, after }: Record<'before' | 'after', Placed<Item>>,
): readonly Item[] {
  return including(without(list, before), after);
}

/**
 * What a diff changes at most: only fields, also the order, or which nodes and links there are. `growth` is new nodes
 * and links after the others, and nothing else.
 */
export type Change = 'fields' | 'order' | 'growth' | 'structure';

function haveSameMembers(a: readonly object[], b: readonly object[]): boolean {
  if (a.length !== b.length || (a.length && !b.includes(a[0]))) return false;
  const members = new Set(a);
  return b.every((item) => members.has(item));
}

/** `lengths` are those of the lists before the diff. */
export function changeOf(diff: Diff, lengths: Record<'nodes' | 'links', number>): Change {
  const lists = diff.filter((edit) => edit.kind === 'nodes' || edit.kind === 'links');
  if (!lists.length) return 'fields';
  if (lists.every(({ before, after }) => haveSameMembers(before.items, after.items))) return 'order';
  const isAppended = (edit: Edit): boolean =>
    edit.kind === 'nodes' || edit.kind === 'links'
      ? !edit.before.items.length && edit.after.places === lengths[edit.kind]
      : edit.kind === 'id' && !edit.before;
  return diff.every(isAppended) ? 'growth' : 'structure';
}
