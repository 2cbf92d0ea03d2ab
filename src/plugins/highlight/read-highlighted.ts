import {
  describe,
  Emphasis,
  nodeIndices,
  toReader,
  type Fields,
  type LiveLink,
  type PluginHost,
  type Scene,
} from '../../plugin.js';
import type { Options } from './index.js';

type Choice = unknown[] | ((item: Fields) => unknown);

/** The items of each iterator. An iterator runs only once, but the option is read again for each new scene. */
const iteratorItems = new WeakMap<object, unknown[]>();

/** A single id stands for a list of one. Null for a value that is not valid. */
function toChoice(value: unknown): Choice | null | undefined {
  if (value == null || value === '' || value === false) return undefined;
  if (typeof value === 'function') return value as Choice;
  if (typeof value === 'string' || typeof value === 'number') return [value];
  if (typeof value !== 'object' || !(Symbol.iterator in value)) return null;
  const items = iteratorItems.get(value) ?? [...(value as Iterable<unknown>)];
  if ('next' in value) iteratorItems.set(value, items);
  return items;
}

/** The links from one node to another. Where there is none, those that run the other way and show no arrow. */
function linksBetween({ graph, links }: Scene, from: number, to: number): number[] {
  const { start, link, neighbor } = graph.adjacency;
  const joining: number[] = [];
  for (let i = start[from]; i < start[from + 1]; i++) if (neighbor[i] === to) joining.push(link[i]);
  const forward = joining.filter((i) => graph.source[i] === from);
  return forward.length ? forward : joining.filter((i) => !links.arrows?.length[i]);
}

/** Takes ids, live links, and records with an `id` or with both ends. */
function linkIndices(host: PluginHost<Options>, references: unknown[]): number[] {
  const { graph } = host;
  const { store } = host.data;
  const found: number[] = [];
  const ids = new Set<string>();
  for (const reference of references) {
    const record: Fields = typeof reference === 'object' && reference ? reference : { id: reference };
    if (graph.hasLink(record as LiveLink)) found.push(record.index);
    else if (record.id != null) ids.add(String(record.id));
    else {
      const ends = [record[store.keys.linkSource] ?? record.source, record[store.keys.linkTarget] ?? record.target];
      const [source, target] = nodeIndices(host, ends);
      if (target !== undefined) for (const i of linksBetween(host.scene, source, target)) found.push(i);
    }
  }
  if (ids.size) graph.links.forEach((link, i) => link.id != null && ids.has(String(link.id)) && found.push(i));
  return found;
}

/** The items that the `highlighted` option names. Undefined when it names none, as with an empty list. */
export function readHighlighted(host: PluginHost<Options>): Emphasis | undefined {
  const { options, problems } = host;
  const given = options.highlighted as Fields | undefined;
  const isSet = given?.nodes !== undefined || given?.links !== undefined;
  const [nodes, links] = (isSet ? [given.nodes, given.links] : [given]).map(toChoice);
  if (nodes === null || links === null) {
    const expects = 'node ids, a function, or { nodes, links } with such lists or functions';
    problems.warn('invalid-option', `highlighted takes ${expects}, not ${describe(given)}. The default applies.`);
    return undefined;
  }
  if (![nodes, links].some((choice) => typeof choice === 'function' || choice?.length)) return undefined;

  const emphasis = new Emphasis(host.graph);
  for (const [kind, choice, indicesOf] of [
    ['nodes', nodes, nodeIndices],
    ['links', links, linkIndices],
  ] as const) {
    if (typeof choice === 'function') {
      const picks = toReader(choice, 'highlighted', problems);
      host.graph[kind].forEach((item, i) => picks(item) && emphasis[kind].add(i));
    } else for (const i of indicesOf(host, choice ?? [])) emphasis[kind].add(i);
  }
  if (!links) emphasis.addLinksBetweenNodes();
  if (!nodes) emphasis.addEndsOfLinks();
  return emphasis;
}
