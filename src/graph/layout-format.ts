// The JSON of getLayout(). Files of every released version must stay readable.

import { toCoordinate } from './live-objects.js';
import { NodeIndex } from './node-index.js';
import { check, readId, readStored } from './stored.js';
import type { Fields, LiveNode, NodeId, Point, Sides } from './types.js';
import { isRecord } from './validate.js';
import type { View } from './viewport.js';

/** Where a node lies, in graph coordinates. `fx` and `fy` are there for each axis on which it is pinned. */
export interface SavedPlace {
  id: NodeId;
  x: number;
  y: number;
  fx?: number;
  fy?: number;
}

/** The route of a link, in graph coordinates. Parallel links are listed in their order. */
export interface SavedRoute {
  source: NodeId;
  target: NodeId;
  /** The control points of a cubic Bézier spline, as x and y in turn. Empty for a link without a route. */
  points: number[];
  /** The centre of its label. */
  label?: { x: number; y: number };
}

/** How far a group's box reaches beyond its content. `x` and `y` lead from its corner to that of its title. */
export interface SavedMargins extends Sides, Point {
  id: NodeId;
  /** How many nodes it hides. */
  hidden: number;
  /** Its corners in shares of the box, where it is no box. */
  polygon?: [number, number][];
}

export interface SavedLayout {
  version: 1;
  /** The zoom, and the point of the graph at the centre. */
  view?: { k: number; x: number; y: number };
  nodes: SavedPlace[];
  /** The nodes that stand for groups: for collapsed and empty ones, and at the ends of links. */
  groups?: SavedPlace[];
  /** Present when the layout routes its links. */
  linkRoutes?: SavedRoute[];
  /** Present when the layout gives groups their outlines. */
  groupMargins?: SavedMargins[];
  /** Present in a map of communities. For each of `nodes`, its community and the parts of that, as in `3/0`. */
  regions?: string[];
}

/** An id as JSON can hold it. A node without one goes by its place in the data. */
export function savedId(node: LiveNode, place: number, idField: string): NodeId {
  const id = node[idField] ?? place;
  return Number.isFinite(id) ? id : String(id);
}

/** Leaves out nodes that have never been placed. */
export function savePlaces(nodes: readonly LiveNode[], idField: string): SavedPlace[] {
  const places = nodes.map((node, i) => {
    const place: SavedPlace = { id: savedId(node, i, idField), x: toCoordinate(node.x), y: toCoordinate(node.y) };
    for (const axis of ['x', 'y'] as const) {
      const pin = toCoordinate(node[`f${axis}`]);
      if (!Number.isNaN(pin)) place[`f${axis}`] = place[axis] = pin;
    }
    return place;
  });
  return places.filter(({ x, y }) => !Number.isNaN(x + y));
}

/** Moves and pins `nodes` as saved. Returns those that have no saved place. */
export function restorePlaces<Node extends LiveNode>(
  places: readonly SavedPlace[],
  nodes: readonly Node[],
  idField: string,
): Node[] {
  const saved = new NodeIndex<SavedPlace>(idField);
  for (const place of places) saved.set(place.id, place);
  const ids = nodes.map((node, i) => savedId(node, i, idField));
  let taken: Set<NodeId> | undefined;
  return nodes.filter((node, i) => {
    const place = saved.find(ids[i]);
    // The place of 1 serves "1" only where there is no node 1.
    if (!place || (place.id !== ids[i] && (taken ??= new Set(ids)).has(place.id))) return true;
    const { x, y, fx, fy } = place;
    Object.assign(node, { x: fx ?? x, y: fy ?? y, fx, fy, vx: 0, vy: 0 });
  });
}

const isCoordinate = (value: unknown): boolean => toCoordinate(value) === value;

function readNumbers(record: Fields, place: string, fields: readonly string[]): Fields {
  check(isRecord(record), place, 'an object', record);
  const numbers: Fields = {};
  for (const field of fields) {
    const value = record[field];
    if (value == null && field[0] === 'f') continue;
    check(isCoordinate(value), `${place}.${field}`, 'a number within ±1e12', value);
    numbers[field] = value;
  }
  return numbers;
}

function readPlaces<Place>(list: Fields[], name: string, fields = ['fx', 'fy']): Place[] {
  check(Array.isArray(list), name, 'an array', list);
  return Array.from(list, (record, i) => {
    const numbers = readNumbers(record, `${name}[${i}]`, ['x', 'y', ...fields]);
    return { id: readId(record.id, `${name}[${i}].id`), ...numbers } as Place;
  });
}

function readRoutes(list: Fields[]): SavedRoute[] {
  check(Array.isArray(list), 'linkRoutes', 'an array', list);
  return Array.from(list, (record, i) => {
    const place = `linkRoutes[${i}]`;
    check(isRecord(record), place, 'an object', record);
    const { points, label } = record;
    const isSpline = Array.isArray(points) && (!points.length || (points.length > 2 && points.length % 6 === 2));
    check(isSpline && [...points].every(isCoordinate), `${place}.points`, 'the numbers of a Bézier spline', points);
    return {
      source: readId(record.source, `${place}.source`),
      target: readId(record.target, `${place}.target`),
      points: [...points],
      ...(label && { label: readNumbers(label, `${place}.label`, ['x', 'y']) }),
    };
  });
}

export function readView(view: Fields): View {
  const numbers = readNumbers(view, 'view', ['k', 'x', 'y']) as View;
  check(view.k > 0, 'view.k', 'above 0', view.k);
  return numbers;
}

/** A checked copy of a saved layout, from an object or JSON text. It throws on anything else. */
export function readLayout(input: unknown): SavedLayout {
  return readStored('Layout', input, layoutIn);
}

export function layoutIn({ version, view, nodes, groups, linkRoutes, groupMargins, regions }: Fields): SavedLayout {
  check(version === 1, 'version', '1', version);
  const layout: SavedLayout = { version, nodes: readPlaces(nodes, 'nodes') };
  if (groups != null) layout.groups = readPlaces(groups, 'groups');
  if (linkRoutes != null) layout.linkRoutes = readRoutes(linkRoutes);
  if (groupMargins != null) {
    const places = readPlaces<SavedMargins>(groupMargins, 'groupMargins', ['left', 'right', 'top', 'bottom', 'hidden']);
    layout.groupMargins = places.map((place, i) => ({ ...groupMargins[i], ...place }));
  }
  if (regions != null) {
    check(Array.isArray(regions) && regions.length === nodes.length, 'regions', 'as long as nodes', regions);
    layout.regions = regions.map(String);
  }
  if (view != null) layout.view = readView(view);
  return layout;
}
