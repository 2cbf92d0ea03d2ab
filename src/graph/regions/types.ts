import type { WeightedTopology } from '../metrics/adjacency.js';

/** Of a node whose community or part is not divided, or is not known. */
export const NONE = -1;

/** The communities of a network, and their parts. All columns are by node. */
export interface Regions {
  community: Int32Array;
  /** For each level below the communities, the number of the node's part within the one above it, or `NONE`. */
  parts: Int32Array[];
  /** 1 in a component that is too small for a region of its own. */
  isStray: Uint8Array;
  /** Whether the communities are better than chance. */
  areReal: boolean;
}

/** The regions that an earlier state of the network had. A new node has `NONE`. */
export interface EarlierRegions extends Pick<Regions, 'community' | 'parts'> {
  /** 1 for a node that had a community, and whose links are as they were. */
  isSettled: Uint8Array;
}

export interface RegionRequest {
  network: WeightedTopology;
  /** With this, as few nodes as possible change their region. */
  earlier?: EarlierRegions;
}
