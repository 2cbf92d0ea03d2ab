import type { PluginEntry } from '../../plugin.js';

/**
 * @csspart show-all - The button that fits a diagram which has opened on a part.
 */
export const entry: PluginEntry = {
  name: 'diagram',
  isWanted: (o) => o.diagram,
  affectsLayout: true,
};
