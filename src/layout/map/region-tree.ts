import { findComponents } from '../../graph/components.js';
import type { Topology } from '../../graph/graph.js';
import type { GroupTree } from '../../graph/group-tree.js';
import { smallComponentSize } from '../../graph/regions/find.js';
import type { RegionTree } from './plan.js';

/** The nodes that gather beside the map: those of `strayGroup`, and small components that are in no group or are one by themselves. */
function findStrays(topology: Topology, { groups, groupOf }: GroupTree, strayGroup: number): Uint8Array {
  const isStray = new Uint8Array(groupOf.length);
  if (strayGroup >= 0) return isStray.map((_, node) => +(groupOf[node] === strayGroup));
  const { order, start } = findComponents(topology);
  const most = smallComponentSize(topology.nodeCount);
  for (let c = 1; c < start.length; c++) {
    const nodes = order.subarray(start[c - 1], start[c]);
    const own = groupOf[nodes[0]];
    const isWhole =
      own < 0 || (groups[own].parent < 0 && !groups[own].hidden && groups[own].members.length === nodes.length);
    if (nodes.length > most || !isWhole || nodes.some((node) => groupOf[node] !== own)) continue;
    for (const node of nodes) isStray[node] = 1;
  }
  return isStray;
}

/** The groups that hold any node on the map. Nodes that lie beside the inner groups of theirs, or in none, get a leaf of their own. */
export function regionTreeOf(topology: Topology, tree: GroupTree, strayGroup: number): RegionTree {
  const { groups, groupOf } = tree;
  const isStray = findStrays(topology, tree, strayGroup);
  const parent = [-1];
  const regions = new Map([[-1, 0]]);
  const regionOf = (group: number): number => {
    if (!regions.has(group)) regions.set(group, parent.push(regionOf(groups[group].parent)) - 1);
    return regions.get(group)!;
  };
  const leafOf = groupOf.map((group, node) => (isStray[node] ? -1 : regionOf(group)));
  const isInner = new Set([0, ...parent]);
  const rests = new Map<number, number>();
  leafOf.forEach((region, node) => {
    if (region < 0 || !isInner.has(region)) return;
    if (!rests.has(region)) rests.set(region, parent.push(region) - 1);
    leafOf[node] = rests.get(region)!;
  });
  return { parent, leafOf };
}
