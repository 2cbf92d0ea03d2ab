import { separate } from '../collide.js';
import { findComponents } from '../../graph/components.js';
import type { ForceContext, ForceSteps } from '../contract.js';
import { Descent, freeComponents } from './descent.js';
import { effortFor } from './effort.js';
import { affinities, FINAL, type ClusterParams } from './model.js';

const STEPS_PER_ALPHA = 3;
/** More would overshoot, and make nodes in contact tremble. */
const MAX_STEPS_PER_TICK = 1;
/** From this many nodes on, a step serves several ticks. */
const REUSE_NODES = 1000;
/** Below this, the engine is measuring the forces, and needs them exact. */
const MIN_REUSE_ALPHA = 5e-4;
/** While nothing overlaps, looking for overlaps on each tick would only cost time. */
const TICKS_BETWEEN_CHECKS = 10;
/** Among more nodes, a few overlap in passing on every tick, and the checks would double the time. */
const MAX_CHECKED_NODES = 30_000;

/** Continues the start's descent while the simulation ticks. */
export function createForce({ radius, weights, unit }: ClusterParams, { topology }: ForceContext): ForceSteps {
  const { nodeCount, source, target } = topology;
  const mass = new Float32Array(nodeCount).fill(1);
  const level = { nodeCount, source, target, mass, weight: affinities(topology, weights) };
  const descent = new Descent({ level, radius, unit }, freeComponents(findComponents(topology)));
  const { reusedSteps } = effortFor(nodeCount);
  let stepsTaken = Infinity;
  return {
    apply(bodies, alpha) {
      const { vx, vy } = bodies;
      const { x, y } = descent.step;
      const steps = Math.min(MAX_STEPS_PER_TICK, STEPS_PER_ALPHA * alpha);
      if (nodeCount < REUSE_NODES || stepsTaken > reusedSteps || alpha < MIN_REUSE_ALPHA) {
        descent.update(bodies, FINAL, alpha < MIN_REUSE_ALPHA);
        stepsTaken = 0;
      }
      stepsTaken += steps;
      for (let i = 0; i < nodeCount; i++) {
        vx[i] += steps * x[i];
        vy[i] += steps * y[i];
      }
    },
    // The contact springs withstand the links, but not another force that squeezes the graph, such as that of groups.
    constrain(bodies, _, state) {
      if (nodeCount > MAX_CHECKED_NODES) return;
      if (state.wait > 0) state.wait--;
      else if (!separate(bodies, radius, 0)) state.wait = TICKS_BETWEEN_CHECKS;
    },
  };
}
