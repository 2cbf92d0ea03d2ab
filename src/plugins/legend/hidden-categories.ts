import type { LinkStyle, NodeStyle } from '../../plugin.js';
import { categoryColors } from './sections.js';

/** The categories of nodes, or of links, that the user has hidden. They stay in the layout, so nothing else moves. */
export class HiddenCategories {
  categories = new Set<unknown>();
  /** What was visible before the last `hide`. Undefined when that hid nothing. */
  before?: Uint8Array;
  #all: unknown[] = [];

  /** The categories that would be hidden after a click on one. Isolating it a second time shows all again. */
  after(category: unknown, isolate: boolean): unknown[] {
    const isHidden = (other: unknown): boolean => this.categories.has(other);
    if (!isolate) return this.#all.filter((other) => isHidden(other) !== Object.is(other, category));
    const others = this.#all.filter((other) => !Object.is(other, category));
    return !isHidden(category) && others.every(isHidden) ? [] : others;
  }

  hide(style: NodeStyle | LinkStyle): void {
    const { color, visible } = style;
    const colors = categoryColors(style);
    this.#all = [...colors.keys()];
    for (const category of this.categories) if (!colors.has(category)) this.categories.delete(category);
    this.before = this.categories.size ? visible.slice() : undefined;
    if (!this.before) return;
    const hiddenColors = new Set([...this.categories].map((category) => colors.get(category)));
    const isHidden = color.css.map((css) => hiddenColors.has(css));
    for (let i = 0; i < visible.length; i++) if (isHidden[color.index[i]]) visible[i] = 0;
  }
}
