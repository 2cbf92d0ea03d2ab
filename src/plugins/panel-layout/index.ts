import type { PluginEntry } from '../../plugin.js';

/**
 * @csspart panel-toggle - The button that stands for a panel which is folded away, and opens it.
 */
export const entry: PluginEntry = {
  name: 'panel-layout',
  // The built-in panels name it in `uses`, so that it loads with them. This finds the panels of other plug-ins.
  isWanted: (_, element) => element.shadowRoot?.querySelector('.corner'),
  needsScreen: true,
};
