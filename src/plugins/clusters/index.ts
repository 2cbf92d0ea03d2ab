import type { PluginEntry } from '../../plugin.js';

export const entry: PluginEntry = {
  name: 'clusters',
  isWanted: (o) => o.layout === 'clusters',
  affectsLayout: true,
};
