import { choice, flag, json, type HiddenCategories, type PluginEntry, type ValuesOf } from '../../plugin.js';

export interface Events {
  /**
   * The user is about to hide or show categories from the legend; cancel the event to prevent that. `hidden` lists all
   * that will be hidden. `null` stands for the categories that share a palette's grey.
   */
  'legend-toggle': { kind: 'node' | 'link'; category: unknown; hidden: unknown[] };
}

export class LegendOptions {
  /** Shows what the colours, sizes and widths stand for. A click on a category hides it; with Shift, all the others. */
  legend = flag(false, 'paint');
  /** Where the legend stands: at the top `right`, or as a strip along the `bottom`, which suits narrow elements. */
  legendPosition = choice(['right', 'bottom'], 'right', 'paint');
  /** The categories that are hidden: a list for the nodes, or `{ nodes, links }`. It changes when the user clicks the legend. */
  hiddenCategories = json<HiddenCategories>('style');
}

export type Options = ValuesOf<LegendOptions>;

/**
 * @csspart legend - The legend.
 * @csspart legend-section - What it says of the nodes, or of the links.
 * @csspart legend-title - The heading of a section.
 * @csspart legend-item - The row of a category.
 * @csspart legend-toggle - The button in that row.
 * @csspart legend-swatch - Its colour.
 * @csspart legend-name - Its name.
 * @csspart legend-count - How many it has.
 * @csspart legend-more - The line about categories that are left out.
 * @csspart legend-ramp - The bar of a colour scale.
 * @csspart legend-tick - A number under it.
 * @csspart legend-range - The scale of `nodeSizeRange` or `linkWidthRange`.
 */
export const entry: PluginEntry<Options> = {
  name: 'legend',
  options: new LegendOptions(),
  isWanted: (o) => o.legend || o.hiddenCategories,
  uses: ['panel-layout'],
};
