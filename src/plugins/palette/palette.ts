// Colours categories from a short list, in place of the endless auto-colours.

import {
  COLORBLIND,
  describe,
  GraphError,
  memberFinder,
  neutralColor,
  NO_CATEGORY,
  parseCssColor,
  toCss,
  type ColorValue,
  type LinkStyle,
  type NodeStyle,
  type StyleInput,
  type Theme,
} from '../../plugin.js';

export type Palette = 'colorblind' | readonly ColorValue[];

/** For the items without a value, where the neutral colour is taken by the categories beyond the palette. */
const FAINT = { light: '#dadde3', dark: '#4a505a' };
/** Where colours are scarce, a category under this share of the largest is not worth one. */
const MIN_SHARE = 1 / 50;
/** A grey category takes the colour of another once it is this many times as large. */
const TAKEOVER = 2;

function readPalette(name: string, palette: unknown, theme: Theme): string[] {
  if (palette === 'colorblind') return COLORBLIND[theme.dark ? 'dark' : 'light'];
  const fail = (problem: string): never => {
    throw new GraphError('invalid-color-scale', `${name}${problem}.`);
  };
  if (!Array.isArray(palette) || !palette.length)
    fail(` takes "colorblind" or a list of colours, not ${describe(palette)}`);
  const colors = (palette as unknown[]).map((color, i) => {
    const css = toCss(color, theme) ?? '';
    return parseCssColor(css) ? css : fail(`[${i}] is no colour: ${describe(color)}`);
  });
  return [...new Set(colors)];
}

/** The palette of the nodes or of the links. A category keeps its colour while the data changes. */
export class PaletteColors {
  /** By category, its place in the palette. */
  #places = new Map<unknown, number>();
  /** The core makes another for each new field. */
  #autoColors?: object;

  constructor(private readonly kind: 'node' | 'link') {}

  /** Returns whether it changed any colour. Throws a `GraphError` for a faulty palette. */
  apply(style: NodeStyle | LinkStyle, input: StyleInput): boolean {
    const { options, theme, autoColors } = input;
    const name = `${this.kind}Palette`;
    const colors = options[name] && readPalette(name, options[name], theme);
    const { color, categories } = style;
    if (!colors || !color.categoryAt) return false;
    if (this.#autoColors !== autoColors[this.kind]) this.#places.clear();
    this.#autoColors = autoColors[this.kind];

    const sizes = this.#sizesOf(style, input);
    this.#assign(sizes, colors.length);

    const grey = neutralColor(theme);
    const greyCount = sizes.size - this.#places.size;
    const neutral = greyCount ? FAINT[theme.dark ? 'dark' : 'light'] : grey;
    for (const [index, category] of color.categoryAt) {
      const css = category === NO_CATEGORY ? neutral : (colors[this.#places.get(category)!] ?? grey);
      [color.css[index], color.rgba[index]] = [css, parseCssColor(css)!];
      // A single grey category keeps its name.
      if (css === grey && greyCount > 1 && !this.#places.has(category)) categories.delete(category);
      else categories.set(category, css);
    }
    if (greyCount > 1) style.others = { color: grey, count: greyCount };
    return true;
  }

  /** How many items have each category's colour. Collapsing a group changes none of these numbers. */
  #sizesOf({ color, categories, categoryOf }: NodeStyle | LinkStyle, input: StyleInput): Map<unknown, number> {
    const sizes = new Map([...categories.keys()].map((category) => [category, 0]));
    sizes.delete(NO_CATEGORY);
    const count = (category: unknown): unknown => sizes.has(category) && sizes.set(category, sizes.get(category)! + 1);
    const membersOf = memberFinder(input);
    input.graph[`${this.kind}s`].forEach((item, i) => {
      const members = categoryOf && membersOf(item);
      if (members) members.map(categoryOf).forEach(count);
      else count(color.categoryAt!.get(color.index[i]));
    });
    return sizes;
  }

  #assign(sizes: Map<unknown, number>, colorCount: number): void {
    const places = this.#places;
    const ranked = [...sizes].sort((a, b) => b[1] - a[1]);
    const largest = ranked[0]?.[1];
    const least = sizes.size > colorCount ? Math.max(Math.min(2, largest), largest * MIN_SHARE) : 0;
    for (const [category, place] of places) {
      if (place >= colorCount || !(sizes.get(category)! * TAKEOVER > least)) places.delete(category);
    }
    for (const [category, size] of ranked.slice(0, colorCount)) {
      if (places.has(category) || size < least) continue;
      if (places.size === colorCount) {
        const smallest = [...places.keys()].reduce((a, b) => (sizes.get(b)! < sizes.get(a)! ? b : a));
        if (size < TAKEOVER * sizes.get(smallest)!) return;
        places.delete(smallest);
      }
      const taken = new Set(places.values());
      let free = 0;
      while (taken.has(free)) free++;
      places.set(category, free);
    }
  }
}
