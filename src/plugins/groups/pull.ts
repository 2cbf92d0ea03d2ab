import { groupForce, type Changes, type Force, type Graph, type GroupParams, type PluginHost } from '../../plugin.js';
import type { Options } from './index.js';

const REHEAT_ALPHA = 0.6;
/** In graph units: two hulls' margins, and room for a label between them. */
const GROUP_GAP = 44;

/** Gives the simulation the force that gathers the groups and keeps them apart. */
export function pullGroups(host: PluginHost<Options>): { update(changes: Changes): void } {
  let pulled: { graph: Graph; signature: string; groups: number[][] } | undefined;

  const pull = (): void => {
    const { options, graph, layout, data } = host;
    const all = options.groupStrength ? data.deriveGroups().groups : [];
    const groups = all.filter(({ parent }) => parent < 0).map(({ members }) => members);
    const before = pulled;
    const signature = groups.length ? `${options.groupStrength} ${groups.join(';')}` : '';
    if (before?.graph === graph && before.signature === signature) return;
    pulled = { graph, signature, groups };
    // New data has its own reheat.
    if (!layout.returning && (before ? before.graph === graph : groups.length)) layout.reheat(REHEAT_ALPHA);
  };

  host.on('graph', pull);
  host.addForce((): Force<GroupParams> | null => {
    if (pulled?.graph !== host.graph || !pulled.groups.length) return null;
    const settings = { strength: host.options.groupStrength, padding: GROUP_GAP, gentle: !!host.layout.levels };
    return { type: groupForce, params: { ...settings, groups: pulled.groups, radius: host.scene.nodes.radius } };
  });

  return {
    update(changes) {
      if (['nodeGroup', 'groupSeparator', 'nodeParent', 'groupStrength'].some((name) => changes.has(name))) pull();
    },
  };
}
