// Reads the shapes that walls and bounds are given as.

import { describe, GraphError } from '../../errors.js';
import { toCoordinate } from '../../graph/live-objects.js';
import type { Fields, Point } from '../../graph/types.js';
import { isRecord } from '../../graph/validate.js';

/** `[x, y]` or `{ x, y }`. */
export type Position = readonly number[] | Point;
/** Any GeoJSON object, in graph coordinates. */
export type GeoJson = { readonly type: string } | ({ readonly type: string } & Fields);
/** Two `[x, y]` are a box's opposite corners. Any other list of points is joined by lines. */
export type Outline = readonly Position[] | GeoJson | readonly Outline[];
export interface Segment {
  from: Position;
  to: Position;
}
/** Shapes, or records of the user's own that the accessors `from` and `to` read. */
export type Surfaces<Item = Segment> = Item | Outline | readonly (Item | Outline)[];

export interface Path {
  points: Point[];
  /** The first ring of a polygon is its `shell`. A `line` is open. */
  kind: 'line' | 'shell' | 'hole';
  /** What the user gave: the record, the list of points, the GeoJSON feature or else its geometry. */
  item: unknown;
  /** Whether `item` is a record with two ends. */
  isRecord?: boolean;
  place: string;
}

export function invalidShape(place: string, problem: string): GraphError {
  return new GraphError('invalid-shape', `${place} ${problem}.`);
}

export function readPoint(value: unknown, place: string): Point {
  const pair = Array.isArray(value) ? value : isRecord(value) ? [value.x, value.y] : null;
  if (!pair) throw invalidShape(place, `must be a point, [x, y] or { x, y }, but is ${describe(value)}`);
  const [x, y] = [toCoordinate(pair[0]), toCoordinate(pair[1])];
  if (!Number.isNaN(x + y)) return { x, y };
  throw invalidShape(place, `must be two finite numbers, but has ${describe(pair[Number.isNaN(x) ? 0 : 1])}`);
}

function eachOf(list: unknown, place: string, read: (item: unknown, place: string, index: number) => void): void {
  if (!Array.isArray(list)) throw invalidShape(place, `must be an array, but is ${describe(list)}`);
  for (let i = 0; i < list.length; i++) read(list[i], `${place}[${i}]`, i);
}

function readPath(list: unknown, place: string, kind: Path['kind'], item: unknown): Path {
  const points: Point[] = [];
  eachOf(list, place, (point, at) => points.push(readPoint(point, at)));
  const least = kind === 'line' ? 2 : 3;
  if (points.length < least) throw invalidShape(place, `needs ${least} points or more, but has ${points.length}`);
  return { points, kind, item, place };
}

const GEOJSON_TYPE = /^((Multi)?(Point|LineString|Polygon)|Feature|(Feature|Geometry)Collection)$/;

function readGeoJson(value: unknown, place: string, paths: Path[], feature?: unknown): void {
  if (!isRecord(value) || !GEOJSON_TYPE.test(value.type)) {
    const [at, given] = isRecord(value) ? [`${place}.type`, value.type] : [place, value];
    throw invalidShape(at, `is ${describe(given)}, which is no GeoJSON`);
  }
  const { type } = value;
  const item = feature ?? value;
  const line = (list: unknown, at: string): unknown => paths.push(readPath(list, at, 'line', item));
  const polygon = (rings: unknown, at: string): void =>
    eachOf(rings, at, (ring, ringAt, i) => paths.push(readPath(ring, ringAt, i ? 'hole' : 'shell', item)));

  if (type === 'Feature') {
    if (value.geometry !== null) readGeoJson(value.geometry, `${place}.geometry`, paths, value);
  } else if (type.endsWith('Collection')) {
    const field = type === 'FeatureCollection' ? 'features' : 'geometries';
    eachOf(value[field], `${place}.${field}`, (member, at) => readGeoJson(member, at, paths, feature));
  } else if (!type.endsWith('Point')) {
    const read = type.endsWith('Polygon') ? polygon : line;
    if (type.startsWith('Multi')) eachOf(value.coordinates, `${place}.coordinates`, read);
    else read(value.coordinates, `${place}.coordinates`);
  }
}

/** Gives a record's two ends, or undefined for both when it is no segment. */
export type EndsOf = (record: Fields) => [from: unknown, to: unknown];

/** Reads any shape, or a list of shapes. Throws an error that names the faulty item, below `place`. */
export function readPaths(input: unknown, place: string, endsOf: EndsOf = ({ from, to }) => [from, to]): Path[] {
  const paths: Path[] = [];
  const isPoint = (value: unknown): boolean => {
    if (Array.isArray(value)) return value.length > 0 && (typeof value[0] !== 'object' || value[0] === null);
    if (!isRecord(value) || !('x' in value)) return false;
    // A record such as a paddle may have an `x` of its own.
    return endsOf(value).every((end) => end === undefined);
  };
  const read = (value: unknown, at: string): void => {
    if (Array.isArray(value)) {
      if (isPoint(value)) throw invalidShape(at, `must be a list of points or shapes, but holds ${describe(value[0])}`);
      if (!isPoint(value[0])) return eachOf(value, at, read);
      const path = readPath(value, at, 'line', value);
      if (value.length !== 2 || !Array.isArray(value[0])) return void paths.push(path);
      const [a, b] = path.points;
      paths.push({ ...path, kind: 'shell', points: [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }] });
    } else if (isRecord(value) && (GEOJSON_TYPE.test(value.type) || 'coordinates' in value))
      readGeoJson(value, at, paths);
    else {
      const [from, to] = isRecord(value) ? endsOf(value) : [];
      if (from === undefined && to === undefined) {
        throw invalidShape(at, `must be a box, a list of points, a segment or GeoJSON, but is ${describe(value)}`);
      }
      const points = [readPoint(from, `${at}.from`), readPoint(to, `${at}.to`)];
      paths.push({ points, kind: 'line', item: value, isRecord: true, place: at });
    }
  };
  read(input, place);
  return paths;
}

export function samePaths(a: readonly Path[], b: readonly Path[]): boolean {
  const same = ({ kind, points }: Path, other: Path): boolean =>
    kind === other.kind &&
    points.length === other.points.length &&
    points.every(({ x, y }, i) => x === other.points[i].x && y === other.points[i].y);
  return a.length === b.length && a.every((path, i) => same(path, b[i]));
}
