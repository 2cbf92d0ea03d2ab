// Subgraphs, and what Graphviz makes of those that are clusters.

import { describe } from '../../errors.js';
import { checkGroupDepth, isWithin, type Group, type Place } from '../groups.js';
import { setLook } from '../looks.js';
import type { Nesting } from '../nesting.js';
import { setField, type Fields } from '../records.js';
import type { Reading } from '../types.js';
import { toDecimal } from '../values.js';
import { Cases } from '../wording.js';
import { dashFor, isTrue } from './attributes.js';
import { toCss, toInk } from './colors.js';
import { expandLabel, HtmlLabel } from './labels.js';
import type { Sheet } from './nodes.js';

/** The graph or a subgraph. */
export interface Scope {
  /** From the graph down to this scope. */
  path: Scope[];
  node: Map<string, unknown>;
  edge: Map<string, unknown>;
  members: Set<Fields>;
  subgraphs: Map<string, Scope>;
  name: string;
  /** Its own graph attributes. */
  graph: Map<string, unknown>;
  /** Those of `INHERITED` that the scope around it had when this one was first opened. */
  inherited: Map<string, unknown>;
}

const INHERITED = 'label style color fillcolor pencolor bgcolor fontcolor penwidth peripheries cluster'.split(' ');
/** Attributes whose names mean something else for a group. */
const RENAMED = /^(x|y|width|height|direction|color|id)$/;

function attributeOf({ graph, inherited }: Scope, name: string): unknown {
  return graph.get(name) ?? inherited.get(name);
}

/** The braces in `a -> {b c}` do not become a cluster by lying in one. */
export function isCluster(scope: Scope): boolean {
  const { name, path, graph } = scope;
  const flag = name ? attributeOf(scope, 'cluster') : graph.get('cluster');
  return path.length > 1 && (/^cluster/i.test(name) || isTrue(flag));
}

export function createScope(parent?: Scope, name = ''): Scope {
  const scope: Scope = {
    path: [],
    node: new Map(),
    edge: new Map(),
    members: new Set(),
    subgraphs: new Map(),
    name,
    graph: new Map(),
    inherited: new Map(),
  };
  scope.path = [...(parent?.path ?? []), scope];
  for (const attribute of parent ? INHERITED : []) {
    // A cluster in the colour of the page has no colour.
    const isPageColor = attribute === 'bgcolor' && parent!.path.length === 1;
    const value = isPageColor ? undefined : attributeOf(parent!, attribute);
    if (value !== undefined) scope.inherited.set(attribute, value);
  }
  return scope;
}

/** A cluster's colour is its fill, or else that of its outline. */
function fieldsOf(scope: Scope): Fields {
  const fields: Fields = {};
  for (const [name, value] of scope.graph) {
    setField(fields, RENAMED.test(name) ? `${name}_` : name, value instanceof HtmlLabel ? String(value) : value);
  }
  const [color, fillcolor, pencolor, bgcolor] = ['color', 'fillcolor', 'pencolor', 'bgcolor'].map((name) => {
    const css = toCss(attributeOf(scope, name));
    return css === 'transparent' ? undefined : css;
  });
  const style = String(attributeOf(scope, 'style'));
  const fill = /filled|radial|striped/.test(style) ? (fillcolor ?? color ?? bgcolor) : bgcolor;
  const outline = toInk(pencolor ?? color);
  setLook(fields, 'color', style.includes('invis') ? 'transparent' : (fill ?? outline));
  if (fields.color_ === fields.color) delete fields.color_;
  if (fill && outline && outline !== fill) setLook(fields, 'borderColor', outline);
  const [left, bottom, right, top] = String(scope.graph.get('bb')).split(',').map(toDecimal);
  if (Number.isFinite(left + bottom + right + top)) {
    const frame = {
      x: (left + right) / 2,
      y: -(bottom + top) / 2,
      width: right - left,
      height: Math.abs(top - bottom),
    };
    Object.assign(fields, frame);
  }
  return fields;
}

/** `em` is the size of the diagram's usual text. */
function drawOutline(fields: Fields, scope: Scope, em: number): void {
  const valueOf = (name: string): unknown => attributeOf(scope, name);
  setLook(fields, 'borderDash', dashFor(valueOf('style'), em));
  setLook(fields, 'textColor', toInk(valueOf('fontcolor')));
  const isClear = toCss(valueOf('pencolor') ?? valueOf('color')) === 'transparent';
  if (!isClear && valueOf('peripheries') !== 0 && valueOf('penwidth') !== 0) return;
  fields.borderColor = 'transparent';
  fields.color ??= 'transparent';
}

export class Clusters {
  /** In the order in which they were first opened. */
  readonly #subgraphs = new Map<Scope, Place>();
  /** The innermost cluster at each subgraph. */
  readonly #groups = new Map<Scope, Group | undefined>();
  readonly #order = new Map<Group, number>();
  readonly #names = new Map<Group, string>();
  readonly #homes = new Map<unknown, Group>();
  readonly #misses = new Cases();

  constructor(
    private readonly nesting: Nesting,
    private readonly reading: Reading,
  ) {}

  get subgraphs(): Scope[] {
    return [...this.#subgraphs.keys()];
  }

  /** Refuses deep nesting as soon as the names show it. */
  open(scope: Scope, place: Place): void {
    if (this.#subgraphs.has(scope)) return;
    this.#subgraphs.set(scope, place);
    if (isCluster(scope)) checkGroupDepth(scope.path.filter(isCluster).length, scope.name, place);
  }

  /** A subgraph may be opened again, so what it is shows only at the end of the file. */
  makeGroups(): void {
    for (const [scope, place] of this.#subgraphs) {
      const parent = this.#groups.get(scope.path.at(-2)!);
      this.#groups.set(scope, parent);
      if (!isCluster(scope)) continue;
      const textOf = (label: unknown): string | undefined =>
        label === undefined ? undefined : expandLabel(String(label), { G: scope.name });
      const fields = fieldsOf(scope);
      const label = textOf(scope.graph.get('label'));
      const isUntitled =
        fields.color === 'transparent' ||
        (/^(cluster_?\d*)?$/i.test(scope.name) && attributeOf(scope, 'label') === undefined);
      const title = isUntitled ? '' : textOf(attributeOf(scope, 'label'));
      if (label !== undefined) fields.label = label;
      const group = this.nesting.add({ id: scope.name || 'cluster', label, title, parent, fields, place });
      this.#groups.set(scope, group);
      this.#order.set(group, this.#order.size);
      this.#names.set(group, scope.name);
    }
  }

  /** As in Graphviz, a node that two clusters mention is drawn in the one that was opened first, level by level. */
  assign(node: Fields, mentions: Iterable<Scope>): void {
    const groups = new Set<Group>();
    for (const scope of mentions) {
      const group = this.#groups.get(scope);
      const named = scope.path.findLast(({ name }) => name);
      if (named && !isCluster(named)) node.subgraph ??= named.name;
      if (group) groups.add(group);
    }
    let home: Group | undefined;
    for (const group of groups) if (!home || this.#precedes(group, home)) home = group;
    if (!home) return;
    if (this.#names.get(home)) node.cluster = this.#names.get(home);
    this.#homes.set(node.id, home);
    this.nesting.put(node, home);
    for (const group of groups) this.nesting.claim(node.id, home, group);
  }

  /** The ends of a link, with `ltail` and `lhead`. Each counts if its cluster holds that end, and not the other. */
  endsOf(link: Fields, tail: string, head: string): [tail: string | Group, head: string | Group] {
    const endOf = (attribute: string, own: string, other: string): string | Group => {
      const name = String(link[attribute] ?? '');
      if (!name) return own;
      let group = this.#homes.get(own);
      while (group && this.#names.get(group) !== name) group = group.parent;
      if (group && !isWithin(this.#homes.get(other), group)) {
        link[`${attribute.slice(1)}Node`] = own;
        return group;
      }
      this.#misses.add(`${describe(name)} from ${describe(tail)} to ${describe(head)}`);
      return own;
    };
    return [endOf('ltail', tail, head), endOf('lhead', head, tail)];
  }

  /** In a diagram, a cluster's name is no title, and its outline has its style. */
  drawAsDiagram({ scale, fontSize }: Sheet): void {
    for (const [scope, group] of this.#groups) {
      if (!group || !isCluster(scope)) continue;
      if (attributeOf(scope, 'label') === undefined) group.title = '';
      drawOutline(group.fields, scope, scale * fontSize);
    }
  }

  report(): void {
    const problem = 'An lhead or ltail is ignored unless it names a cluster that holds only that end of its link';
    this.#misses.report(this.reading.reporter, 'left-out', problem);
  }

  /** Whether `group` lies inside `other`, or on an earlier branch. */
  #precedes(group: Group, other: Group): boolean {
    const [own, others] = [group, other].map((inner: Group | undefined) => {
      const path: number[] = [];
      for (; inner; inner = inner.parent) path.push(this.#order.get(inner)!);
      return path.reverse();
    });
    const fork = own.findIndex((order, level) => order !== others[level]);
    return fork >= 0 && own[fork] < (others[fork] ?? Infinity);
  }
}
