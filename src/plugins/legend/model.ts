import { continues, type Changes, type LiveData, type PluginHost, type Scene } from '../../plugin.js';
import { HiddenCategories } from './hidden-categories.js';
import type { Events } from './index.js';
import { sectionsOf, type Kind, type Section } from './sections.js';

/** What the legend says, and which of its categories the user has hidden. */
export class LegendModel {
  readonly #hidden = { node: new HiddenCategories('node'), link: new HiddenCategories('link') };
  /** The data as it last was while categories were hidden. */
  #data?: LiveData;

  constructor(private readonly host: PluginHost) {
    host.addStyler({
      nodes: (style, input) => this.#hidden.node.hide(style, input),
      links: (style, input) => this.#hidden.link.hide(style, input),
    });
    host.on('graph', ({ restructured }) => restructured && this.#followData());
  }

  update(changes: Changes): void {
    for (const kind of ['node', 'link'] as const) {
      const name = `${kind}AutoColorBy` as const;
      const isNewField = changes.has(name) && typeof this.host.options[name] !== 'function';
      if (!isNewField || !this.#hidden[kind].categories.size) continue;
      this.#hidden[kind].categories.clear();
      this.host.restyle();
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
    this.#followData();
    this.host.restyle();
  }

  /** Other data may have categories of the same names, which the user has not hidden. */
  #followData(): void {
    const { nodes, links } = this.host.data.store;
    const hidden = Object.values(this.#hidden);
    if (this.#data && !continues(this.#data, { nodes, links })) {
      for (const { categories } of hidden) categories.clear();
      this.host.restyle();
    }
    this.#data = hidden.some(({ categories }) => categories.size) ? { nodes, links } : undefined;
  }
}
