import type { Reporter, Tally } from '../errors.js';
import { setField } from '../formats/records.js';
import { toNumber } from './accessor.js';
import { fieldsOf } from './fields.js';
import type { Fields, LiveLink, LiveNode } from './types.js';

const PLACE_FIELDS = ['x', 'y', 'fx', 'fy'] as const;
const NODE_STATE = new Set<string>([...PLACE_FIELDS, 'vx', 'vy', 'index']);
const LINK_STATE = new Set(['source', 'target', 'index']);
const MAX_COORDINATE = 1e12;

type PlaceField = (typeof PLACE_FIELDS)[number];

/** A number that the layout can square in single precision; otherwise NaN. */
export function toCoordinate(value: unknown): number {
  const number = toNumber(value);
  return Math.abs(number) <= MAX_COORDINATE ? number : NaN;
}

function mergeFields(live: Fields, record: Fields, state: Set<string>): void {
  for (const key of Object.keys(record)) if (!state.has(key)) setField(live, key, record[key]);
}

function replaceFields(live: Fields, record: Fields, state: Set<string>): void {
  for (const key in live) if (!state.has(key) && !Object.hasOwn(record, key)) delete live[key];
  mergeFields(live, record, state);
}

/** Whether `replaceFields` would change nothing. */
function hasFields(live: Fields, record: Fields, state: Set<string>): boolean {
  for (const key in live) if (!Object.hasOwn(record, key) && !state.has(key)) return false;
  for (const key in record) if (live[key] !== record[key] && !state.has(key)) return false;
  return true;
}

function place(node: LiveNode, field: PlaceField, value: unknown, invalid: Tally): void {
  const number = toCoordinate(value);
  if (!Number.isNaN(number)) {
    node[field] = number;
    return;
  }
  if (field === 'fx' || field === 'fy') node[field] = undefined;
  if (value != null && value !== '') invalid.add(field, value);
}

export function reportInvalidPlaces(invalid: Tally, reporter: Reporter): void {
  invalid.report(reporter, 'invalid-number', 'Positions that are no usable number are ignored');
}

/** Copies records into live nodes and links. Positions that are no number are counted in `invalid`. */
export class LiveObjects {
  /** The places that records gave last time. Only a new value moves a node, so equal data moves nothing. */
  readonly #givenPlaces = new WeakMap<LiveNode, Pick<Fields, PlaceField>>();

  /** The live node for `record`: `existing`, unchanged, where there is one. A new node without a place has NaN. */
  node(record: Fields, invalid: Tally, existing?: LiveNode): LiveNode {
    if (existing) return existing;
    const node = { ...fieldsOf(record), x: NaN, y: NaN, vx: NaN, vy: NaN, fx: undefined, fy: undefined, index: 0 };
    // Fields that began as integers would have V8 rebuild every node at the first tick.
    node.vx = node.vy = 0;
    this.#takePlace(node, record, invalid);
    return node;
  }

  /** The live link for `record`: `existing`, unchanged, where there is one. */
  link(record: Fields, source: LiveNode, target: LiveNode, existing?: LiveLink): LiveLink {
    return existing ?? { ...fieldsOf(record), source, target, index: 0 };
  }

  /** The position and pin that the node's record gave, if any. */
  givenPlace(node: LiveNode): Pick<Fields, PlaceField> | undefined {
    return this.#givenPlaces.get(node);
  }

  /** Whether the node has all that `record` says, and no more. */
  showsNode(node: LiveNode, record: Fields): boolean {
    if (node === record) return true;
    const given = this.#givenPlaces.get(node);
    return (
      PLACE_FIELDS.every((field) => record[field] === given?.[field]) && hasFields(node, fieldsOf(record), NODE_STATE)
    );
  }

  showsLink(link: LiveLink, record: Fields): boolean {
    return link === record || hasFields(link, fieldsOf(record), LINK_STATE);
  }

  replaceNode(node: LiveNode, record: Fields, invalid: Tally): void {
    replaceFields(node, fieldsOf(record), NODE_STATE);
    this.#takePlace(node, record, invalid, this.#givenPlaces.get(node));
  }

  replaceLink(link: LiveLink, record: Fields): void {
    replaceFields(link, fieldsOf(record), LINK_STATE);
  }

  updateNode(node: LiveNode, changes: Fields, idField: string, invalid: Tally): void {
    const id = node[idField];
    mergeFields(node, fieldsOf(changes), NODE_STATE);
    if (id != null) node[idField] = id;
    for (const field of PLACE_FIELDS) if (field in changes) place(node, field, changes[field], invalid);
  }

  updateLink(link: LiveLink, changes: Fields): void {
    mergeFields(link, fieldsOf(changes), LINK_STATE);
  }

  #takePlace(node: LiveNode, record: Fields, invalid: Tally, before?: Pick<Fields, PlaceField>): void {
    const { x, y, fx, fy } = record;
    if (!before && (x ?? y ?? fx ?? fy) == null) return;
    for (const field of PLACE_FIELDS) {
      if (!Object.is(record[field], before?.[field])) place(node, field, record[field], invalid);
    }
    this.#givenPlaces.set(node, { x, y, fx, fy });
  }
}
