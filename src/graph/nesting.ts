// Which group lies in which, and where each node belongs, from any of the ways in which data can say so.

import { describe, GraphError, Tally, type Reporter } from '../errors.js';
import { MAX_GROUP_DEPTH } from '../formats/limits.js';
import { NodeIndex } from './node-index.js';
import type { Fields, NodeId } from './types.js';
import { isRecord } from './validate.js';

/** What the data and the options say. Columns are indexed like `nodes`. */
export interface NestingInput<Node> {
  nodes: readonly Node[];
  idField: string;
  /** A group, or a path of them with the outermost first. */
  paths?: readonly unknown[];
  separator?: string;
  /** The id of the containing node. */
  parents?: readonly unknown[];
  groupParents?: unknown;
  groupLabels?: unknown;
  /** Whether `paths` is the field that `groupParents` speaks of. Otherwise that is judged by the names. */
  isOwnField?: boolean;
}

export interface DataGroup<Node = Fields> {
  id: NodeId;
  /** The last part of its path. */
  name: string;
  parent?: DataGroup<Node>;
  /** 0 for an outermost group. */
  depth: number;
  /** The node that it is drawn for, because others name that as their parent. */
  container?: Node;
  /** The number of its members at all levels. Containers are none. */
  size: number;
}

export interface Nesting<Node = Fields> {
  /** Parents come before their children. */
  groups: readonly DataGroup<Node>[];
  /** The innermost group of each member. */
  groupOf: ReadonlyMap<Node, DataGroup<Node>>;
  /** The nodes that stand for a whole group: containers, and the ends of links. Undefined where there is no such group. */
  anchors: ReadonlyMap<Node, DataGroup<Node> | undefined>;
  /** Takes an id, or a name that only one group has. */
  find(name: unknown): DataGroup<Node> | undefined;
}

const FILE_NAME = /.\.[a-z]\w{0,9}$/i;

const isName = (value: unknown): boolean => value != null && value !== '' && !Number.isNaN(value);

function tooDeep(place: string): GraphError {
  return new GraphError('too-large', `Groups nest more than ${MAX_GROUP_DEPTH} levels deep, at ${place}.`);
}

class NestingBuilder<Node extends Fields> {
  readonly byId = new Map<string, DataGroup<Node>>();
  readonly groupOf = new Map<Node, DataGroup<Node>>();
  readonly anchors = new Map<Node, DataGroup<Node> | undefined>();
  readonly problems = { cycles: new Tally(), missing: new Tally(), twoGroups: new Tally(), invalid: new Tally() };
  /** By the group of a path, or undefined for its start, the groups that follow by name. */
  readonly #children = new Map<DataGroup<Node> | undefined, Map<string, DataGroup<Node>>>();

  constructor(private readonly input: NestingInput<Node>) {}

  /** Ids go by their text, so that 1 and "1" are one group. */
  #child(parent: DataGroup<Node> | undefined, value: unknown): DataGroup<Node> {
    const name = String(value);
    let siblings = this.#children.get(parent);
    if (!siblings) this.#children.set(parent, (siblings = new Map()));
    const known = siblings.get(name);
    if (known) return known;
    const path = parent ? `${parent.id}${this.input.separator || '/'}${name}` : name;
    let id: NodeId = !parent && typeof value === 'number' ? value : path;
    // The group "a/b" is not the group b inside a.
    for (let count = 2; this.byId.has(String(id)); count++) id = `${path} (${count})`;
    const group = { id, name, parent, depth: -1, size: 0 };
    siblings.set(name, group);
    this.byId.set(String(id), group);
    return group;
  }

  #place(node: Node, group: DataGroup<Node> | undefined): void {
    const own = this.anchors.get(node);
    if (own) own.parent = group;
    else if (group) this.groupOf.set(node, group);
  }

  #nameOf(node: Node): string {
    return describe(node[this.input.idField]);
  }

  /** Returns the nodes that have a parent. */
  readParents(): Set<Node> {
    const { nodes, parents, idField } = this.input;
    const placed = new Map<Node, DataGroup<Node>>();
    const byId = new NodeIndex<Node>(idField);
    for (const node of parents ? nodes : []) if (node.wholeGroup == null) byId.set(node[idField], node);
    parents?.forEach((value, i) => {
      const [first, second] = [value].flat().filter(isName);
      if (first === undefined) return;
      if (second !== undefined) this.problems.twoGroups.add(`another parent of ${this.#nameOf(nodes[i])}`, second);
      const container = byId.find(first);
      if (!container) return this.problems.missing.add(`the parent of ${this.#nameOf(nodes[i])}`, byId.idIn(first));
      if (container === nodes[i]) return this.problems.cycles.add(`the parent of ${this.#nameOf(container)}`, first);
      const group = Object.assign(this.#child(undefined, container[idField]), { container });
      this.anchors.set(container, group);
      placed.set(nodes[i], group);
    });
    for (const [node, group] of placed) this.#place(node, group);
    return new Set(placed.keys());
  }

  #partsOf(value: unknown): unknown[] {
    const { separator } = this.input;
    const parts = Array.isArray(value) ? value : [value];
    const split = separator
      ? parts.flatMap((part) => (typeof part === 'string' ? part.split(separator) : part))
      : parts;
    return split.filter(isName);
  }

  readPaths(hasParent: ReadonlySet<Node>): void {
    const { nodes, paths, separator, idField } = this.input;
    if (!paths) return;
    const texts = separator ? paths.filter(isName).map(String) : [];
    const areUnique = new Set(texts).size === texts.length;
    const areFiles = areUnique && 2 * texts.filter((text) => FILE_NAME.test(text)).length > texts.length;
    const named: [Node, DataGroup<Node> | undefined, string][] = [];
    nodes.forEach((node, i) => {
      if (hasParent.has(node) || node.wholeGroup != null) return;
      const parts = this.#partsOf(paths[i]);
      if (parts.length > MAX_GROUP_DEPTH + 1) throw tooDeep(`the node ${this.#nameOf(node)}`);
      // The `data.ts` of `src/core/data.ts` is the node itself, and no group.
      const last = String(parts.at(-1));
      const namesNode =
        separator &&
        (paths[i] === node[idField] ||
          areFiles ||
          (areUnique && parts.length > 1 && [node.name, node.label].includes(last)));
      if (namesNode) parts.pop();
      const group = parts.reduce<DataGroup<Node> | undefined>((parent, part) => this.#child(parent, part), undefined);
      if (namesNode) named.push([node, group, last]);
      else this.#place(node, group);
    });
    // The package `com.acme` belongs with `com.acme.shop`.
    for (const [node, group, name] of named) this.#place(node, this.#children.get(group)?.get(name) ?? group);
  }

  /** A node lies where its parent does. Its own path must agree with that. */
  checkPaths(hasParent: ReadonlySet<Node>): void {
    const { nodes, paths } = this.input;
    nodes.forEach((node, i) => {
      if (!paths || !hasParent.has(node)) return;
      const around = new Set<string>();
      for (let at = this.anchors.get(node) ?? this.groupOf.get(node); at; at = at.parent) around.add(at.name);
      const [outermost] = this.#partsOf(paths[i]);
      if (outermost === undefined || around.has(String(outermost))) return;
      this.problems.twoGroups.add(`another group of ${this.#nameOf(node)}`, outermost);
    });
  }

  /** They do not apply where the nodes are grouped by some other field. */
  readGroupParents(): void {
    const { groupParents, groupLabels } = this.input;
    if (groupParents == null) return;
    if (!isRecord(groupParents)) return this.problems.invalid.add('groupParents', groupParents);
    const all: [unknown, unknown][] = groupParents instanceof Map ? [...groupParents] : Object.entries(groupParents);
    for (const [name, outer] of all) if (isRecord(outer)) this.problems.invalid.add(`groupParents.${name}`, outer);
    const entries = all.map(([name, outer]) => [name, isRecord(outer) ? null : outer]);
    const listed = new Set(entries.flat(2).filter(isName).map(String));
    // A label that names a group is only another name for that.
    const isGroup = ([, label]: [string, unknown]): boolean =>
      !listed.has(String(label)) && !this.byId.has(String(label));
    const labelled = (isRecord(groupLabels) ? Object.entries(groupLabels) : []).filter(isGroup).map(([name]) => name);
    const names = [...listed, ...labelled];
    if (!this.input.isOwnField && this.byId.size && !names.some((name) => this.byId.has(String(name)))) return;
    const groupFor = (name: unknown): DataGroup<Node> => this.byId.get(String(name)) ?? this.#child(undefined, name);
    for (const [name, value] of entries) {
      const group = groupFor(name);
      for (const outer of [value].flat().filter(isName)) {
        if (!group.parent) group.parent = groupFor(outer);
        else if (String(group.parent.id) !== String(outer)) {
          this.problems.twoGroups.add(`another parent of the group ${describe(name)}`, outer);
        }
      }
    }
    labelled.forEach(groupFor);
  }

  /** Gives each group its depth, and opens each circle at one place. Returns the groups, parents first. */
  order(): DataGroup<Node>[] {
    const ordered: DataGroup<Node>[] = [];
    for (const start of this.byId.values()) {
      const chain = new Set<DataGroup<Node>>();
      for (let at: DataGroup<Node> | undefined = start; at && at.depth < 0; at = at.parent) {
        chain.add(at);
        if (!at.parent || !chain.has(at.parent)) continue;
        this.problems.cycles.add(`the parent of ${describe(at.id)}`, at.parent.id);
        at.parent = undefined;
      }
      for (const group of [...chain].reverse()) {
        group.depth = group.parent ? group.parent.depth + 1 : 0;
        if (group.depth >= MAX_GROUP_DEPTH) throw tooDeep(`the group ${describe(group.id)}`);
        ordered.push(group);
      }
    }
    return ordered;
  }
}

/** Throws where groups nest too deeply. Of any other fault it warns, and leaves out only the faulty statement. */
export function buildNesting<Node extends Fields>(input: NestingInput<Node>, reporter: Reporter): Nesting<Node> {
  const builder = new NestingBuilder(input);
  const { byId, groupOf, anchors, problems } = builder;
  const hasParent = builder.readParents();
  builder.readPaths(hasParent);
  if (input.paths) builder.readGroupParents();
  const groups = builder.order();
  builder.checkPaths(hasParent);

  for (const group of groupOf.values()) group.size++;
  for (let i = groups.length - 1; i >= 0; i--) if (groups[i].parent) groups[i].parent!.size += groups[i].size;

  const byName = new Map<string, DataGroup<Node> | undefined>();
  for (const group of groups) byName.set(group.name, byName.has(group.name) ? undefined : group);
  const find = (name: unknown): DataGroup<Node> | undefined => byId.get(String(name)) ?? byName.get(String(name));
  for (const node of input.nodes) if (node.wholeGroup != null) anchors.set(node, find(node.wholeGroup));

  problems.cycles.report(reporter, 'group-cycle', 'Parents that close a circle are ignored');
  problems.missing.report(reporter, 'missing-parent', 'Nodes whose parent is missing are drawn without it');
  problems.invalid.report(
    reporter,
    'invalid-group',
    'groupParents must be an object from each group to the name of its parent',
  );
  problems.twoGroups.report(reporter, 'two-groups', 'What lies in two groups is drawn in the first');
  return { groups, groupOf, anchors, find };
}
