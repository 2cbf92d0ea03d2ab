import type { Topology } from '../../graph/graph.js';
import type { Positions } from '../bodies.js';
import { COLLIDE_GAP, separate } from '../collide.js';
import type { ForceContext, ForceSteps } from '../contract.js';
import { drawHome, isHoming } from './homing.js';
import { isJammed, noteBlocked, noteCorrected, shareOfCorrection } from './jam.js';
import { LOCKED, Nest } from './nest.js';
import { unfold } from './opening.js';
import { project, type Effort } from './projection.js';
import { createPull, leavingShares } from './pull.js';
import { roomsOf, tighten, type RoomParams } from './room.js';

/** The share of the way to a true nesting that the nodes go in one tick. */
const PACE = 0.5;
const PASSES = 3;
/** From here on, a tick aims at an exact nesting, so that the nodes glide to where the run must end. */
const EXACT_ALPHA = 0.04;
/** Inner groups that stick out come back by this multiple of alpha. */
const TIGHTENING = 4;
/** Between the nodes that groups would squeeze together, in graph units. */
const NODE_GAP = 4;
/** From this many nodes on, only one of a few ticks checks that. */
const [MANY_NODES, TICKS_PER_CHECK] = [3000, 3];
/** Where alpha falls by more than this factor a tick, nobody sees single ticks. Only those few then correct the nesting. */
const HURRY = 0.95;
const HURRIED_PACE = 0.85;

/** The radii of the nodes that need such help: those between groups, and in a live layout those in groups too. */
function spacingOf(nest: Nest, topology: Topology, { radius, live, lock }: RoomParams): Float32Array | undefined {
  const { outer, root, mass } = nest;
  const leaving = leavingShares(nest, topology);
  const isSqueezed = (i: number): unknown => (outer[i] === root ? leaving[i] : live || nest.holdsGroups(outer[i]));
  const spacing = radius.map((own, i) => (own && mass[i] && isSqueezed(i) ? own + NODE_GAP / 2 : 0));
  return !lock && spacing.some(Boolean) ? spacing : undefined;
}

/** Pulls the content of each group together, and moves the nodes towards a true nesting. */
export function createSteps(params: RoomParams, context: ForceContext): ForceSteps {
  const nest = new Nest(params);
  const { nodeCount, mass, root } = nest;
  const rooms = roomsOf(nest, params, context.scale);
  const apply = createPull(nest, rooms, params, context);
  if (params.lock === LOCKED) return { apply };
  const spacing = spacingOf(nest, context.topology, params);
  const paces = new Float32Array(nodeCount);
  const period = nodeCount < MANY_NODES ? 1 : TICKS_PER_CHECK;
  const { opened, opening = 0 } = params;
  let unfolded: Positions | undefined;

  function effortAt(alpha: number, ticks: number): Effort {
    // Once the run has cooled, only colliding nodes still move, and must not be pressed together again.
    if (!alpha) return { passes: 0, exact: true };
    const effort = { passes: PASSES, exact: alpha < EXACT_ALPHA };
    // Levels give a group its length, which no rim must fight.
    if (params.lock) return effort;
    const prepare = (container: number): void => {
      if (container < root && nest.holdsGroups(container))
        tighten(nest, container, rooms, Math.min(1, TIGHTENING * ticks * alpha));
    };
    return { ...effort, rooms, prepare, onLeap: (node) => void (paces[node] = 1) };
  }

  return {
    apply(bodies, alpha, state) {
      // Before the forces burst the heaps.
      const isDue = opened && state.opening !== opening && !params.lock;
      unfolded = isDue ? unfold(params, opened, bodies, context) : undefined;
      if (params.confined) noteBlocked(bodies, state);
      apply(bodies, alpha);
    },
    constrain(bodies, alpha, state) {
      const { x, y } = bodies;
      state.opening = opening;
      if (unfolded) {
        x.set(unfolded.x);
        y.set(unfolded.y);
        bodies.vx.fill(0);
        bodies.vy.fill(0);
        unfolded = undefined;
      }
      state.wait = state.wait > 0 ? state.wait - 1 : period - 1;
      const isHurried = period > 1 && alpha > 0 && alpha < HURRY * state.alpha;
      state.alpha = alpha;
      const homes = params.homes && isHoming(params.homes, alpha, state) && !params.lock && params.homes;
      if (isHurried && state.wait) return;
      if (spacing && alpha > (params.confined && isJammed(state) ? EXACT_ALPHA : 0) && !state.wait)
        separate(bodies, spacing, COLLIDE_GAP);
      nest.read(bodies);
      if (homes) drawHome(nest, homes, alpha);
      paces.fill(isHurried ? HURRIED_PACE : alpha ? PACE : 1);
      project(nest, effortAt(alpha, isHurried ? period : 1));
      const share = params.confined ? shareOfCorrection(bodies, nest, alpha, state) : 1;
      for (let i = 0; i < nodeCount; i++) {
        const pace = mass[i] ? share * paces[i] : 1;
        x[i] += (nest.x[i] - x[i]) * pace;
        y[i] += (nest.y[i] - y[i]) * pace;
      }
      if (params.confined) noteCorrected(bodies, state);
    },
  };
}
