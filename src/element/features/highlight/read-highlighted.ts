import { describe } from '../../../errors.js';
import { toReader } from '../../../graph/accessor.js';
import type { Fields, LiveLink } from '../../../graph/types.js';
import { Emphasis } from '../../../render/highlight/emphasis.js';
import type { Context } from '../../context.js';
import { nodeIndices } from './attention.js';

type Choice = unknown[] | ((item: Fields) => unknown);

/** A single id stands for a list of one. Null for what can be no choice of items. */
function toChoice(value: unknown): Choice | null | undefined {
  if (value == null || value === '') return undefined;
  if (typeof value === 'function') return value as Choice;
  if (typeof value === 'string' || typeof value === 'number') return [value];
  return Symbol.iterator in Object(value) ? [...(value as Iterable<unknown>)] : null;
}

/** Takes ids, live links, and records with an `id` or with both ends. Ends give all the links from one to the other. */
function linkIndices(context: Context, references: unknown[]): number[] {
  const { graph, store } = context.data;
  const found: number[] = [];
  const ids = new Set<string>();
  for (const reference of references) {
    const record: Fields = typeof reference === 'object' && reference ? reference : { id: reference };
    if (graph.hasLink(record as LiveLink)) found.push(record.index);
    else if (record.id != null) ids.add(String(record.id));
    else {
      const ends = [record[store.keys.linkSource] ?? record.source, record[store.keys.linkTarget] ?? record.target];
      const [source, target] = nodeIndices(context, ends);
      if (target === undefined) continue;
      const { start, link, neighbor } = graph.adjacency;
      for (let i = start[source]; i < start[source + 1]; i++) {
        if (neighbor[i] === target && graph.source[link[i]] === source) found.push(link[i]);
      }
    }
  }
  if (ids.size) graph.links.forEach((link, i) => link.id != null && ids.has(String(link.id)) && found.push(i));
  return found;
}

/** What the `highlighted` option brings out. Undefined where it asks for nothing, as an empty list does. */
export function readHighlighted(context: Context): Emphasis | undefined {
  const { options, problems, data } = context;
  const given = options.highlighted as Fields | undefined;
  const isSet = given?.nodes !== undefined || given?.links !== undefined;
  const [nodes, links] = (isSet ? [given.nodes, given.links] : [given]).map(toChoice);
  if (nodes === null || links === null) {
    const expects = 'node ids, a function, or { nodes, links } with such lists or functions';
    problems.warn('invalid-option', `highlighted takes ${expects}, not ${describe(given)}. The default applies.`);
    return undefined;
  }
  if (![nodes, links].some((choice) => typeof choice === 'function' || choice?.length)) return undefined;

  const emphasis = new Emphasis(data.graph);
  for (const [kind, choice, indicesOf] of [
    ['nodes', nodes, nodeIndices],
    ['links', links, linkIndices],
  ] as const) {
    if (typeof choice === 'function') {
      const picks = toReader(choice, 'highlighted', problems);
      data.graph[kind].forEach((item, i) => picks(item) && emphasis[kind].add(i));
    } else for (const i of indicesOf(context, choice ?? [])) emphasis[kind].add(i);
  }
  if (!links) emphasis.addLinksBetweenNodes();
  if (!nodes) emphasis.addEndsOfLinks();
  return emphasis;
}
