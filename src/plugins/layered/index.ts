import type { PluginEntry } from '../../plugin.js';

export const entry: PluginEntry = {
  name: 'layered',
  isWanted: (o) => o.layout === 'layered',
  affectsLayout: true,
  // It would be loaded anyway, but only after this plug-in.
  uses: ['layout-runner'],
};
