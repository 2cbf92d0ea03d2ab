import type { Fields, LinkStyle, NodeStyle, StyleInput } from '../../plugin.js';
import { forEachRow, type Kind } from './rows.js';

const keyOf = (category: unknown): unknown => (typeof category === 'object' ? category : String(category));

/** The categories of nodes, or of links, that the user has hidden. They stay in the layout, so nothing else moves. */
export class HiddenCategories {
  /** As text, since an attribute or a URL may have made a number that. */
  #keys = new Set<unknown>();
  /** What was visible before the last `hide`. Undefined while the legend hides nothing. */
  before?: Uint8Array;
  /** The hidden members of collapsed groups, or of merged links. */
  readonly members = new Set<Fields>();
  /** Gives the categories of the last style. */
  #all = (): unknown[] => [];

  constructor(private readonly kind: Kind) {}

  set(categories: readonly unknown[]): void {
    this.#keys = new Set(categories.map(keyOf));
  }

  has(category: unknown): boolean {
    return this.#keys.has(keyOf(category));
  }

  /** The categories that would be hidden after a click on one. Isolating it a second time shows all again. */
  after(category: unknown, isolate: boolean): unknown[] {
    const isHidden = (other: unknown): boolean => this.has(other);
    if (!isolate) return this.#all().filter((other) => isHidden(other) !== Object.is(other, category));
    const others = this.#all().filter((other) => !Object.is(other, category));
    return !isHidden(category) && others.every(isHidden) ? [] : others;
  }

  /** A collapsed group stays for as long as any of its members would. */
  hide(style: NodeStyle | LinkStyle, input: StyleInput, hidesAny: boolean): void {
    const { visible } = style;
    this.#all = () => {
      const all = new Set<unknown>();
      forEachRow(this.kind, style, input, (row) => all.add(row));
      return [...all];
    };
    const before = (this.before = hidesAny ? visible.slice() : undefined);
    this.members.clear();
    if (!before) return;
    let last = -1;
    forEachRow(this.kind, style, input, (row, i, member) => {
      if (i !== last) visible[i] = 0;
      if (!this.has(row)) visible[i] = before[i];
      else if (member) this.members.add(member);
      last = i;
    });
  }
}
