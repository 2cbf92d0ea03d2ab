import { Tally, type Reporter } from '../errors.js';
import { setField } from '../formats/records.js';
import { toNumber } from './accessor.js';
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

/** Turns records into live nodes and links. It copies them, unless told to adopt them as `compat` does. */
export class LiveObjects {
  adopt = false;
  /** The places that records gave last time. Only a new value moves a node, so equal data moves nothing. */
  readonly #givenPlaces = new WeakMap<LiveNode, Pick<Fields, PlaceField>>();
  #invalidPlaces = new Tally();

  /** The live node for `record`, which is `existing` where there is one. A new node without a place has NaN. */
  node(record: Fields, existing: LiveNode | undefined): LiveNode {
    if (record === existing) return existing;
    if (this.adopt) {
      record.x ??= existing?.x;
      record.y ??= existing?.y;
      return record as LiveNode;
    }
    const node = existing ?? { ...record, x: NaN, y: NaN, vx: 0, vy: 0, fx: undefined, fy: undefined, index: 0 };
    if (existing) replaceFields(node, record, NODE_STATE);
    const before = existing && this.#givenPlaces.get(existing);
    const { x, y, fx, fy } = record;
    if (before || (x ?? y ?? fx ?? fy) != null) {
      for (const field of PLACE_FIELDS) {
        if (!Object.is(record[field], before?.[field])) this.#place(node, field, record[field]);
      }
      this.#givenPlaces.set(node, { x, y, fx, fy });
    }
    return node;
  }

  /** The position and pin that the node's record gave, if any. */
  givenPlace(node: LiveNode): Pick<Fields, PlaceField> | undefined {
    return this.#givenPlaces.get(node);
  }

  link(record: Fields, source: LiveNode, target: LiveNode, existing: LiveLink | undefined): LiveLink {
    if (this.adopt) return Object.assign(record, { source, target }) as LiveLink;
    if (!existing) return { ...record, source, target, index: 0 };
    if (existing !== record) replaceFields(existing, record, LINK_STATE);
    return existing;
  }

  updateNode(node: LiveNode, changes: Fields, idField: string): void {
    const id = node[idField];
    mergeFields(node, changes, NODE_STATE);
    if (id != null) node[idField] = id;
    for (const field of PLACE_FIELDS) if (field in changes) this.#place(node, field, changes[field]);
  }

  updateLink(link: LiveLink, changes: Fields): void {
    mergeFields(link, changes, LINK_STATE);
  }

  reportProblems(reporter: Reporter): void {
    this.#invalidPlaces.report(reporter, 'invalid-number', 'Positions that are no usable number are ignored');
    this.#invalidPlaces = new Tally();
  }

  #place(node: LiveNode, field: PlaceField, value: unknown): void {
    const number = toCoordinate(value);
    if (!Number.isNaN(number)) {
      node[field] = number;
      return;
    }
    if (field === 'fx' || field === 'fy') node[field] = undefined;
    if (value != null && value !== '') this.#invalidPlaces.add(field, value);
  }
}
