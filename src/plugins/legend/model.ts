import {
  type Changes,
  type LinkStyle,
  type NodeStyle,
  type PluginHost,
  type Scene,
  type StyleInput,
} from '../../plugin.js';
import { HiddenCategories } from './hidden-categories.js';
import type { Events } from './index.js';
import { sectionsOf, type Kind, type Section } from './sections.js';

/** What the legend says, and which of its categories the user has hidden. */
export class LegendModel {
  readonly #hidden = { node: new HiddenCategories('node'), link: new HiddenCategories('link') };

  constructor(private readonly host: PluginHost) {
    const { node, link } = this.#hidden;
    host.addStyler({ links: (links, input, nodes) => this.#hide(nodes, links, input) });
    host.provide('hiddenByLegend', (kind, member) =>
      kind === 'node'
        ? node.members.has(member)
        : link.members.has(member) || node.members.has(member.source) || node.members.has(member.target),
    );
    // Other data may have categories of the same names, which the user has not hidden.
    host.on('graph', ({ replaced }) => replaced && (['node', 'link'] as const).forEach((kind) => this.#showAll(kind)));
  }

  update(changes: Changes): void {
    for (const kind of ['node', 'link'] as const) {
      const name = `${kind}AutoColorBy` as const;
      const isNewField = changes.has(name) && typeof this.host.options[name] !== 'function';
      if (isNewField) this.#showAll(kind);
    }
  }

  /** Rows count what the legend hides too, so a click changes none. An export counts only the links that it shows. */
  read(scene: Scene, exporting = false): Section[] {
    const { node, link } = this.#hidden;
    return sectionsOf(this.host, scene, { node: node.before, link: exporting ? undefined : link.before });
  }

  isHidden(kind: Kind, category: unknown): boolean {
    return this.#hidden[kind].categories.has(category);
  }

  /** With `isolate`, it hides or shows all the other categories. */
  toggle(kind: Kind, category: unknown, isolate: boolean): void {
    const hidden = this.#hidden[kind].after(category, isolate);
    const detail: Events['legend-toggle'] = { kind, category, hidden };
    if (this.host.paused || !this.host.emit('legend-toggle', detail)) return;
    this.#hidden[kind].categories = new Set(hidden);
    this.host.restyle();
  }

  /** Nodes are hidden only once the links have their styles, so that the links' rows and ranges do not depend on it. */
  #hide(nodes: NodeStyle, links: LinkStyle, input: StyleInput): void {
    const { node, link } = this.#hidden;
    const hidesAny = node.categories.size + link.categories.size > 0;
    node.hide(nodes, input, hidesAny);
    link.hide(links, input, hidesAny);
    if (!hidesAny || !input.conventions.hidesLinksOfHiddenNodes) return;
    const { source, target } = input.graph;
    for (let i = 0; i < source.length; i++) links.visible[i] &= nodes.visible[source[i]] & nodes.visible[target[i]];
  }

  #showAll(kind: Kind): void {
    const { categories } = this.#hidden[kind];
    if (!categories.size) return;
    categories.clear();
    this.host.restyle();
  }
}
