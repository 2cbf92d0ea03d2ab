import { DASHES, isPale, type LineStyle } from './appearance.js';
import { GraphBuilder, type Kind } from './builder.js';
import { MAX_DEPTH } from './limits.js';
import { nameOf, setLook } from './looks.js';
import { keyOf } from './record-list.js';
import { setField, type Fields } from './records.js';
import { inSteps, isPause, type Steps } from '../steps.js';
import type { ParsedGraph } from './types.js';

/** A subgraph, a cluster or a parent node. */
export interface Group {
  id: string;
  label?: string;
  parent?: Group;
}

const OUTLINE_COLOR = '#7c879c';

/** A builder for formats that also say how a graph is drawn: with groups, dashes, borders and hidden parts. */
export class DrawingBuilder extends GraphBuilder {
  readonly #groups = new Map<Fields, Group>();
  readonly #hidden: Record<Kind, Set<Fields>> = { node: new Set(), link: new Set() };

  /** Asks the element for option values, which apply unless the page sets its own. */
  useOptions(options: Record<string, string>): void {
    Object.assign((this.info.defaultOptions ??= {}), options);
  }

  hide(kind: Kind, record: Fields): void {
    this.#hidden[kind].add(record);
  }

  setLineStyle(link: Fields, style: LineStyle | undefined): void {
    if (!style) return;
    setLook(link, 'dash', [...DASHES[style]]);
    this.useOptions({ linkLineDash: 'dash' });
  }

  setBorder(node: Fields, color: string): void {
    setLook(node, 'borderColor', color);
    this.useOptions({ nodeBorderColor: 'borderColor' });
  }

  /** Drawing programs outline every node. Without that outline, a near-white one is invisible on a white page. */
  outlineIfPale(node: Fields, outline?: unknown): void {
    if (isPale(node.color))
      this.setBorder(node, typeof outline === 'string' && !isPale(outline) ? outline : OUTLINE_COLOR);
  }

  setGroup(node: Fields, group: Group): void {
    this.#groups.set(node, group);
  }

  /** For formats in which a node names the node that contains it in its `parent` field. */
  *groupByParent(): Steps {
    const groups = new Map<Fields, Group>();
    const groupOf = (node: Fields): Group => {
      if (!groups.has(node)) groups.set(node, { id: String(node.id), label: keyOf(node.name ?? nameOf(node)) });
      return groups.get(node)!;
    };
    const members: [Fields, Fields][] = [];
    let count = 0;
    for (const node of this.nodes.values()) {
      // The file's own `group` attribute keeps its meaning.
      if (node.group !== undefined) return;
      const parent = node.parent == null ? undefined : this.nodes.get(node.parent);
      if (parent && parent !== node) members.push([node, parent]);
      if (isPause(count++)) yield;
    }
    for (const [node, parent] of members) this.setGroup(node, groupOf(parent));
    for (const [node, group] of groups) {
      // Parents that form a cycle, or nest too deeply, are left unnested.
      let [outer, depth] = [this.#groups.get(node), 0];
      while (outer && outer !== group && depth++ < MAX_DEPTH) outer = outer.parent;
      if (!outer) group.parent = this.#groups.get(node);
    }
  }

  /** A group's value is its text, so that `node-group` shows it. Groups whose texts clash go by their ids. */
  *#applyGroups(): Steps {
    const groups = new Set(this.#groups.values());
    for (const { parent } of groups) if (parent) groups.add(parent);
    // Groups that were declared apart stay apart, even under one name.
    const ids = new Set(Array.from(groups, ({ id }) => id));
    const counts = new Map<string, number>();
    for (const group of groups) {
      const { id } = group;
      let count = (counts.get(id) ?? 0) + 1;
      if (count > 1) {
        while (ids.has(`${id} (${count})`)) count++;
        group.label ??= id;
        group.id = `${id} (${count})`;
      }
      counts.set(id, count);
    }
    const uses = new Map<string, number>();
    for (const { id, label } of groups) {
      for (const text of new Set([id, label || id])) uses.set(text, (uses.get(text) ?? 0) + 1);
    }
    const valueOf = ({ id, label }: Group): string => (label && uses.get(label) === 1 ? label : id);
    for (const group of groups) {
      const { id, label = id, parent } = group;
      if (label !== id) setField((this.info.groupLabels ??= {}), id, label);
      if (parent) setField((this.info.groupParents ??= {}), valueOf(group), valueOf(parent));
    }
    let count = 0;
    for (const [node, group] of this.#groups) {
      setLook(node, 'group', valueOf(group));
      if (isPause(count++)) yield;
    }
  }

  *#applyVisibility(kind: Kind, records: Fields[]): Steps {
    const hidden = this.#hidden[kind];
    if (!hidden.size) return;
    this.useOptions({ [`${kind}Visibility`]: 'visible' });
    yield* inSteps(records.length, (i) => setLook(records[i], 'visible', !hidden.has(records[i])));
  }

  override *finish(): Steps<ParsedGraph> {
    const graph = yield* super.finish();
    yield* this.#applyGroups();
    yield* this.#applyVisibility('node', graph.nodes);
    yield* this.#applyVisibility('link', graph.links);
    return { ...graph, ...this.info };
  }
}
