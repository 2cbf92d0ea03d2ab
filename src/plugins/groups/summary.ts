// What a collapsed group's node and a merged link say of their members. No member's value may pose as that of the whole.

import { SUMMARIZE, toNumber, type Fields, type Reader, type Summarize } from '../../plugin.js';

const STATE = new Set(['x', 'y', 'vx', 'vy', 'fx', 'fy', 'index', 'source', 'target']);
/** A digit that is not part of a name such as `v2`, `HTTP/2` or `us-east-1`. */
const QUANTITY = /(?<![\w/]|\w-)\d/;
const TEXT_OPTION = /(Text|Label|Announcement)$/;

export interface Summary {
  members: readonly Fields[];
  /** Fields of the whole. They go over those of the members. */
  own: Fields;
  /** Fields that the page has had worked out from the members. They go over all others, and hold of the whole. */
  aggregated: Fields;
  /** The text that stands for the whole: a group's label, or a link's count. */
  text: string;
  /** The id that was made up for a group's node. */
  madeUpId?: string;
  /** The made-up ids of a merged link's ends, with their labels. */
  ends?: readonly [id: string, label: string][];
  /** Whether a number names a category, and so holds for the whole if it holds for each member. */
  isCategory(field: string, value: unknown): boolean;
}

type Description = Pick<Summary, 'members' | 'text' | 'madeUpId' | 'ends'>;

/** A page's first `toLocaleString` takes two frames' time, which a collapse does not have. */
export const formatCount = (count: number): string => (count < 1000 ? String(count) : count.toLocaleString());

/** The value that all items have, if they do. */
export function common<Item>(items: readonly Item[], valueOf: (item: Item) => unknown): unknown {
  const value = valueOf(items[0]);
  return items.every((item) => valueOf(item) === value) ? value : undefined;
}

const AGGREGATED = Symbol();
/** While an accessor runs for a whole: the fields that it has asked for in vain, and marks for those that only a whole has. */
let asked: Set<string | symbol> | undefined;

/** As the prototype of a whole, this hears of each field that is read and is not there. */
const LISTENER: object = new Proxy(
  {},
  {
    get(target, field, receiver) {
      asked?.add(field);
      return Reflect.get(target, field, receiver);
    },
  },
);

/**
 * An accessor that looks at `members` or `collapsedGroup` knows what it is doing, and so does one that finds all it
 * needs. Any other was written for single nodes or links, and is asked about the members.
 */
function answer(whole: Fields, summary: Description, ...[option, accessor, read]: Parameters<Summarize>): unknown {
  const fields = (asked = new Set());
  let own: unknown;
  let threw = false;
  try {
    own = accessor(whole);
  } catch {
    threw = true;
  }
  asked = undefined;
  // Most looks are the whole's own, and then its members need not be listed.
  if (!fields.size && !threw && !TEXT_OPTION.test(option)) return own;
  const { members, text, madeUpId, ends = [] } = summary;
  const lacksField = [...fields].some((field) => members.some((member) => Object.hasOwn(member, field)));
  if (fields.has(SUMMARIZE) || (threw && !lacksField)) return threw ? read(whole) : own;
  if (fields.has(AGGREGATED) && !lacksField && !madeUpId) return own;
  if (!TEXT_OPTION.test(option)) return lacksField ? (lookOf(option, members, read) ?? own) : own;
  if (madeUpId) return lacksField || String(own).toLowerCase().includes(madeUpId.toLowerCase()) ? text : own;
  const named = ends.filter(([id]) => typeof own === 'string' && own.includes(id));
  if (named.length && !lacksField)
    return named.reduce((text, [id, label]) => text.split(id).join(label), own as string);
  if (members.length === 1 || !(lacksField || QUANTITY.test(String(own)))) return own;
  const shared = common(members, read);
  if (shared != null && !QUANTITY.test(String(shared))) return shared;
  return members.some((member) => (read(member) ?? '') !== '') ? text : undefined;
}

/** A merged link is as wide as its widest member. Other looks hold only where the members agree. */
function lookOf(option: string, members: readonly Fields[], read: Reader): unknown {
  if (option !== 'linkWidth') return common(members, read);
  const widest = members.reduce((most, member) => Math.max(most, Math.abs(toNumber(read(member))) || 0), 0);
  return widest || undefined;
}

/** Gives `whole` the fields that all its members share, but for quantities. */
export function shareFields(whole: Fields, members: readonly Fields[], isCategory: Summary['isCategory']): void {
  for (const field in members[0]) {
    const value = STATE.has(field) || field === '__proto__' ? undefined : common(members, (member) => member[field]);
    const isQuantity = members.length > 1 && !Number.isNaN(toNumber(value)) && !isCategory(field, value);
    if (value !== undefined && !isQuantity) whole[field] = value;
  }
}

/** Defines a field that only a whole has. An accessor that reads one of `mark` is trusted. */
function define(target: object, field: string, mark: symbol, valueOf: Reader): void {
  function get(this: Fields): unknown {
    asked?.add(mark);
    return valueOf(this);
  }
  if (!STATE.has(field)) Object.defineProperty(target, field, { get, enumerable: true, configurable: true });
}

/** Gives `whole` its members' shared fields and its own, and has accessors read it with care. */
export function summarize(whole: Fields, summary: Summary): void {
  const { members, own, aggregated, isCategory } = summary;
  for (const field of Object.getOwnPropertyNames(whole)) if (!STATE.has(field)) delete whole[field];
  shareFields(whole, members, isCategory);
  Object.assign(whole, own);
  const defineAll = (fields: Fields, mark: symbol): void => {
    for (const [field, value] of Object.entries(fields))
      if (value !== undefined) define(whole, field, mark, () => value);
  };
  defineAll(aggregated, AGGREGATED);
  defineAll({ members, collapsedGroup: own.collapsedGroup }, SUMMARIZE);
  const value: Summarize = (...question) => answer(whole, summary, ...question);
  Object.defineProperty(whole, SUMMARIZE, { value, configurable: true });
  Object.setPrototypeOf(whole, LISTENER);
}

/** A prototype that does the work of `summarize` for any number of wholes, whose members may change at any time. */
export function prototypeOfWholes(summaryOf: (whole: Fields) => Description, computed: Record<string, Reader>): object {
  const prototype = Object.create(LISTENER, {
    [SUMMARIZE]: {
      get(): Summarize {
        return (...question) => answer(this, summaryOf(this), ...question);
      },
    },
  });
  for (const [field, valueOf] of Object.entries(computed)) define(prototype, field, AGGREGATED, valueOf);
  define(prototype, 'members', SUMMARIZE, (whole) => summaryOf(whole).members);
  return prototype;
}
