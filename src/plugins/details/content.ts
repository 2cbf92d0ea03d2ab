// What the panel says about a selection, as plain text.

import { NODE_STATE_FIELDS, nodeNamer, toReader, type Fields, type LiveNode, type PluginHost } from '../../plugin.js';
import { neighborsOf, type Path, type Step } from './paths.js';

const MAX_VALUE_LENGTH = 600;
const MAX_ITEMS = 30;
const MAX_DEPTH = 2;
/** How many nodes a list shows at first, and how many each click adds. */
export const PAGE_SIZE = 40;

export interface Row {
  /** The node's index. */
  node: number;
  name: string;
  color: string;
  /** The text of the link that leads here. */
  note: string;
}

export interface NodeList {
  key: string;
  heading: string;
  rows: Row[];
  /** The label of the button that lengthens the list. */
  more?: string;
}

export interface Content {
  title: string;
  color?: string;
  fields: [name: string, value: string][];
  lists: NodeList[];
  note?: string;
}

/** Unlike JSON, this copes with cycles, and its work is bounded. */
function formatValue(value: unknown, depth = 0): string {
  if (typeof value !== 'object' || !value) return String(value);
  if (value instanceof Date) return Number.isNaN(+value) ? String(value) : value.toISOString();
  if (depth >= MAX_DEPTH) return '…';
  const isList = Array.isArray(value) || value instanceof Set;
  const entries: [unknown, unknown][] = isList || value instanceof Map ? [...value.entries()] : Object.entries(value);
  const texts = entries
    .slice(0, MAX_ITEMS)
    .map(([key, item]) => (isList ? '' : `${String(key)}: `) + formatValue(item, depth + 1));
  const text = texts.join(', ') + (entries.length > MAX_ITEMS ? ', …' : '');
  return !depth ? text : isList ? `[${text}]` : `{${text}}`;
}

function fieldsOf(node: LiveNode, title: string): Content['fields'] {
  return Object.entries(node).flatMap(([name, value]): Content['fields'] => {
    if (NODE_STATE_FIELDS.has(name) || value == null || typeof value === 'function') return [];
    const text = formatValue(value);
    if (!text || (text === title && typeof value === 'string')) return [];
    return [[name, text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text]];
  });
}

/** `limits` tells, by a list's key, how many of its nodes to show. */
export function contentOf(
  host: PluginHost,
  nodes: LiveNode[],
  path: Path | null,
  limits: Map<string, number>,
): Content {
  const { translate, options, scene } = host;
  const { graph } = scene;
  const nameOf = nodeNamer(host);
  const colorOf = (node: number): string => scene.nodes.color.css[scene.nodes.color.index[node]];
  const linkText = toReader((options as Fields).linkText ?? options.linkLabel, 'linkLabel', host.problems);
  const rowOf = ({ node, link }: Step): Row => {
    const note = link === undefined ? '' : (linkText(graph.links[link]) ?? '');
    return {
      node,
      name: nameOf(graph.nodes[node]),
      color: colorOf(node),
      note: typeof note === 'object' ? '' : String(note),
    };
  };
  const listOf = (key: string, english: string, steps: Step[], count = steps.length): NodeList[] => {
    const rows = steps.slice(0, limits.get(key) ?? PAGE_SIZE).map(rowOf);
    const left = steps.length - rows.length;
    const more = left ? translate('detailsMore', '{count} more…', { count: left.toLocaleString() }) : undefined;
    return rows.length
      ? [{ key, heading: translate(key, english, { count: count.toLocaleString() }), rows, more }]
      : [];
  };

  if (nodes.length === 1) {
    const [node] = nodes;
    const neighbors = neighborsOf(scene, node.index);
    const lists = [
      ...listOf('detailsLinksTo', 'Links to ({count})', neighbors.out),
      ...listOf('detailsLinkedFrom', 'Linked from ({count})', neighbors.in),
      ...listOf('detailsNeighbors', 'Neighbors ({count})', neighbors.both),
    ];
    const title = nameOf(node);
    const note = lists.length ? undefined : translate('noNeighbors', 'No neighbors');
    return { title, color: colorOf(node.index), fields: fieldsOf(node, title), lists, note };
  }
  if (path) {
    const { steps, againstArrows } = path;
    const [from, to] = [steps[0], steps.at(-1)!].map(({ node }) => nameOf(graph.nodes[node]));
    const length = steps.length - 1;
    return {
      title: translate('detailsPath', '{from} to {to}', { from, to }),
      fields: [],
      lists: listOf('detailsPathLength', `Shortest path: {count} link${length === 1 ? '' : 's'}`, steps, length),
      note: againstArrows ? translate('detailsAgainstArrows', 'No path follows the arrows.') : undefined,
    };
  }
  const steps = nodes.map(({ index }) => ({ node: index }));
  return {
    title: translate('detailsCount', '{count} nodes', { count: nodes.length.toLocaleString() }),
    fields: [],
    lists: listOf('detailsSelected', 'Selected', steps),
    note: nodes.length === 2 ? translate('detailsNoPath', 'No path joins them.') : undefined,
  };
}
