// The names of communities: a value that sets one apart, or else its best-known members.

import { findTraits, STRAYS, type Trait } from '../../algorithms.js';
import {
  allMembersOf,
  NODE_STATE_FIELDS,
  nodeNamer,
  toText,
  type Fields,
  type Graph,
  type GroupTree,
  type PluginHost,
} from '../../plugin.js';

/** With less than these shares of the map's nodes, or of its parent's, a region has room for only one member's name. */
const SHARE_FOR_TWO = [0.025, 0.06];
/** Fields that say how to draw a node, and not what it is. */
const DRAWING_FIELDS = /^(colou?r|val|size|shape|image|icon|url)$/i;

/** What each region is named after. */
export interface Namesakes {
  traits: (Trait | undefined)[];
  /** By group, members that no region around it is named after. */
  members: number[][];
}

export function findNamesakes({ options }: PluginHost, graph: Graph, tree: GroupTree): Namesakes {
  const { groups } = tree;
  const own = [graph.idField, options.nodeText, options.nodeLabel];
  const traits = findTraits(
    graph.nodes,
    tree,
    (field) => NODE_STATE_FIELDS.has(field) || DRAWING_FIELDS.test(field) || own.includes(field),
  );
  const keyOf = (group: number): string => `${groups[group].parent} ${traits[group]?.value}`;
  // Of the siblings that share a value, the largest is called by that alone.
  const largest = new Map<string, number>();
  groups.forEach(({ id, members }, group) => {
    const rival = groups[largest.get(keyOf(group))!];
    if (id !== STRAYS && !(rival?.members.length >= members.length)) largest.set(keyOf(group), group);
  });
  const taken = new Set<number>();
  const members = groups.map(({ id, parent, members }, group) => {
    const share = members.length / (groups[parent]?.members.length ?? graph.nodeCount);
    const count =
      id === STRAYS
        ? 0
        : traits[group]
          ? +(largest.get(keyOf(group)) !== group)
          : share >= SHARE_FOR_TWO[+(parent >= 0)]
            ? 2
            : 1;
    const leaders: number[] = [];
    while (leaders.length < Math.min(count, members.length)) {
      const rankOf = (node: number): number => (taken.has(node) ? -1 : graph.degree(node));
      const best = members.reduce((a, b) => (rankOf(b) > rankOf(a) ? b : a));
      taken.add(best);
      leaders.push(best);
    }
    return leaders;
  });
  return { traits, members };
}

/** A code says nothing without its field. */
const textOf = ({ field, value }: Trait): string =>
  typeof value === 'string' && !/^\d+$/.test(value) ? value.trim() : value === true ? field : `${field} ${value}`;

/** By group. `groupLabel` has the last word. */
export function labelsOf(host: PluginHost, graph: Graph, tree: GroupTree, { traits, members }: Namesakes): string[] {
  const { translate, problems } = host;
  const { groupLabel } = host.options as Fields;
  const nameOf = nodeNamer(host);
  return tree.groups.map((group, i) => {
    const given =
      groupLabel && problems.guard('groupLabel', () => groupLabel(group.id, allMembersOf(graph.nodes, tree, group)));
    if (given != null) return toText(given);
    if (group.id === STRAYS) return translate('smallComponents', 'Small components');
    const names = members[i].map((node) => nameOf(graph.nodes[node]).replace(/\s+/g, ' ')).join(', ');
    return traits[i] ? textOf(traits[i]) + (names && ` (${names})`) : names;
  });
}
