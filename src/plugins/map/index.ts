import type { PluginEntry } from '../../plugin.js';

export const entry: PluginEntry = {
  name: 'map',
  isWanted: (o) => o.layout === 'map',
  affectsLayout: true,
  standsIn: 'groups',
};
