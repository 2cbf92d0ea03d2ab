// The forces between pairs of nodes. Lengths are in units of the t-distribution's width.

import type { Components } from '../../graph/components.js';

/** The values that each node has in `PairInput.bodies` and in the sums. */
export const STRIDE = 4;

/** At distance d, a unit of mass repels another with d · (near · t² + far · t), where t = 1 / (1 + d²). */
export interface Repulsion {
  near: number;
  far: number;
}

/** Two springs that part nodes: a soft one while their outlines are within `softGap`, and a hard one within `hardGap`. */
export interface Contact {
  softGap: number;
  soft: number;
  hardGap: number;
  hard: number;
}

/** At distance d, a link pulls with d · weight · (1 / (1 + d²) + strength / (width² + d²) + spring). */
export interface Attraction {
  source: Uint32Array;
  target: Uint32Array;
  weight: Float32Array;
  strength: number;
  width: number;
  spring: number;
}

export interface PairInput {
  /** [x, y, mass, radius] for each node. */
  bodies: Float32Array;
  /** Nodes repel only within their component, so that packed components stay packed. Contact holds between all. */
  components: Components;
  repulsionFor?(size: number, component: number): Repulsion;
  contact?: Contact;
  attraction?: Attraction;
  /** The Barnes–Hut opening angle. */
  theta: number;
}

export interface PairKernel {
  readonly kind: 'wasm' | 'js';
  /** Returns [forceX, forceY, stiffness, unused] for each node. The array is valid until the next call. */
  sum(input: PairInput): Float32Array;
}
