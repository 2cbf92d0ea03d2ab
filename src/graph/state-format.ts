// The JSON of getState(). States of every released version must stay readable.

import { messageOf } from '../errors.js';
import { layoutIn, readView, type SavedLayout } from './layout-format.js';
import { check, readId, readStored } from './stored.js';
import type { Fields, LinkReference, NodeId } from './types.js';
import { isRecord } from './validate.js';

/** A value of a category. `null` stands for those that share a palette's grey, and `''` for no value. */
export type Category = string | number | boolean | null;

/** Those of the nodes, or `{ nodes, links }`. */
export type HiddenCategories = readonly Category[] | Partial<Record<'nodes' | 'links', readonly Category[]>>;

/** What the user has chosen in one filter: a range of a number or a date, or the values that are unchecked. */
export interface FilterValue {
  min?: number;
  max?: number;
  without?: readonly string[];
}

/** Each field but the first three is the value of an option. One that is missing means that the option is not set. */
export interface GraphState {
  version: 1;
  /** The zoom, and the point of the graph at the centre. Missing while the view is the fitted one. */
  view?: { k: number; x: number; y: number };
  /** What `getLayout()` gives, without its view. */
  layout?: SavedLayout;
  selection?: readonly NodeId[];
  selectedLinks?: readonly LinkReference[];
  collapsedGroups?: readonly NodeId[];
  expandedNodes?: readonly NodeId[];
  hiddenNodes?: readonly NodeId[];
  hiddenLinks?: readonly LinkReference[];
  hiddenCategories?: HiddenCategories;
  /** By `node:FIELD` or `link:FIELD`. */
  filterValues?: Readonly<Record<string, FilterValue>>;
  timeRange?: readonly [from: string | number | null, to: string | number | null];
}

type Check = (value: Fields[string], place: string) => unknown;

const listOf =
  (checkItem: Check): Check =>
  (list, place) => {
    check(Array.isArray(list), place, 'an array', list);
    for (let i = 0; i < list.length; i++) checkItem(list[i], `${place}[${i}]`);
  };

const recordOf =
  (checkField: Check): Check =>
  (record, place) => {
    check(isRecord(record), place, 'an object', record);
    for (const name in record) checkField(record[name], `${place}.${name}`);
  };

const plainValue: Check = (value, place) => value === null || typeof value === 'boolean' || readId(value, place);
const [ids, values] = [listOf(readId), listOf(plainValue)];
const links = listOf((link, place) => (isRecord(link) ? recordOf(readId) : readId)(link, place));

const CHECKS: Record<Exclude<keyof GraphState, 'version' | 'view' | 'layout'>, Check> = {
  selection: ids,
  selectedLinks: links,
  collapsedGroups: values,
  expandedNodes: ids,
  hiddenNodes: ids,
  hiddenLinks: links,
  hiddenCategories: (value, place) => (isRecord(value) ? recordOf(values) : values)(value, place),
  filterValues: recordOf(
    recordOf((value, place) =>
      place.endsWith('without') ? values(value, place) : check(Number.isFinite(value), place, 'a number', value),
    ),
  ),
  timeRange: (range, place) => [values(range, place), check(range.length === 2, place, '[from, to]', range)],
};

/** The options that hold what the user did. */
export const STATE_OPTIONS = Object.keys(CHECKS) as (keyof typeof CHECKS)[];

/** A checked state, from an object or JSON text. It throws on anything else. */
export function readState(input: unknown): GraphState {
  return readStored('State', input, (saved) => {
    const state: Fields = { version: 1, view: saved.view == null ? undefined : readView(saved.view) };
    for (const name of STATE_OPTIONS) if (saved[name] != null) CHECKS[name]((state[name] = saved[name]), name);
    try {
      return { ...state, layout: saved.layout == null ? undefined : layoutIn(saved.layout) } as GraphState;
    } catch (error) {
      throw new Error(`layout.${messageOf(error)}`, { cause: error });
    }
  });
}
