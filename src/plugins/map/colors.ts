// The colours of the regions, and of their nodes.

import {
  cachedFor,
  COLORBLIND,
  parseCssColor,
  rgbaText,
  toCss,
  type Fields,
  type GroupTree,
  type NodeStyle,
  type PluginHost,
  type Rgba,
  type Scene,
  type StyleInput,
  type Theme,
} from '../../plugin.js';
import type { Atlas } from './atlas.js';
import { Coloring } from './coloring.js';
import { tintOf } from './tint.js';

/** By group, the outermost one around it. */
export const outermostOf = cachedFor(({ groups }: GroupTree): number[] => {
  const outermost: number[] = [];
  groups.forEach(({ parent }, i) => (outermost[i] = parent < 0 ? i : outermost[parent]));
  return outermost;
});

export class RegionColors {
  readonly #coloring = new Coloring();
  /** The node styles that show the regions' colours. */
  readonly #followers = new WeakSet<object>();

  /** `areDetected` tells whether the regions are communities, and not the page's groups. */
  constructor(
    private readonly host: PluginHost,
    private readonly areDetected: () => boolean,
  ) {
    host.addStyler({ nodes: (style, input) => this.#colorNodes(style, input) });
    host.on('graph', ({ replaced }) => replaced && this.#coloring.forget());
  }

  /** By group. Where the nodes' colours say something else, regions are neutral, so that a colour has one meaning. */
  readonly of = cachedFor(({ groupTree, nodes, theme }: Scene): Rgba[] =>
    this.#colorsIn(groupTree, theme, this.#followers.has(nodes) || nodes.color.css.length === 1),
  );

  /** Call when the regions have come to rest. */
  settle(atlas: Atlas): void {
    if (this.#coloring.update(atlas, this.#paletteIn(atlas.scene.theme).map(tintOf))) this.host.restyle();
  }

  #paletteIn(theme: Theme): Rgba[] {
    const { nodePalette } = this.host.options as Fields;
    const own = (Array.isArray(nodePalette) ? nodePalette : []).map((color) =>
      parseCssColor(toCss(color, theme) ?? ''),
    );
    return own.length && own.every((color) => !!color)
      ? own
      : COLORBLIND[theme.dark ? 'dark' : 'light'].map((css) => parseCssColor(css)!);
  }

  #colorsIn({ groups }: GroupTree, theme: Theme, isColored: boolean): Rgba[] {
    const palette = isColored ? this.#paletteIn(theme) : [parseCssColor(theme.arrow)!];
    const colors: Rgba[] = [];
    groups.forEach(({ id, parent, color }, i) => {
      const own = color && parseCssColor(toCss(color, theme) ?? '');
      colors[i] = own || (colors[parent] ?? palette[(this.#coloring.placeOf(id) ?? i) % palette.length]);
    });
    return colors;
  }

  /** Whether the page leaves the nodes' colours open, or asks for those of the regions. */
  #mayColor({ color, scale }: NodeStyle, { options }: StyleInput): boolean {
    const { nodeAutoColorBy, nodeGroup } = options;
    const isByRegion = nodeAutoColorBy === (this.areDetected() ? '@community' : [nodeGroup].flat()[0]);
    const ownColors = color.css.length - 1 - (color.categoryAt?.size ?? 0);
    return !scale && (nodeAutoColorBy == null || isByRegion) && !ownColors;
  }

  #colorNodes(style: NodeStyle, input: StyleInput): void {
    const { groupTree, theme, options } = input;
    const { groups, groupOf } = groupTree;
    // The colours that the page gives its groups reach the nodes as in any layout.
    if (!groups.length || (options.groupColor && !this.areDetected()) || !this.#mayColor(style, input)) return;
    const colors = this.#colorsIn(groupTree, theme, true);
    const outermost = outermostOf(groupTree);
    const { css, rgba } = style.color;
    const color = {
      index: new Uint32Array(groupOf.length),
      css: [css[0]],
      rgba: [rgba[0]],
      categoryAt: new Map<number, unknown>(),
    };
    const categories = new Map<unknown, string>();
    const labels = new Map<unknown, string>();
    const places = groups.map(({ id, parent, label }, i) => {
      if (parent >= 0) return 0;
      categories.set(id, rgbaText(colors[i]));
      labels.set(id, label);
      color.categoryAt.set(color.css.length, id);
      color.rgba.push(colors[i]);
      return color.css.push(rgbaText(colors[i])) - 1;
    });
    groupOf.forEach((group, node) => (color.index[node] = places[outermost[group]] ?? 0));
    const title = this.areDetected()
      ? this.host.translate('community', 'Communities')
      : typeof options.nodeGroup === 'string'
        ? options.nodeGroup
        : this.host.translate('regions', 'Regions');
    const names = { title, of: (id: unknown): string => labels.get(id) || String(id) };
    Object.assign(style, { color, categories, names, categoryOf: undefined, others: undefined });
    this.#followers.add(style);
  }
}
