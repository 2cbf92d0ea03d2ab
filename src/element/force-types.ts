import type { ForceCenter, ForceLink } from 'd3-force';
import type { LiveLink, LiveNode } from '../graph/types.js';
import type { ForceManyBody } from '../layout/forces/many-body.js';

export interface BuiltInForces<N, L> {
  link: ForceLink<LiveNode<N>, LiveLink<N, L>>;
  charge: ForceManyBody<LiveNode<N>>;
  center: ForceCenter<LiveNode<N>>;
}

/** Any d3 force, with whatever methods it has. */
export interface TunableForce {
  (alpha: number): void;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a plug-in's methods are not known here
  [method: string]: any;
}
