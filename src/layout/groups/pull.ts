// The soft part: the pull on each group's content, as velocities.

import type { Topology } from '../../graph/graph.js';
import { hypot } from '../../graph/portable-math.js';
import type { Bodies } from '../bodies.js';
import type { ForceContext } from '../contract.js';
import { LOCKED, type Nest } from './nest.js';
import { CROWD, roomOfAll, type RoomParams } from './room.js';

/** As in `scaleOf`. */
const AREA_PER_CHARGE = 20;
/** The pull on groups, over that which would just balance the charge, in a disc and in a row. It makes them touch. */
const [PRESSURE, ROW_PRESSURE] = [1.25, 2.4];
const MAX_PULL = 0.5;
/** A live layout holds its nodes apart only by contact. This pull, shared among them, does not crush them. */
const LIVE_PULL = 3;
/** In a live layout, a node's greatest speed, in rooms for an alpha of 1. Links to other groups would fling it. */
const LIVE_SPEED = 0.8;
/** The share of that speed that is left to a node all of whose links leave its group. */
const STRANGER_SPEED = 0.15;

/** By node, the share of its links that lead out of its group, or into one. */
export function leavingShares({ outer }: Nest, { nodeCount, source, target }: Topology): Float64Array {
  const [all, leaving] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  source.forEach((from, link) => {
    const to = target[link];
    const leaves = +(outer[from] !== outer[to]);
    all[from]++;
    all[to]++;
    leaving[from] += leaves;
    leaving[to] += leaves;
  });
  return leaving.map((count, i) => count && count / all[i]);
}

function speedLimitsOf(nest: Nest, topology: Topology, rooms: Float64Array): Float64Array {
  const { outer, root } = nest;
  return leavingShares(nest, topology).map((leaving, i) => {
    if (outer[i] === root && !leaving) return Infinity;
    return LIVE_SPEED * (rooms[i] || rooms[outer[i]]) * (STRANGER_SPEED + (1 - STRANGER_SPEED) * (1 - leaving) ** 2);
  });
}

function limitSpeeds({ vx, vy }: Bodies, limits: Float64Array, alpha: number): void {
  for (let i = 0; i < limits.length; i++) {
    const share = (limits[i] * alpha) / hypot(vx[i], vy[i]);
    if (!(share < 1)) continue;
    vx[i] *= share;
    vy[i] *= share;
  }
}

/** A small group is pulled until it is full, or its nodes would form a ring. A crowd keeps room for its communities. */
function livePull(count: number): number {
  return Math.min(1, Math.max(LIVE_PULL / count, count > CROWD ? 0 : 1 / Math.sqrt(count)));
}

/** By container, the strength of the pull towards its centroid. */
function strengthsOf(
  nest: Nest,
  rooms: Float64Array,
  { live, strength, lock }: RoomParams,
  charge: number,
): Float64Array {
  const { nodeCount, mass, root } = nest;
  const pulls = new Float64Array(root + 1);
  for (const container of nest.containers) {
    const items = nest.itemsIn(container);
    // In the plane, charges spread evenly under a pull that grows with the distance, each over π · charge / pull.
    const balance = (charge * mass[container]) / roomOfAll(nest, items, rooms) ** 2;
    const pull = live ? strength * livePull(items.length) : balance;
    pulls[container] = Math.min(MAX_PULL, nest.holdsGroups(container) ? PRESSURE * pull : pull);
  }
  const outermost = nest.itemsIn(root);
  if (lock) {
    // On levels, the groups stand in a row, if they are kept apart at all.
    const halfLength = outermost.reduce((total, item) => total + rooms[item], 0);
    pulls[root] = lock === LOCKED ? 0 : Math.min(pulls[root], (ROW_PRESSURE * charge * mass[root]) / halfLength ** 2);
  }
  // A graph with few of its nodes in groups keeps the shape that its links give it.
  pulls[root] *= (1 - outermost.filter((item) => item < nodeCount).length / mass[root]) ** 2;
  return pulls;
}

/** Draws the items of each group to its centroid, an inner group as a whole. What acts on an anchor acts on its group. */
export function createPull(
  nest: Nest,
  rooms: Float64Array,
  params: RoomParams,
  { scale, topology }: ForceContext,
): (bodies: Bodies, alpha: number) => void {
  const { nodeCount, x, y, outer, mass, root, containers } = nest;
  const strengths = strengthsOf(nest, rooms, params, scale.nodeArea / AREA_PER_CHARGE);
  const speedLimits = params.live && speedLimitsOf(nest, topology, rooms);
  const [pushX, pushY] = [new Float64Array(root + 1), new Float64Array(root + 1)];

  return (bodies, alpha) => {
    const { vx, vy } = bodies;
    if (speedLimits) limitSpeeds(bodies, speedLimits, alpha);
    nest.read(bodies);
    for (let i = containers.length - 1; i >= 0; i--) nest.center(containers[i]);
    pushX.fill(0);
    pushY.fill(0);
    for (let i = 0; i < nodeCount; i++) {
      if (mass[i]) continue;
      pushX[outer[i]] += vx[i] / mass[outer[i]];
      pushY[outer[i]] += vy[i] / mass[outer[i]];
      vx[i] = vy[i] = 0;
    }
    for (const container of containers) {
      const pull = strengths[container] * alpha;
      for (const item of nest.itemsIn(container)) {
        pushX[item] += pushX[container] + (x[container] - x[item]) * pull;
        pushY[item] += pushY[container] + (y[container] - y[item]) * pull;
      }
    }
    for (let i = 0; i < nodeCount; i++) {
      vx[i] += pushX[i];
      vy[i] += pushY[i];
    }
  };
}
