import { type Changes, type PluginHost, type Scene } from '../../plugin.js';
import { HiddenCategories } from './hidden-categories.js';
import type { Events } from './index.js';
import { sectionsOf, type Kind, type Section } from './sections.js';

/** What the legend says, and which of its categories the user has hidden. */
export class LegendModel {
  readonly #hidden = { node: new HiddenCategories('node'), link: new HiddenCategories('link') };

  constructor(private readonly host: PluginHost) {
    host.addStyler({
      nodes: (style, input) => this.#hidden.node.hide(style, input),
      links: (style, input) => this.#hidden.link.hide(style, input),
    });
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

  read(scene: Scene): Section[] {
    return sectionsOf(this.host, scene, { node: this.#hidden.node.before, link: this.#hidden.link.before });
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

  #showAll(kind: Kind): void {
    const { categories } = this.#hidden[kind];
    if (!categories.size) return;
    categories.clear();
    this.host.restyle();
  }
}
