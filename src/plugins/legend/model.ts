import {
  isRecord,
  userChoice,
  type Changes,
  type Fields,
  type LinkStyle,
  type NodeStyle,
  type PluginHost,
  type Scene,
  type StyleInput,
} from '../../plugin.js';
import { HiddenCategories } from './hidden-categories.js';
import type { Events, Options } from './index.js';
import { sectionsOf, type Kind, type Section } from './sections.js';

/** What the legend says, and which of its categories the user has hidden. */
export class LegendModel {
  readonly #hidden = { node: new HiddenCategories('node'), link: new HiddenCategories('link') };

  readonly #choose: (hidden: Options['hiddenCategories']) => void;
  /** What the last click left. */
  #chosen?: Options['hiddenCategories'];

  constructor(private readonly host: PluginHost<Options>) {
    const { node, link } = this.#hidden;
    host.addStyler({ links: (links, input, nodes) => this.#hide(nodes, links, input) });
    host.provide('hiddenByLegend', (kind, member) =>
      kind === 'node'
        ? node.members.has(member)
        : link.members.has(member) || node.members.has(member.source) || node.members.has(member.target),
    );
    this.#choose = userChoice(host, 'hiddenCategories');
  }

  update(changes: Changes): void {
    const { legend, hiddenCategories } = this.host.options;
    // Without the legend, the user could not bring them back.
    if (!legend && hiddenCategories && hiddenCategories === this.#chosen) this.#choose(undefined);
    for (const kind of ['node', 'link'] as const) {
      const name = `${kind}AutoColorBy` as const;
      const isNewField = changes.has(name) && typeof this.host.options[name] !== 'function';
      const isSetToo = changes.has('hiddenCategories') || this.host.restoring || this.host.preparing;
      if (isNewField && !isSetToo && this.#listed(kind).length) this.#set(kind, []);
    }
  }

  /** Rows count what the legend hides too, so a click changes none. An export counts only the links that it shows. */
  read(scene: Scene, exporting = false): Section[] {
    const { node, link } = this.#hidden;
    return sectionsOf(this.host, scene, { node: node.before, link: exporting ? undefined : link.before });
  }

  isHidden(kind: Kind, category: unknown): boolean {
    return this.#hidden[kind].has(category);
  }

  /** With `isolate`, it hides or shows all the other categories. */
  toggle(kind: Kind, category: unknown, isolate: boolean): void {
    const hidden = this.#hidden[kind].after(category, isolate);
    const detail: Events['legend-toggle'] = { kind, category, hidden };
    if (this.host.paused || !this.host.emit('legend-toggle', detail)) return;
    this.#set(kind, hidden);
    this.host.flush();
  }

  /** Nodes are hidden only once the links have their styles, so that the links' rows and ranges do not depend on it. */
  #hide(nodes: NodeStyle, links: LinkStyle, input: StyleInput): void {
    const { node, link } = this.#hidden;
    node.set(this.#listed('node'));
    link.set(this.#listed('link'));
    const hidesAny = this.#listed('node').length + this.#listed('link').length > 0;
    node.hide(nodes, input, hidesAny);
    link.hide(links, input, hidesAny);
    if (!hidesAny || !input.conventions.hidesLinksOfHiddenNodes) return;
    const { source, target } = input.graph;
    for (let i = 0; i < source.length; i++) links.visible[i] &= nodes.visible[source[i]] & nodes.visible[target[i]];
  }

  #listed(kind: Kind): unknown[] {
    const hidden = this.host.options.hiddenCategories ?? [];
    return [(isRecord(hidden) ? (hidden as Fields) : { nodes: hidden })[`${kind}s`] ?? []].flat();
  }

  #set(kind: Kind, categories: unknown[]): void {
    const both = { nodes: this.#listed('node'), links: this.#listed('link'), [`${kind}s`]: categories };
    this.#chosen = (both.links.length ? both : both.nodes) as Options['hiddenCategories'];
    this.#choose(this.#chosen);
  }
}
