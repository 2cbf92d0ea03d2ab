import type { MovingBodies } from '../bodies.js';

export interface ChargeSettings {
  /** For each node; negative values repel. */
  strength: Float32Array;
  theta: number;
  distanceMin: number;
  distanceMax: number;
}

/** Computes d3's many-body force. It keeps nothing between calls, so simulations may share one. */
export interface Kernel {
  readonly kind: 'wasm' | 'js';
  /** Adds the force, times `alpha`, to the velocities. */
  repel(bodies: MovingBodies, settings: ChargeSettings, alpha: number): void;
}
