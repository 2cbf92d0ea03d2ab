// The engine holds back the forces after a change, but not the pushes between groups. Those are often too long at first,
// and nothing would undo them. So for one run, what was there before is drawn back to its old place.

import { hypot } from '../../graph/portable-math.js';
import type { Positions } from '../bodies.js';
import type { ForceState } from '../contract.js';
import type { Nest } from './nest.js';

/** Where the nodes were before a change. NaN for those that are not held. */
export interface Homes extends Positions {
  /** How far they may go freely, in graph units. */
  leash: number;
  /** Whether the own nodes of each group are held only as a whole, so that they can spread. */
  byGroup: boolean;
  /** Tells one change from the next. */
  serial: number;
}

/** A hotter run is meant to rebuild the picture. */
const MAX_ALPHA = 0.3;
/** The last ticks are left to the groups that were pressed together, to find their gaps. */
const MIN_ALPHA = 0.015;
/** Times alpha: the share of the way back in one tick, and the longest step in graph units. */
const [STRENGTH, MAX_STEP] = [8, 150];

/** Call on each tick. The run after the change is over once anything, such as a drag, has raised alpha again. */
export function isHoming({ serial }: Homes, alpha: number, state: ForceState): boolean {
  state.homingAlpha = alpha <= (state.homing === serial ? state.homingAlpha : MAX_ALPHA) ? alpha : -1;
  state.homing = serial;
  return state.homingAlpha > MIN_ALPHA;
}

export function drawHome(nest: Nest, homes: Homes, alpha: number): void {
  const { nodeCount, x, y, outer, mass, root } = nest;
  const [sumX, sumY, count] = [0, 1, 2].map(() => new Float64Array(root));
  const unitOf = (node: number): number => (homes.byGroup && outer[node] !== root ? outer[node] : node);
  for (let i = 0; i < nodeCount; i++) {
    if (!mass[i] || Number.isNaN(homes.x[i])) continue;
    sumX[unitOf(i)] += homes.x[i] - x[i];
    sumY[unitOf(i)] += homes.y[i] - y[i];
    count[unitOf(i)]++;
  }
  for (let i = 0; i < nodeCount; i++) {
    const unit = unitOf(i);
    const dx = sumX[unit] / count[unit];
    const dy = sumY[unit] / count[unit];
    const distance = hypot(dx, dy);
    const share = Math.min(Math.min(1, STRENGTH * alpha) * (distance - homes.leash), MAX_STEP * alpha) / distance;
    if (share > 0) nest.move(i, share * dx, share * dy);
  }
}
