import type { PluginEntry } from '../../core/contract.js';
import { flag, type ValuesOf } from '../../core/options/option.js';

export class LegendOptions {
  /** Shows what the auto-colours and colour scales stand for. */
  legend = flag(false, 'paint');
}

export type Options = ValuesOf<LegendOptions>;

/**
 * @csspart legend - The legend.
 * @csspart legend-section - What it says of the nodes, or of the links.
 * @csspart legend-title - The heading of a section.
 * @csspart legend-item - The row of a category.
 * @csspart legend-swatch - Its colour.
 * @csspart legend-name - Its name.
 * @csspart legend-count - How many it has.
 * @csspart legend-more - The line about categories that are left out.
 * @csspart legend-ramp - The bar of a colour scale.
 * @csspart legend-tick - A number under it.
 */
export const entry: PluginEntry<Options> = {
  name: 'legend',
  options: new LegendOptions(),
  isWanted: (o) => o.legend,
};
