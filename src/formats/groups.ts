// The groups of a file: how deep they may nest, and the values by which the data names them.

import { describe, GraphError } from '../errors.js';
import { MAX_GROUP_DEPTH } from './limits.js';
import type { Fields } from './records.js';

/** Words such as "on line 3". They are asked for only in a message, since finding a line takes time. */
export type Place = () => string;

/** A subgraph, a cluster or a node that contains others. */
export interface Group {
  id: string;
  label?: string;
  /** The text that is shown, where that is not its own label. It has no part in the group's value. */
  title?: string;
  parent?: Group;
  /** Its attributes, its looks and its frame. */
  fields: Fields;
  collapsed?: boolean;
  place?: Place;
}

/** `depth` is 1 for a group that lies in no other. */
export function checkGroupDepth(depth: number, id: unknown, place?: Place): void {
  if (depth <= MAX_GROUP_DEPTH) return;
  const where = place ? `${describe(id)} ${place()}` : describe(id);
  throw new GraphError('too-large', `Groups are nested more than ${MAX_GROUP_DEPTH} levels deep, at ${where}.`);
}

export function isWithin(inner: Group | undefined, outer: Group): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return !!inner;
}

/**
 * Walks up from each item, but never twice from the same one, and gives the items' depths.
 * `cut` gets each circle of parents, and must take the parent from its first item.
 */
export function depthsOf<Item>(
  items: Iterable<Item>,
  parentOf: (item: Item) => Item | undefined,
  cut: (circle: Item[]) => void,
): Map<Item, number> {
  const depths = new Map<Item, number>();
  const ON_PATH = 0;
  const climb = (start: Item): void => {
    const path: Item[] = [];
    let item: Item | undefined = start;
    for (; item !== undefined && !depths.has(item); item = parentOf(item)) {
      depths.set(item, ON_PATH);
      path.push(item);
    }
    let depth = item === undefined ? 0 : depths.get(item)!;
    if (item !== undefined && depth === ON_PATH) {
      cut(path.slice(path.indexOf(item)));
      for (const walked of path) depths.delete(walked);
      for (const walked of path) climb(walked);
    } else for (const walked of path.reverse()) depths.set(walked, ++depth);
  };
  for (const item of items) climb(item);
  return depths;
}

/**
 * A group's value is its text, so that `node-group` shows it. Groups whose texts clash go by their ids, and an id that
 * repeats gets a number. Each tier is named before the next, and `isTaken` tells of values that are in other use.
 */
export function nameGroups(tiers: Group[][], isTaken: (value: string) => boolean): Map<Group, string> {
  const values = new Map<Group, string>();
  const uses = new Map<string, number>();
  for (const groups of tiers) {
    const ids = new Set(groups.map(({ id }) => id));
    const counts = new Map<string, number>();
    const uniqueIds = groups.map(({ id }) => {
      let count = (counts.get(id) ?? +(uses.has(id) || isTaken(id))) + 1;
      const isUsed = (name: string): boolean => ids.has(name) || uses.has(name) || isTaken(name);
      while (count > 1 && isUsed(`${id} (${count})`)) count++;
      counts.set(id, count);
      return count > 1 ? `${id} (${count})` : id;
    });
    const labels = groups.map(({ id, label }, i) => label ?? (uniqueIds[i] === id ? undefined : id));
    uniqueIds.forEach((id, i) => {
      for (const text of new Set([id, labels[i] || id])) uses.set(text, (uses.get(text) ?? 0) + 1);
    });
    labels.forEach((label, i) => {
      values.set(groups[i], label && uses.get(label) === 1 && !isTaken(label) ? label : uniqueIds[i]);
    });
  }
  return values;
}
