import {
  rgbaText,
  toGraphError,
  type LinkStyle,
  type NodeStyle,
  type Plugin,
  type PluginHost,
  type Rgba,
  type StyleInput,
} from '../../plugin.js';
import type { Options } from './index.js';
import { PaletteColors } from './palette.js';

/** Leaves the arrows and the particles as they are. */
function setOpacity(style: LinkStyle, opacity: number): void {
  // A link that is transparent on purpose stays so.
  const rgba = style.color.rgba.map(([r, g, b, alpha]): Rgba => [r, g, b, alpha && opacity]);
  const css = rgba.map((color) => rgbaText(color));
  // The legend shows the colours as they are drawn.
  const renamed = new Map(style.color.css.map((before, i) => [before, css[i]]));
  for (const [category, before] of style.categories) style.categories.set(category, renamed.get(before) ?? before);
  if (style.others) style.others.color = renamed.get(style.others.color)!;
  style.color = { ...style.color, rgba, css };
}

/** Colours categories from a palette, and sets the links' opacity. */
function setup(host: PluginHost<Options>): void {
  const palettes = { node: new PaletteColors('node'), link: new PaletteColors('link') };
  /** The faults that have been told. */
  const faults: Partial<Record<'node' | 'link', string>> = {};

  /** Returns whether it changed any colour. A faulty palette changes none. */
  function apply(kind: 'node' | 'link', style: NodeStyle | LinkStyle, input: StyleInput): boolean {
    try {
      const changed = palettes[kind].apply(style, input);
      delete faults[kind];
      return changed;
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-color-scale');
      if (faults[kind] !== message) host.problems.error(code, message);
      faults[kind] = message;
      return false;
    }
  }

  host.addStyler({
    nodes: (style, input) => void apply('node', style, input),
    links(style, input) {
      const { color, arrows, particles } = style;
      if (apply('link', style, input)) {
        if (arrows && !input.isSet('linkDirectionalArrowColor')) arrows.color = color;
        if (!input.isSet('linkDirectionalParticleColor')) style.particles = () => Object.assign(particles(), { color });
      }
      if (host.options.linkOpacity !== undefined) setOpacity(style, host.options.linkOpacity);
    },
  });
}

export default { name: 'palette', setup } satisfies Plugin<Options>;
