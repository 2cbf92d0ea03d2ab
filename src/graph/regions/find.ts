// Finds the regions of a map. This file also travels to the worker as text.

import { within, type Progress } from '../../steps.js';
import { findComponents } from '../components.js';
import type { Topology } from '../graph.js';
import { numberBySize } from '../metrics/compute.js';
import { louvain, weightedGraphOf } from '../metrics/louvain.js';
import { areReal } from '../metrics/modularity.js';
import { seededRandom } from '../random.js';
import { divide, membersBySet } from './divide.js';
import { followCommunities, followParts } from './follow.js';
import type { RegionRequest, Regions } from './types.js';

/** The share of the time that the communities take, before their parts. */
const COMMUNITY_SHARE = 0.6;

/** A component is small up to this size, which bounds the number of the others. */
export const smallComponentSize = (nodeCount: number): number => Math.max(2, Math.sqrt(nodeCount) / 2);

function findStrays(topology: Topology): Uint8Array {
  const { order, start } = findComponents(topology);
  const most = smallComponentSize(topology.nodeCount);
  const isStray = new Uint8Array(topology.nodeCount);
  for (let c = 1; c < start.length; c++) {
    if (start[c] - start[c - 1] <= most) for (let at = start[c - 1]; at < start[c]; at++) isStray[order[at]] = 1;
  }
  return isStray;
}

/** Without earlier regions, the communities are those of `@community`. */
export function* findRegions({ network, earlier }: RegionRequest): Progress<Regions> {
  const graph = weightedGraphOf(network);
  const random = seededRandom(1);
  const isStray = findStrays(network);
  const found = yield* earlier ? followCommunities(graph, earlier, random) : louvain(graph);
  const community = new Int32Array(numberBySize(new Uint32Array(found.buffer)).buffer);
  const wholes = (): number[][] => membersBySet(community).filter(([first]) => !isStray[first]);
  const parts = earlier
    ? followParts(graph, community, earlier)
    : yield* within(divide(graph, wholes(), random), COMMUNITY_SHARE, 1);
  return { community, parts, isStray, areReal: areReal(graph, community) };
}
