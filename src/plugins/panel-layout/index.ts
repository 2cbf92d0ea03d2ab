import type { PluginEntry } from '../../plugin.js';

/**
 * @csspart panel-toggle - The button that stands for a panel which is folded away, and opens it.
 */
export const entry: PluginEntry = {
  name: 'panel-layout',
  // A panel that would be in the way until this has loaded also names it in `uses`, so that both load at once.
  isWanted: (_, element) => element.shadowRoot?.querySelector('.corner'),
  needsScreen: true,
};
