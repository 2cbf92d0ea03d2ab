import {
  ColumnReader,
  toGraphError,
  type LinkStyle,
  type NodeStyle,
  type Plugin,
  type PluginHost,
  type StyleInput,
} from '../../plugin.js';
import type { Options } from './index.js';
import { readScale } from './scale.js';

/** Colours nodes and links by a number. */
class ColorScales {
  /** By option, the fault that has been told. */
  readonly #faults = new Map<string, string>();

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
  }

  /** Returns whether there is a scale. A faulty one leaves the colours as they are. */
  #apply(
    kind: 'node' | 'link',
    style: NodeStyle | LinkStyle,
    { graph, options, reporter, theme }: StyleInput,
  ): boolean {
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
      }
      this.#faults.delete(name);
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-color-scale');
      if (this.#faults.get(name) !== message) this.host.problems.error(code, message);
      this.#faults.set(name, message);
    }
    return !!style.scale;
  }
}

export default { name: 'color-scale', setup: (host) => void new ColorScales(host) } satisfies Plugin<Options>;
