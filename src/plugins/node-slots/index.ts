import type { PluginEntry } from '../../plugin.js';

/**
 * @slot node - HTML that rides on the node which its `data-node` attribute names.
 */
export const entry: PluginEntry = {
  name: 'node-slots',
  isWanted: (_, element) => [...element.children].some(({ slot }) => slot === 'node'),
  needsScreen: true,
  affectsBoxes: true,
};
