import type { PluginEntry } from '../../core/contract.js';

export const entry: PluginEntry = {
  name: 'clusters',
  isWanted: (o) => o.layout === 'clusters',
  affectsLayout: true,
};
