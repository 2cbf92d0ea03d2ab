// Finds the list of nodes, the list of links and the links' ends, by whatever names a program gives them.

import { describe } from '../../errors.js';
import { END_NAMES, findName, inFlowOrder, simplify } from '../field-names.js';
import { keyOf } from '../record-list.js';
import { isRecord, type Fields, type KeyFields } from '../records.js';
import type { Reading } from '../types.js';

const NODE_LISTS = /^(nodes?|vertices|vertexes|verts|entities|node(list|data(array)?))$/;
const LINK_LISTS =
  /^(links?|edges?|relationships|relations|rels|connections|arcs|ties|triples|(link|edge)(list|data(array)?))$/;
/** Names that mean ends only in a list that is known to hold links. */
const TERSE_ENDS = [
  ['start', 'end'],
  ['outv', 'inv'],
  ['v', 'w'],
  ['u', 'v'],
  ['s', 't'],
];

/** The fields of a link that hold its ends. */
export function endFields(link: Fields, { linkSource, linkTarget }: KeyFields, isLink = false): string[] | undefined {
  const names = Object.keys(link).slice(0, 200);
  const among = (wanted: string[]): string | undefined =>
    wanted[0] in link ? wanted[0] : names.find((name) => wanted.includes(name.toLowerCase()));
  const [source, target] = [among([linkSource, 'source', 'from']), among([linkTarget, 'target', 'to'])];
  if (source && target) return [source, target];
  const simple = names.map(simplify);
  const pairs = [
    ...END_NAMES,
    ...(simple.includes('p') ? [['s', 'o']] : []),
    ...(simple.includes('r') ? [['h', 't']] : []),
    ...(isLink ? TERSE_ENDS : []),
  ];
  const places = pairs.map((pair) => pair.map((name) => findName(simple, name))).find((pair) => !pair.includes(-1));
  return places && inFlowOrder(simple, places).map((place) => names[place]);
}

/** The two fields of a record whose values are ids of nodes. */
function fieldsWithIds(records: Fields[], nodes: unknown, nodeId: string): string[] {
  if (!Array.isArray(nodes)) return [];
  const ids = new Set(nodes.map((node) => keyOf(isRecord(node) ? (node[nodeId] ?? node.name) : node)));
  ids.delete('');
  const sample = records.slice(0, 100);
  return Object.keys(records[0]).filter(
    (name) => name !== 'id' && sample.every((record) => ids.has(keyOf(record?.[name]))),
  );
}

/** Links under an unknown name. Arrays of records that are not read get a warning, since the graph then has no links. */
function findOtherLinks(data: Fields, nodesKey: string, { keys, reporter }: Reading): unknown[] | undefined {
  const others = Object.keys(data)
    .filter((key) => key !== nodesKey && Array.isArray(data[key]) && typeof data[key][0] === 'object' && data[key][0])
    .slice(0, 20);
  const named = others.filter((key) => isRecord(data[key][0]) && endFields(data[key][0], keys));
  if (named.length) return named.flatMap((key) => data[key]);
  for (const key of others) {
    const [source, target, third] = fieldsWithIds(data[key], data[nodesKey], keys.nodeId);
    if (!target || third) continue;
    reporter.warn(
      'guessed',
      `${describe(key)} is taken for the links, from ${describe(source)} to ${describe(target)}. Set link-source and link-target for other ends.`,
    );
    return data[key].map((item: Fields) => ({
      ...item,
      [keys.linkSource]: item?.[source],
      [keys.linkTarget]: item?.[target],
    }));
  }
  if (others.length) {
    reporter.warn(
      'left-out',
      `No links were found, and ${others.map(describe).join(', ')} is not read. If it holds links, name their ends with link-source and link-target.`,
    );
  }
}

/** The object with its lists as `nodes` and `links`, if it has either. */
export function findLists(data: Fields, reading: Reading): Fields | undefined {
  const keyFor = (usual: string[], names: RegExp): string | undefined =>
    usual.find((key) => data[key] != null) ??
    Object.keys(data).find((key) => typeof data[key] === 'object' && data[key] && names.test(simplify(key)));
  const nodesKey = keyFor(['nodes'], NODE_LISTS);
  const linksKey = keyFor(
    ['links', 'edges'].filter((key) => data[key]?.length !== 0),
    LINK_LISTS,
  );
  if (!nodesKey && !linksKey) return undefined;
  let links = linksKey && data[linksKey];
  if (nodesKey && !data.adjacency && (!links || links.length === 0))
    links = findOtherLinks(data, nodesKey, reading) ?? links;
  return { ...data, nodes: nodesKey && data[nodesKey], links, edges: undefined };
}
