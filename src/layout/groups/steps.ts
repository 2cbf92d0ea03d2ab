import type { Topology } from '../../graph/graph.js';
import { hypot } from '../../graph/portable-math.js';
import type { Bodies } from '../bodies.js';
import { separate } from '../collide.js';
import type { ForceContext, ForceSteps } from '../contract.js';
import { LOCKED, Nest } from './nest.js';
import { project, type Effort } from './projection.js';
import { roomOfAll, roomsOf, tighten, type RoomParams } from './room.js';

/** The share of the way to a true nesting that the nodes go in one tick. */
const PACE = 0.5;
const PASSES = 3;
const TIGHTENING = 4;
/** From here on, a tick aims at an exact nesting, so that the nodes glide to where the run must end. */
const EXACT_ALPHA = 0.04;
/** As in `scaleOf`. */
const AREA_PER_CHARGE = 20;
/** The pull on groups, over that which would just balance the charge. It makes them touch. */
const PRESSURE = 1.25;
const ROW_PRESSURE = 2.4;
const MAX_PULL = 0.5;
/** A live layout holds its nodes apart only by contact. This pull, over the number of layers, does not crush them. */
const LIVE_PULL = 3;
/** In a live layout, a node's speed within its group, in rooms for an alpha of 1. Links to other groups would fling it. */
const LIVE_SPEED = 0.8;

/** The share of that speed that is left to a node all of whose links leave its group. */
const STRANGER_SPEED = 0.15;
/** In a live layout, the nodes of a group keep this far apart, in graph units. */
const LIVE_GAP = 5;
/** From this many nodes on, some ticks pass between two checks of that. */
const [MANY_NODES, SPACING_WAIT] = [3000, 2];

/** By node, its greatest speed in a live layout, for an alpha of 1. */
function speedLimitsOf({ outer, root }: Nest, topology: Topology, rooms: Float64Array): Float64Array {
  const [all, leaving] = [new Float64Array(topology.nodeCount), new Float64Array(topology.nodeCount)];
  topology.source.forEach((source, link) => {
    const target = topology.target[link];
    for (const end of [source, target]) {
      all[end]++;
      if (outer[source] !== outer[target]) leaving[end]++;
    }
  });
  return all.map((count, i) => {
    if (outer[i] === root && !leaving[i]) return Infinity;
    const staying = count ? 1 - leaving[i] / count : 1;
    return LIVE_SPEED * (rooms[i] || rooms[outer[i]]) * (STRANGER_SPEED + (1 - STRANGER_SPEED) * staying ** 2);
  });
}

/** By container, the strength of the pull towards its centroid. */
function pullsOf(nest: Nest, rooms: Float64Array, params: RoomParams, charge: number): Float64Array {
  const { nodeCount, mass, root } = nest;
  const pulls = new Float64Array(root + 1);
  for (const container of nest.containers) {
    const items = nest.itemsIn(container);
    // In the plane, charges spread evenly under a pull that grows with the distance, each over π · charge / pull.
    const balance = (charge * mass[container]) / roomOfAll(nest, items, rooms) ** 2;
    const pull = params.live ? Math.min(params.strength, (LIVE_PULL * params.strength) / items.length) : balance;
    pulls[container] = Math.min(MAX_PULL, nest.holdsGroups(container) ? PRESSURE * pull : pull);
  }
  // A graph with few of its nodes in groups keeps the shape that its links give it.
  const loose = nest.itemsIn(root).filter((item) => item < nodeCount).length;
  if (params.lock) {
    // On levels, the groups stand in a row and not in a disc.
    const halfLength = nest.itemsIn(root).reduce((total, item) => total + rooms[item], 0);
    pulls[root] =
      params.lock === LOCKED ? 0 : Math.min(pulls[root], (ROW_PRESSURE * charge * mass[root]) / halfLength ** 2);
  }
  pulls[root] *= (1 - loose / mass[root]) ** 2;
  return pulls;
}

/** Pulls the content of each group together, and keeps the nesting true. */
export function createSteps(params: RoomParams, { scale, topology }: ForceContext): ForceSteps {
  const nest = new Nest(params);
  const { nodeCount, outer, mass, root, containers } = nest;
  const rooms = roomsOf(nest, params, scale);
  const pulls = pullsOf(nest, rooms, params, scale.nodeArea / AREA_PER_CHARGE);
  const [pushX, pushY] = [new Float64Array(root + 1), new Float64Array(root + 1)];
  const speedLimits = params.live && speedLimitsOf(nest, topology, rooms);
  const spacing =
    speedLimits && params.radius.map((own, i) => (own && speedLimits[i] < Infinity ? own + LIVE_GAP / 2 : 0));

  const paces = new Float32Array(nodeCount);
  const gathering = (alpha: number): Partial<Effort> => ({
    rooms,
    prepare(container) {
      if (container !== root && nest.holdsGroups(container))
        tighten(nest, container, rooms, Math.min(1, TIGHTENING * alpha));
    },
    onLeap: (node) => void (paces[node] = 1),
  });

  function limitSpeeds({ vx, vy }: Bodies, limits: Float64Array, alpha: number): void {
    for (let i = 0; i < nodeCount; i++) {
      const share = (limits[i] * alpha) / hypot(vx[i], vy[i]);
      if (share < 1) [vx[i], vy[i]] = [vx[i] * share, vy[i] * share];
    }
  }

  return {
    apply(bodies, alpha) {
      const { vx, vy } = bodies;
      const { x, y } = nest;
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
        const pull = pulls[container] * alpha;
        for (const item of nest.itemsIn(container)) {
          pushX[item] += pushX[container] + (x[container] - x[item]) * pull;
          pushY[item] += pushY[container] + (y[container] - y[item]) * pull;
        }
      }
      for (let i = 0; i < nodeCount; i++) {
        vx[i] += pushX[i];
        vy[i] += pushY[i];
      }
    },

    constrain(bodies, alpha, state) {
      const { x, y } = bodies;
      if (params.lock === LOCKED) return;
      state.wait = state.wait > 0 ? state.wait - 1 : nodeCount < MANY_NODES ? 0 : SPACING_WAIT;
      if (spacing && alpha && !state.wait) separate(bodies, spacing, 0);
      nest.read(bodies);
      paces.fill(PACE);
      project(nest, { passes: PASSES, exact: alpha < EXACT_ALPHA, ...(!params.lock && gathering(alpha)) });
      for (let i = 0; i < nodeCount; i++) {
        const pace = mass[i] ? paces[i] : 1;
        x[i] += (nest.x[i] - x[i]) * pace;
        y[i] += (nest.y[i] - y[i]) * pace;
      }
    },
  };
}
