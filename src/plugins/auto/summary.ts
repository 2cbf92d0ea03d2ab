// All that the rules know about the data.

import {
  geographicFields,
  NODE_STATE_FIELDS,
  parseCssColor,
  toNumber,
  topologyOf,
  type DataApi,
  type Fields,
  type Graph,
  type LiveNode,
  type Point,
} from '../../plugin.js';
import { fieldNames, sampleOf, summarizeField, type FieldSummary } from './field-summary.js';
import { measureStructure, type Structure } from './structure.js';
import { findTimes } from './time.js';

const SHAPES = ['circle', 'square', 'diamond', 'triangle', 'star', 'text'];

/** The element's size in CSS pixels. */
export interface Room {
  width: number;
  height: number;
}

export interface Summary extends Structure {
  nodeCount: number;
  linkCount: number;
  /** Undefined where the nodes have no ids. */
  id: FieldSummary | undefined;
  nodeFields: FieldSummary[];
  linkFields: FieldSummary[];
  /** Whether most links have a direction. */
  directed: boolean;
  /** What the file says of itself: `directed`, `kind`, `direction` and `defaultOptions`. */
  file: Readonly<Fields>;
  /** The options for its times. Links that they merge count as one here. */
  times: Fields;
  /** What the rules for groups inside groups chose. It counts as what the file asks for. */
  hierarchy?: Fields;
  /** The fields that those rules found to say what the links or the cards say. */
  repeated?: string[];
  /** Whether most nodes have a place, and in what terms. `pinned` places come from a drawing. */
  places: 'pinned' | 'plain' | 'geographic' | undefined;
  /** The share of the nodes, and of the links, that have a colour of their own. */
  colored: { nodes: number; links: number };
  /** The field in which nodes name shapes that the element has, and the share of them that do. */
  shapes: { field: string; coverage: number } | undefined;
  /** Whether the links' `width` only restates their `weight`, as the file readers make it. */
  widthFollowsWeight: boolean;
}

/** A node that stands for a group at a link's end is not the data's own. */
const isOwn = (node: Fields): boolean => node.wholeGroup == null;

function shareOf<Item>(items: readonly Item[], test: (item: Item) => unknown): number {
  return items.filter(test).length / items.length || 0;
}

/** Fractions in a band of inhabited latitudes. The coordinates of a drawing start near 0, or lie around it. */
function looksLikeDegrees(points: readonly Point[]): boolean {
  const latitudes = points.map(({ y }) => y);
  const [low, high] = [Math.min(...latitudes), Math.max(...latitudes)];
  const middle = Math.abs(low + high) / 2;
  const isBand = low > -60 && high < 75 && middle > 1.2 && high - low < 0.7 * middle;
  return isBand && points.every(({ x }) => Math.abs(x) <= 180) && shareOf(latitudes, Number.isInteger) < 0.5;
}

function placesOf({ store }: DataApi, nodes: readonly LiveNode[]): Summary['places'] {
  const isPlace = (x: unknown, y: unknown): boolean => !Number.isNaN(toNumber(x) + toNumber(y));
  const given = nodes.map((node) => store.live.givenPlace(node) ?? ({} as Fields));
  const spots = new Set(given.map(({ x, y, fx, fy }) => `${fx ?? x} ${fy ?? y}`));
  if (spots.size > Math.max(1, nodes.length / 10)) {
    if (shareOf(given, ({ fx, fy }) => isPlace(fx, fy)) >= 0.8) return 'pinned';
    const points = given.filter(({ x, y }) => isPlace(x, y)).map(({ x, y }) => ({ x: +x, y: +y }));
    if (points.length >= 0.8 * nodes.length)
      return looksLikeDegrees(points) && !geographicFields(store.nodes) ? 'geographic' : 'plain';
  }
  const [longitude, latitude] = geographicFields(store.nodes) ?? [];
  if (!longitude || !latitude) return undefined;
  const isOnEarth = (node: Fields): boolean =>
    Math.abs(toNumber(node[longitude])) <= 360 && Math.abs(toNumber(node[latitude])) <= 90;
  return shareOf(nodes, isOnEarth) >= 0.8 ? 'geographic' : undefined;
}

function followsWeight(links: readonly Fields[]): boolean {
  const sorted = links.map(({ weight = 1, width = 1 }) => [Math.abs(weight), width]).sort((a, b) => a[0] - b[0]);
  return sorted.every(([weight, width], i) => {
    const [lastWeight, lastWidth] = sorted[i - 1] ?? [weight, width];
    return weight === lastWeight ? width === lastWidth : width >= lastWidth;
  });
}

function namesIn({ store }: DataApi, nodes: readonly Fields[], links: readonly Fields[]): [string[], string[]] {
  const { nodeId, linkSource, linkTarget } = store.keys;
  return [
    fieldNames(nodes, new Set([...NODE_STATE_FIELDS, nodeId])),
    fieldNames(links, new Set(['source', 'target', 'index', 'id', linkSource, linkTarget])),
  ];
}

/** Differs when the data has other fields, or the file says something else of itself. It is cheap to make. */
export function signatureOf(data: DataApi): string {
  const { store, info } = data;
  const ends = <Item>(items: readonly Item[]): Item[] => [...items.slice(0, 100), ...items.slice(-100)];
  const names = namesIn(data, ends(store.nodes).filter(isOwn), ends(store.links)).map((list) => list.sort());
  return [...names, store.keys.nodeId, info.directed === true, !!info.defaultOptions, !!info.groupParents].join('\n');
}

/** Covers all the data, whatever filters hide. `graph` is what is shown. */
export function summarize(data: DataApi, graph: Graph, given: Fields = {}): Summary {
  const { store, info } = data;
  const { options: times, links: drawn } = findTimes(data, given);
  const all = store.nodes.filter(isOwn);
  const [nodes, links] = [sampleOf(all), sampleOf(store.links)];
  const [nodeNames, linkNames] = namesIn(data, nodes, links);
  const id = summarizeField(store.keys.nodeId, nodes);
  const isShown = graph.nodes === store.nodes && graph.links === drawn;
  const hasColor = ({ color }: Fields): unknown => color != null && (typeof color !== 'string' || parseCssColor(color));
  const shapes = ['nodeShape', 'shape']
    .map((field) => ({ field, coverage: shareOf(nodes, (node) => SHAPES.includes(node[field])) }))
    .find(({ field, coverage }) => coverage && nodes.every((node) => !node[field] || SHAPES.includes(node[field])));
  const places = placesOf(data, nodes);
  return {
    ...(isShown
      ? measureStructure(graph, graph.adjacency)
      : measureStructure(topologyOf({ nodes: store.nodes, links: drawn }))),
    nodeCount: all.length,
    linkCount: drawn.length,
    times,
    id: id.count ? id : undefined,
    nodeFields: nodeNames.map((name) => summarizeField(name, nodes, links)),
    linkFields: linkNames.map((name) => summarizeField(name, links)),
    directed: shareOf(links, (link) => (link.directed ?? info.directed) === true) > 0.5,
    file: info,
    // The nodes that the user adds have a place, which is only where they start.
    places: given.editable && places === 'plain' ? undefined : places,
    colored: { nodes: shareOf(nodes, hasColor), links: shareOf(links, hasColor) },
    shapes,
    widthFollowsWeight: followsWeight(links),
  };
}
