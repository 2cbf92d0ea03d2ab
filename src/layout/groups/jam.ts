// Bounds come before the nesting. Where they leave no room for it, they undo each correction, and the fight would flatten
// the groups against them and never come to rest. So the nesting notices such a jam, and gives way.

import { hypot } from '../../graph/portable-math.js';
import type { Positions } from '../bodies.js';
import type { ForceState } from '../contract.js';

/** A mean distance from a true nesting that the forces alone do not explain: in graph units, and for an alpha of 1. */
const [STRAIN, HOT_STRAIN] = [2, 60];
/** A strain that lasts for more ticks is a jam. */
const PATIENCE = 40;
/** Below this alpha, the corrections in a jam fade as the forces do. */
const FADE_ALPHA = 0.6;

const checksumOf = ({ x, y }: Positions): number => x.reduce((total, value, i) => total + value + Math.SQRT2 * y[i], 0);

export const isJammed = (state: ForceState): boolean => state.strained > PATIENCE;

/** Call after a tick's correction. */
export function noteCorrected(nodes: Positions, state: ForceState): void {
  state.checksum = checksumOf(nodes);
}

/** Call before the next tick moves the nodes. */
export function noteBlocked(nodes: Positions, state: ForceState): void {
  state.blocked = +(checksumOf(nodes) !== state.checksum);
}

/** The share of its correction towards `goal` that this tick should make. */
export function shareOfCorrection({ x, y }: Positions, goal: Positions, alpha: number, state: ForceState): number {
  const strain = x.reduce((total, value, i) => total + hypot(goal.x[i] - value, goal.y[i] - y[i]), 0) / x.length;
  state.strained = state.blocked && strain > STRAIN + HOT_STRAIN * alpha ? (state.strained || 0) + 1 : 0;
  return isJammed(state) ? Math.min(1, alpha / FADE_ALPHA) : 1;
}
