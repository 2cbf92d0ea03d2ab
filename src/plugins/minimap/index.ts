import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class MinimapOptions {
  /** Shows a small map of the whole graph, which also steers the view. */
  minimap = flag(false, 'paint');
}

export type Options = ValuesOf<MinimapOptions>;

/**
 * @csspart minimap - The minimap.
 * @csspart minimap-view - The minimap's frame around what is in view.
 */
export const entry: PluginEntry<Options> = {
  name: 'minimap',
  options: new MinimapOptions(),
  isWanted: (o) => o.minimap,
  needsScreen: true,
};
