import type { Positions } from '../bodies.js';
import { Descent, freeComponents, type Confinement, type SizedLevel } from './descent.js';
import { effortFor } from './effort.js';
import type { Phase } from './model.js';

/** In units. */
const MAX_MOVE = 1.5;
/** In this last share of the passes, the moves get ever shorter. */
export const COOLING = 0.3;

export interface Relaxation {
  passes: number;
  /** `share` runs from 0 to 1. */
  phaseAt(share: number): Phase;
  /** Nodes that do not move. */
  held?: readonly number[];
  /** Without it, the graph must be connected. */
  confinement?: Confinement;
}

function move({ x, y }: Positions, velocity: Positions, step: Positions, limit: number): void {
  const { momentum, gain } = effortFor(x.length);
  for (let i = 0; i < x.length; i++) {
    const dx = momentum * velocity.x[i] + gain * step.x[i];
    const dy = momentum * velocity.y[i] + gain * step.y[i];
    const allowed = Math.min(1, limit / Math.sqrt(dx * dx + dy * dy));
    x[i] += velocity.x[i] = dx * allowed;
    y[i] += velocity.y[i] = dy * allowed;
  }
}

/** Gradient descent with momentum. Yields the share that is done. */
export function* relax(graph: SizedLevel, positions: Positions, relaxation: Relaxation): Generator<number, void> {
  const { passes, phaseAt, held = [], confinement } = relaxation;
  const count = graph.level.nodeCount;
  const whole = { order: new Uint32Array(count).map((_, i) => i), start: [0, count] };
  const descent = new Descent(graph, confinement ?? freeComponents(whole));
  const { step } = descent;
  const velocity = { x: new Float64Array(count), y: new Float64Array(count) };
  for (let pass = 0; pass < passes; pass++) {
    const share = pass / passes;
    descent.update(positions, phaseAt(share));
    for (const node of held) step.x[node] = step.y[node] = 0;
    move(positions, velocity, step, graph.unit * MAX_MOVE * Math.min(1, (1 - share) / COOLING) ** 2);
    confinement?.constrain?.(positions);
    yield share;
  }
}
