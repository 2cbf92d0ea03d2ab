import { describe } from '../errors.js';
import { inSteps, isPause, type Steps } from '../steps.js';
import type { GraphBuilder } from './builder.js';
import { checkGroupDepth, depthsOf, isWithin, nameGroups, type Group, type Place } from './groups.js';
import { MAX_GROUP_DEPTH } from './limits.js';
import { nameOf, setLook } from './looks.js';
import { keyOf } from './record-list.js';
import { setField, type Fields } from './records.js';
import type { Reading } from './types.js';
import { Cases } from './wording.js';

/** Before a group's value, it makes the end of a link. */
const GROUP_END = 'group:';
const MAX_NAMED_IN_CIRCLE = 4;

function groupFor(node: Fields, place?: Place): Group {
  return { id: String(node.id), label: keyOf(node.name ?? nameOf(node)), fields: node, place };
}

/** Collects what lies inside what, checks it, and writes it into the graph. A link's end may be a `Group` until then. */
export class Nesting {
  readonly #groups = new Set<Group>();
  readonly #homes = new Map<Fields, Group>();
  /** By the id with which links name them. */
  readonly #ends = new Map<unknown, Group>();
  readonly #parentIds: [node: Fields, parentId: unknown, place: Place][] = [];
  readonly #containers = new Map<Fields, Group>();
  /** Each is a conflict unless one of its groups turns out to hold the other. */
  readonly #claims: [id: unknown, home: Group, other: Group][] = [];
  readonly #circles = new Cases();
  readonly #orphans = new Cases();
  readonly #conflicts = new Cases();

  constructor(
    private readonly builder: GraphBuilder,
    private readonly reading: Reading,
  ) {}

  /** Links that name `endId` end on the group, and there is no node of that id. */
  add(group: Group, endId?: unknown): Group {
    this.#groups.add(group);
    if (endId !== undefined) this.#ends.set(endId, group);
    return group;
  }

  put(node: Fields, group: Group): void {
    this.#homes.set(node, group);
  }

  /** Notes that `other` lists a node or a group too, which is drawn in `home`. */
  claim(id: unknown, home: Group, other: Group): void {
    if (home !== other) this.#claims.push([id, home, other]);
  }

  /** For formats in which a node names the node that contains it. Of several parents, the first counts. */
  nest(node: Fields, parentId: unknown, place: Place): void {
    if (parentId != null && parentId !== '') this.#parentIds.push([node, parentId, place]);
  }

  /** Makes a group of a node, even if nothing lies in it. */
  groupOfNode(node: Fields): Group {
    if (!this.#containers.has(node)) this.#containers.set(node, this.add(groupFor(node), node.id));
    return this.#containers.get(node)!;
  }

  /** The record of the node that contains this one, after `groupByParent`. */
  parentOf(node: Fields): Fields | undefined {
    return (this.#containers.get(node)?.parent ?? this.#homes.get(node))?.fields;
  }

  /** Turns each node that `nest` named as a parent into a group, whose fields are the node's record. */
  *groupByParent(): Steps<Map<Fields, Group>> {
    const parents = new Map<Fields, Fields>();
    const places = new Map<Fields, Place>();
    const others: [node: Fields, parent: Fields][] = [];
    yield* inSteps(this.#parentIds.length, (i) => {
      const [node, id, place] = this.#parentIds[i];
      const parent = this.#find(id);
      places.set(node, place);
      if (!parent) this.#orphans.add(`${describe(node.id)} names ${describe(id)}`);
      else if (parents.has(node)) others.push([node, parent]);
      else parents.set(node, parent);
    });
    depthsOf(
      parents.keys(),
      (node) => parents.get(node),
      (circle) => this.#noteCircle(circle, () => parents.delete(circle[0])),
    );
    yield;
    for (const parent of parents.values()) this.groupOfNode(parent);
    for (const [node, group] of this.#containers) {
      Object.assign(group, groupFor(node, places.get(node)), { parent: this.#containers.get(parents.get(node)!) });
    }
    for (const [node, parent] of parents) if (!this.#containers.has(node)) this.put(node, this.groupOfNode(parent));
    for (const [node, other] of others) {
      const home = this.#containers.get(parents.get(node)!);
      if (home) this.claim(node.id, home, this.#containers.get(other) ?? groupFor(other));
    }
    this.check();
    return this.#containers;
  }

  /** Opens circles of groups, and refuses nesting that is too deep. */
  check(): void {
    const depths = depthsOf(
      this.#groups,
      ({ parent }) => parent,
      (circle) => this.#noteCircle(circle, () => delete circle[0].parent),
    );
    let first: [Group, number] | undefined;
    // The message names the group at which the limit is passed.
    for (const entry of depths) if (entry[1] > MAX_GROUP_DEPTH && entry[1] < (first?.[1] ?? Infinity)) first = entry;
    if (first) checkGroupDepth(first[1], first[0].id, first[0].place);
  }

  /** Gives nodes their group's value, and links their `group:` ends. Returns the options that draw the groups. */
  *finish(): Steps<{ nodeGroup?: string; collapsedGroups?: string[] }> {
    const { builder } = this;
    this.check();
    this.#report();
    if (!this.#groups.size) return {};
    for (const id of this.#ends.keys()) builder.nodes.delete(id);
    const inhabited = new Set(this.#homes.values());
    for (const { parent } of inhabited) if (parent) inhabited.add(parent);
    const empty = [...this.#groups].filter((group) => !inhabited.has(group));
    const values = nameGroups([[...inhabited], empty], (value) => builder.nodes.has(GROUP_END + value));
    yield;
    this.#describeGroups(values, inhabited);
    yield;
    const nodeGroup = yield* this.#markMembers(values);
    const { linkSource, linkTarget } = this.reading.keys;
    yield* inSteps(builder.links.length, (i) => {
      const link = builder.links[i];
      for (const end of [linkSource, linkTarget]) {
        const value = values.get(this.#ends.get(link[end]) ?? link[end]);
        if (value !== undefined) builder.groupEnds.add((link[end] = GROUP_END + value));
      }
    });
    const collapsedGroups = [...values].filter(([group]) => group.collapsed).map(([, value]) => value);
    return { nodeGroup, ...(collapsedGroups.length && { collapsedGroups }) };
  }

  /** Applies the factor by which the nodes' positions were enlarged. With 0, they were dropped. */
  scaleFrames(scale: number): void {
    for (const { fields } of scale === 1 ? [] : this.#groups) {
      for (const side of ['x', 'y', 'width', 'height']) {
        if (!scale) delete fields[side];
        else if (typeof fields[side] === 'number') fields[side] *= scale;
      }
    }
  }

  /**
   * An ordinary attribute called `parent` may describe a tree as well as nesting. It gives each node the text of its
   * parent as `group`, and leaves the parents as nodes.
   */
  labelByParentAttribute(): void {
    const nodes = [...this.builder.nodes.values()];
    if (this.#groups.size || nodes.some(({ group }) => group !== undefined)) return;
    const groups = new Map<Fields, Group>();
    const homes = new Map<Fields, Group>();
    for (const node of nodes) {
      const parent = this.builder.nodes.get(node.parent);
      if (!parent || parent === node) continue;
      if (!groups.has(parent)) groups.set(parent, groupFor(parent));
      homes.set(node, groups.get(parent)!);
    }
    const values = nameGroups([[...groups.values()]], () => false);
    for (const [group, value] of values) this.#label(group, value);
    for (const [node, group] of homes) node.group = values.get(group);
  }

  /** The number 1 and the text "1" are one id. */
  #find(id: unknown): Fields | undefined {
    const { nodes } = this.builder;
    const key = keyOf(id);
    return nodes.get(id) ?? nodes.get(key) ?? (String(+key) === key ? nodes.get(+key) : undefined);
  }

  #noteCircle(circle: { id?: unknown }[], open: () => unknown): void {
    const names = circle.slice(0, MAX_NAMED_IN_CIRCLE).map(({ id }) => describe(id));
    this.#circles.add([...names, ...(circle.length > names.length ? ['…'] : []), names[0]].join(' in '));
    open();
  }

  #report(): void {
    const { reporter } = this.reading;
    const reported = new Set<unknown>();
    const nameFor = ({ id, label }: Group): string => describe(label || id);
    for (const [id, home, other] of this.#claims) {
      if (reported.has(id) || isWithin(home, other) || isWithin(other, home)) continue;
      reported.add(id);
      this.#conflicts.add(`${describe(id)} in ${nameFor(home)} and not in ${nameFor(other)}`);
    }
    this.#circles.report(reporter, 'group-cycle', 'Parents form a circle, so the first is drawn outside the others');
    this.#orphans.report(reporter, 'missing-parent', 'Parents that do not exist are ignored');
    this.#conflicts.report(reporter, 'two-groups', 'What two groups hold is drawn in only one');
  }

  #label({ id, label = id, title = label }: Group, value: string): void {
    if (title !== value) setField((this.builder.info.groupLabels ??= {}), value, title);
  }

  #describeGroups(values: Map<Group, string>, inhabited: Set<Group>): void {
    const { info } = this.builder;
    const hasEmpty = inhabited.size < values.size;
    const taken = new Set(values.values());
    for (const [group, value] of values) {
      const { id, parent, fields } = group;
      this.#label(group, value);
      // For a page that groups by the field with the ids, such as DOT's `cluster`.
      if (!taken.has(id)) setField((info.groupLabels ??= {}), id, value);
      if (parent || hasEmpty) setField((info.groupParents ??= {}), value, values.get(parent!) ?? null);
      delete fields.fx;
      delete fields.fy;
      fields.id ??= id;
      setField((info.groupFields ??= {}), value, fields);
    }
  }

  /** Returns the field that holds the groups. It is another than `group` where the file has an attribute of that name. */
  *#markMembers(values: Map<Group, string>): Steps<string> {
    const nodes = [...this.builder.nodes.values()];
    const isUsed = (name: string): boolean => nodes.some((node) => node[name] !== undefined);
    let field = isUsed('group') ? 'container' : 'group';
    while (field !== 'group' && isUsed(field)) field += '_';
    let count = 0;
    for (const [node, group] of this.#homes) {
      node[field] = values.get(group);
      // In DOT, `group` only straightens links, so the cluster takes its name as well.
      if (!this.#containers.size) setLook(node, 'group', node[field]);
      if (isPause(count++)) yield;
    }
    return field;
  }
}
