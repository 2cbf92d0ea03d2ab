// The data as all writers need it: checked, with its groups as a tree and its positions beside the fields.

import type { Reporter } from '../errors.js';
import type { GraphInfo } from '../formats/types.js';
import { toReader } from '../graph/accessor.js';
import { readLayout, type SavedLayout } from '../graph/layout-format.js';
import { buildNesting, type DataGroup } from '../graph/nesting.js';
import { resolveData } from '../graph/resolve.js';
import type { Fields, KeyFields, Point } from '../graph/types.js';
import { isRecord } from '../graph/validate.js';
import { runAtOnce } from '../steps.js';
import { fitNames, type Losses } from './losses.js';

export interface WriteOptions extends Partial<KeyFields> {
  /** As on the element. By default, the data's `defaultOptions` say. */
  nodeGroup?: string | readonly string[];
  nodeParent?: string;
  groupSeparator?: string;
  /** The fields with the times, which GEXF has a place for. By default `spells`. */
  nodeTime?: string | readonly string[];
  linkTime?: string | readonly string[];
  /** What `getLayout()` gives. Its positions replace the nodes' own `x` and `y`. */
  layout?: SavedLayout;
  /** Which table CSV gives. By default, that of the links. */
  table?: 'links' | 'nodes';
  /** Hears of what the format cannot hold. Without it, warnings go to the console. */
  onWarning?(warning: { code: string; message: string }): void;
}

export interface Item {
  /** Without a node's id and a link's ends. */
  fields: Fields;
}

/** A node, or a group. A node that contains others is both. */
export interface Part extends Item {
  /** As the data has it. */
  id: unknown;
  /** Its place among `parts`. */
  index: number;
  place?: Point;
  parent?: Part;
  /** Set for a group. */
  children?: Part[];
  /** False for a group that is no node of the data. */
  isNode: boolean;
}

export interface Link extends Item {
  source: Part;
  target: Part;
  directed: boolean;
}

export interface Model {
  /** The nodes in their order, and then the groups that are no nodes. */
  parts: Part[];
  links: Link[];
  directed: boolean;
  /** What the data says besides its nodes and links. */
  info: GraphInfo & Fields;
  /** With the data's defaults. */
  options: WriteOptions & KeyFields;
}

/** The nodes of d3 carry these. */
const OF_SIMULATION = ['index', 'vx', 'vy'];

/** Leaves out what is no value, and makes dates and big integers text. */
function fieldsOf(record: Fields, ...taken: string[]): Fields {
  const fields: Fields = Object.create(null);
  for (const [name, value] of Object.entries(record)) {
    if (value == null || /function|symbol/.test(typeof value) || taken.includes(name)) continue;
    const plain = value instanceof Date ? value.toJSON() : typeof value === 'bigint' ? String(value) : value;
    if (plain !== null) fields[name] = plain;
  }
  return fields;
}

function nest(
  nodes: Fields[],
  { info, options }: Pick<Model, 'info' | 'options'>,
  reporter: Reporter,
): ReturnType<typeof buildNesting> {
  const { nodeGroup, nodeParent, groupSeparator, nodeId } = options;
  const levels = [nodeGroup ?? []].flat().map((field) => toReader(field, 'nodeGroup', reporter));
  const parentOf = toReader(nodeParent, 'nodeParent', reporter);
  const isOwnField = nodeGroup === info.defaultOptions?.nodeGroup;
  const input = {
    nodes,
    idField: nodeId,
    paths: levels.length ? nodes.map((node) => levels.flatMap((read) => read(node))) : undefined,
    parents: nodeParent ? nodes.map((node) => parentOf(node)) : undefined,
    separator: groupSeparator,
  };
  const saysOfGroups = isOwnField || !info.defaultOptions?.nodeGroup;
  const { groupParents, groupLabels } = saysOfGroups ? info : ({} as GraphInfo);
  return buildNesting({ ...input, groupParents, groupLabels, isOwnField }, reporter);
}

function groupPart({ id, name }: DataGroup, index: number, { groupLabels, groupFields }: GraphInfo): Part {
  const own = <Value>(record?: Record<string, Value>): Value | undefined =>
    isRecord(record) && Object.hasOwn(record, id) ? record[id] : undefined;
  const fields = fieldsOf({ ...own(groupFields), name: own(groupLabels) || name }, 'id', 'label', 'parent');
  return { id, index, fields, isNode: false };
}

export function readModel(data: unknown, given: WriteOptions, reporter: Reporter): Model {
  const info: Fields = isRecord(data) ? fieldsOf(data, 'nodes', 'links', 'edges', 'format') : {};
  const { nodeGroup, nodeParent, groupSeparator } = Object(info.defaultOptions);
  const keys = { nodeId: 'id', linkSource: 'source', linkTarget: 'target' };
  const set = Object.entries(given).filter(([, value]) => value != null);
  const options = {
    ...keys,
    nodeGroup,
    nodeParent,
    groupSeparator,
    ...Object.fromEntries(set),
  } as Model['options'];
  const takesGroupEnds = !!(options.nodeGroup ?? options.nodeParent);
  const { nodes, links, source, target } = runAtOnce(resolveData(data, { ...options, takesGroupEnds }, reporter));
  const { groups, groupOf, anchors } = nest(nodes, { info, options }, reporter);
  const saved = new Map(options.layout ? readLayout(options.layout).nodes.map((node) => [String(node.id), node]) : []);

  const parts: Part[] = [];
  const partOf = new Map<Fields | DataGroup, Part>();
  nodes.forEach((node, i) => {
    if (node.wholeGroup != null && anchors.get(node)) return;
    const id = node[options.nodeId] ?? i;
    const fields = fieldsOf(node, options.nodeId, 'wholeGroup', ...OF_SIMULATION);
    const { x, y } = saved.get(String(id)) ?? fields;
    const place = Number.isFinite(x) && Number.isFinite(y) ? { x, y } : undefined;
    if (place) Object.assign(fields, place, 'fx' in fields && { fx: x }, 'fy' in fields && { fy: y });
    partOf.set(node, (parts[parts.length] = { id, index: parts.length, fields, place, isNode: true }));
  });
  const put = (part: Part, group?: DataGroup): unknown => (part.parent = partOf.get(group!))?.children!.push(part);
  for (const group of groups) {
    const part = partOf.get(group.container!) ?? (parts[parts.length] = groupPart(group, parts.length, info));
    partOf.set(group, Object.assign(part, { children: [] }));
    put(part, group.parent);
  }
  for (const [node, group] of groupOf) put(partOf.get(node)!, group);

  const endAt = (place: number): Part => partOf.get(nodes[place]) ?? partOf.get(anchors.get(nodes[place])!)!;
  const written = links.map((link, i): Link => {
    const fields = fieldsOf(link, options.linkSource, options.linkTarget, 'index', 'directed');
    return { fields, source: endAt(source[i]), target: endAt(target[i]), directed: !!(link.directed ?? info.directed) };
  });
  const directed = written.length ? written.some((link) => link.directed) : !!info.directed;
  return { parts, links: written, directed, info, options };
}

/** By the index of each part, an id that `fit` allows. A group's id is of no concern, since it has its name. */
export function idsOf({ parts }: Model, losses: Losses, fit = (id: string): string => id || '_'): string[] {
  const ids = parts.map(({ id }) => String(id));
  return fitNames(ids, fit, (i) => parts[i].isNode && losses.add('ids', ids[i]));
}

/** For a format that holds nothing of the graph as a whole, but for `kept`. */
export function noteInfo({ info }: Model, losses: Losses, ...kept: string[]): void {
  const { defaultOptions = {}, caption, traces } = info;
  const drawsOnly = Object.keys(defaultOptions).some((name) => !/^(nodeGroup|nodeParent|groupSeparator)$/.test(name));
  if (caption && !kept.includes('caption')) losses.addPart('graph', 'the caption');
  if (drawsOnly && !kept.includes('looks')) losses.addPart('graph', 'the way in which it is drawn');
  if (traces) losses.addPart('graph', 'the traces');
}

/** Depth first, with each group where its first node is. `write` gets the lines of what lies inside a group. */
export function nested(
  parts: readonly Part[],
  write: (part: Part, inside?: Iterable<string>) => Iterable<string>,
): Iterable<string> {
  const firsts = parts.map(({ index }) => index);
  for (const { index, parent } of parts)
    for (let at = parent; at && index < firsts[at.index]; at = at.parent) firsts[at.index] = index;
  function* indented(children: readonly Part[]): Generator<string> {
    for (const child of children.toSorted((a, b) => firsts[a.index] - firsts[b.index]))
      for (const line of write(child, child.children && indented(child.children))) yield `  ${line}`;
  }
  return indented(parts.filter(({ parent }) => !parent));
}
