import type { Reporter, Tally } from '../errors.js';
import { toNumber } from './accessor.js';
import { ABSENT, type Edit, type GivenPlace } from './diff.js';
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

function editField(edits: Edit[], item: LiveNode | LiveLink, field: string, after: unknown): void {
  const before = Object.hasOwn(item, field) ? item[field] : ABSENT;
  if (!Object.is(before, after)) edits.push({ kind: 'field', item, field, before, after });
}

function mergeFields(edits: Edit[], live: LiveNode | LiveLink, record: Fields, state: Set<string>): void {
  for (const key of Object.keys(record)) if (!state.has(key)) editField(edits, live, key, record[key]);
}

function replaceFields(edits: Edit[], live: LiveNode | LiveLink, record: Fields, state: Set<string>): void {
  for (const key in live) if (!state.has(key) && !Object.hasOwn(record, key)) editField(edits, live, key, ABSENT);
  mergeFields(edits, live, record, state);
}

/** Whether `replaceFields` would change nothing. */
function hasFields(live: Fields, record: Fields, state: Set<string>): boolean {
  for (const key in live) if (!Object.hasOwn(record, key) && !state.has(key)) return false;
  for (const key in record) if (live[key] !== record[key] && !state.has(key)) return false;
  return true;
}

/** What a record's value makes of a node's position or pin. One that is no number frees a pin, and moves nothing. */
function placeFrom(node: LiveNode, field: PlaceField, value: unknown, invalid: Tally): number | undefined {
  const number = toCoordinate(value);
  if (!Number.isNaN(number)) return number;
  if (value != null && value !== '') invalid.add(field, value);
  return field === 'fx' || field === 'fy' ? undefined : node[field];
}

function givenPlaceOf({ x, y, fx, fy }: Fields): GivenPlace | undefined {
  return (x ?? y ?? fx ?? fy) == null ? undefined : { x, y, fx, fy };
}

function ownFields(live: Fields, state: Set<string>): Fields {
  return Object.fromEntries(Object.entries(live).filter(([key]) => !state.has(key)));
}

export function reportInvalidPlaces(invalid: Tally, reporter: Reporter): void {
  invalid.report(reporter, 'invalid-number', 'Positions that are no usable number are ignored');
}

/**
 * Makes live nodes and links from records, and lists the edits that bring them up to date with later ones. Positions that
 * are no number are counted in `invalid`.
 */
export class LiveObjects {
  /** The places that records gave last time. Only a new value moves a node, so equal data moves nothing. */
  readonly #givenPlaces = new WeakMap<LiveNode, GivenPlace | undefined>();

  /** Whether any node was made for a link's end `group:NAME`. */
  hasGroupEnds = false;

  /** A node without a place has NaN. */
  newNode(record: Fields, invalid: Tally): LiveNode {
    const fields = fieldsOf(record);
    // In Node 20, a literal that begins with a spread gives each object a hidden class of its own, which is 20 times as slow.
    const node: LiveNode = {
      __proto__: Object.prototype,
      ...fields,
      x: NaN,
      y: NaN,
      vx: NaN,
      vy: NaN,
      fx: undefined,
      fy: undefined,
      index: 0,
    };
    // Fields that began as integers would have V8 rebuild every node at the first tick.
    node.vx = node.vy = 0;
    this.hasGroupEnds ||= record.wholeGroup != null;
    const given = givenPlaceOf(record);
    if (!given) return node;
    for (const field of PLACE_FIELDS) node[field] = placeFrom(node, field, given[field], invalid)!;
    this.#givenPlaces.set(node, given);
    return node;
  }

  newLink(record: Fields, source: LiveNode, target: LiveNode): LiveLink {
    return { __proto__: Object.prototype, ...fieldsOf(record), source, target, index: 0 };
  }

  /** The position and pin that the node's record gave, if any. */
  givenPlace(node: LiveNode): GivenPlace | undefined {
    return this.#givenPlaces.get(node);
  }

  setGivenPlace(node: LiveNode, place: GivenPlace | undefined): void {
    this.#givenPlaces.set(node, place);
  }

  /** A plain record with the node's fields, and with the position and the pin that its data gave. */
  nodeRecord(node: LiveNode): Fields {
    const given = Object.entries(this.givenPlace(node) ?? {}).filter(([, value]) => value != null);
    return { ...ownFields(node, NODE_STATE), ...Object.fromEntries(given) };
  }

  /** A plain record with the link's fields, but for its ends. */
  linkRecord(link: LiveLink): Fields {
    return ownFields(link, LINK_STATE);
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

  replaceNode(edits: Edit[], node: LiveNode, record: Fields, invalid: Tally): void {
    replaceFields(edits, node, fieldsOf(record), NODE_STATE);
    const before = this.#givenPlaces.get(node);
    const after = givenPlaceOf(record);
    if (!before && !after) return;
    for (const field of PLACE_FIELDS) {
      if (Object.is(record[field], before?.[field])) continue;
      editField(edits, node, field, placeFrom(node, field, record[field], invalid));
    }
    edits.push({ kind: 'place', node, before, after });
  }

  replaceLink(edits: Edit[], link: LiveLink, record: Fields): void {
    replaceFields(edits, link, fieldsOf(record), LINK_STATE);
  }

  /** A node keeps its id, also where `changes` spells it as text. */
  updateNode(edits: Edit[], node: LiveNode, changes: Fields, idField: string, invalid: Tally): void {
    const id = node[idField];
    const fields = fieldsOf(changes);
    mergeFields(edits, node, id == null || id === fields[idField] ? fields : { ...fields, [idField]: id }, NODE_STATE);
    for (const field of PLACE_FIELDS) {
      if (field in changes) editField(edits, node, field, placeFrom(node, field, changes[field], invalid));
    }
  }

  updateLink(edits: Edit[], link: LiveLink, changes: Fields): void {
    mergeFields(edits, link, fieldsOf(changes), LINK_STATE);
  }
}
