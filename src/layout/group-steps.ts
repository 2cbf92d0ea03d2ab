import type { ForceContext, ForceSteps } from './contract.js';
import { GroupForce, type GroupForceSettings } from './group-force.js';

export interface GroupParams extends Omit<GroupForceSettings, 'spacing'> {
  /** The indices of each group's nodes. */
  groups: readonly (readonly number[])[];
  /** The drawn radius of each node. */
  radius: Float32Array;
}

export default function createGroupSteps(params: GroupParams, { topology, scale }: ForceContext): ForceSteps {
  const force = new GroupForce(params.groups, topology.nodeCount);
  const settings = { ...params, spacing: Math.max(Math.sqrt(scale.nodeArea / Math.PI), scale.linkLength / 2) };
  return { apply: (bodies, alpha) => force.apply(bodies, settings, alpha, params.radius) };
}
