import type { PluginEntry } from '../../core/contract.js';

export const entry: PluginEntry = {
  name: 'layered',
  isWanted: (o) => o.layout === 'layered',
  affectsLayout: true,
};
