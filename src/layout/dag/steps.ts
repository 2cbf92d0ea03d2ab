import { buildAdjacency } from '../../graph/graph.js';
import type { ForceContext, ForceSteps } from '../contract.js';
import { DagLayout } from './dag-layout.js';
import type { Hierarchy } from './hierarchy.js';
import type { DagMode } from './levels.js';

export interface DagParams {
  hierarchy: Hierarchy;
  mode: DagMode;
  distance: number;
  /** The space that each node takes along its level, on either side. */
  room: Float32Array;
}

export default function createDagSteps(
  { hierarchy, mode, distance, room }: DagParams,
  { topology }: ForceContext,
): ForceSteps {
  const { nodeCount, source, target } = topology;
  const dag = new DagLayout(
    { nodeCount, source, target, adjacency: buildAdjacency(topology) },
    hierarchy,
    mode,
    distance,
    room,
  );
  return { constrain: (bodies) => dag.constrain(bodies) };
}
