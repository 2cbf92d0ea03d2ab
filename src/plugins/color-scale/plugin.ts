import type { Plugin, PluginHost } from '../../core/contract.js';
import { toGraphError } from '../../errors.js';
import { ColumnReader } from '../../graph/accessor.js';
import { rgbaText, type Rgba } from '../../render/css-color.js';
import type { LinkStyle, NodeStyle } from '../../render/scene.js';
import type { StyleInput } from '../../render/styles.js';
import type { Options } from './index.js';
import { PaletteColors } from './palette.js';
import { readScale } from './scale.js';

/** Leaves the arrows and the particles as they are. */
function setOpacity(style: LinkStyle, opacity: number | undefined): void {
  if (opacity === undefined) return;
  // A link that is transparent on purpose stays so.
  const rgba = style.color.rgba.map(([r, g, b, alpha]): Rgba => [r, g, b, alpha && opacity]);
  const css = rgba.map((color) => rgbaText(color));
  // The legend finds a category's links by their colour.
  const renamed = new Map(style.color.css.map((before, i) => [before, css[i]]));
  for (const [category, before] of style.categories) style.categories.set(category, renamed.get(before) ?? before);
  if (style.others) style.others.color = renamed.get(style.others.color)!;
  style.color = { ...style.color, rgba, css };
}

/** Colours nodes and links by a number, or their categories from a palette. */
class ColorScales {
  /** By option, the fault that has been told. */
  readonly #faults = new Map<string, string>();
  readonly #palettes = { node: new PaletteColors('node'), link: new PaletteColors('link') };

  constructor(private readonly host: PluginHost<Options>) {
    host.addStyler({
      nodes: (style, input) => void this.#apply('node', style, input),
      links: (style, input) => {
        if (!this.#apply('link', style, input)) return;
        const { color, arrows, particles } = style;
        if (arrows && !input.isSet('linkDirectionalArrowColor')) arrows.color = color;
        if (!input.isSet('linkDirectionalParticleColor')) style.particles = () => Object.assign(particles(), { color });
      },
    });
    host.addStyler({ links: (style) => setOpacity(style, host.options.linkOpacity) });
  }

  /** Returns whether there is a scale or a palette. A faulty one leaves the colours as they are. */
  #apply(kind: 'node' | 'link', style: NodeStyle | LinkStyle, input: StyleInput): boolean {
    const { graph, options, reporter, theme } = input;
    let applied = false;
    const name = `${kind}ColorScale`;
    try {
      if (options[name]) {
        const { color, key } = readScale(
          new ColumnReader(graph[`${kind}s`], `${kind}s`, reporter),
          name,
          options[name],
          theme,
        );
        [style.color, style.scale, style.categories] = [color, key, new Map()];
        applied = true;
      } else applied = this.#palettes[kind].apply(style, input);
      this.#faults.delete(name);
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-color-scale');
      if (this.#faults.get(name) !== message) this.host.problems.error(code, message);
      this.#faults.set(name, message);
    }
    return applied;
  }
}

export default { name: 'color-scale', setup: (host) => void new ColorScales(host) } satisfies Plugin<Options>;
