import type { Steps } from '../steps.js';
import type { Topology } from '../graph/graph.js';
import { isPinned, type Bodies, type Positions } from './bodies.js';
import { COLLIDE_GAP, separate } from './collide.js';
import {
  applyCenter,
  applyGravity,
  applyGrowth,
  applyLinks,
  applyRim,
  type CenterSettings,
  type GravitySettings,
  type LinkSettings,
  type Rim,
} from './column-forces.js';
import { findComponents, type Components } from '../graph/components.js';
import type { CreateForce, ForceState, ForceSteps, Scale } from './contract.js';
import type { ChargeSettings, Kernel } from './kernel/kernel.js';
import { isCool, type AlphaState, type Schedule } from './schedule.js';
import { applyTether, type TetherSettings } from './tether.js';

/** A force of a plug-in or a layout. Its code is in `Physics.forceTypes`. */
interface CustomForce {
  type: 'custom';
  name: string;
  params: unknown;
  scale: Scale;
}

/** A force that is plain data, and so can go to the worker. */
export type ColumnForce =
  | ({ type: 'link' } & LinkSettings)
  | ({ type: 'charge' } & ChargeSettings)
  | ({ type: 'center' } & CenterSettings)
  | ({ type: 'gravity' } & GravitySettings)
  | ({ type: 'tether' } & TetherSettings)
  | CustomForce;

/** Code that works on the columns, and keeps the simulation on the main thread. */
export type Step = (bodies: Bodies, alpha: number) => void;

/** Holds back the nodes that are far from a change. */
export interface Mobility {
  /** The share of its velocity by which each node moves. From 1 on, a node is free. */
  factors: Float32Array;
  /** The nodes that are not free slow down as their mean distance from where they began nears this. */
  travel: number;
  /** It is the farthest of them that counts, and not their mean. */
  strict?: boolean;
  /** The radii with which nodes collide, where the physics has none. */
  radius?: Float32Array;
  /** The residual then applies only in proportion to the factors, so that the graph's own pressure makes room. */
  grows?: boolean;
  /** Nodes outside it are drawn back. */
  rim?: Rim;
}

export interface Physics {
  forces: (ColumnForce | Step)[];
  /** The radii with which nodes collide. */
  radius?: Float32Array;
  forceTypes?: Record<string, CreateForce<unknown>>;
  /**
   * The net force on each node when the layout last came to rest, as x and y in turn. A large graph cools long before
   * its forces cancel, so any reheat would make all of it swell. With this taken off, only what has changed moves.
   */
  residual?: Float32Array;
  mobility?: Mobility;
}

/** Keeps forces that feed on themselves, such as links stronger than 1, from reaching Infinity. */
const MAX_SPEED = 1e6;
/** While it is warmer, a slow moment may be only the turn of a swing. */
export const STILL_ALPHA = 0.05;
/** In graph units a tick. All later ticks together would add less than one unit. */
const STILL_SPEED = 0.02;
const MAX_SEPARATIONS = 500;
/** A crowd opens far sooner when its nodes keep their speed. */
const SEPARATION_DECAY = 0.15;
const PROBE_ALPHA = 1e-4;

function moveAxis(
  position: Float64Array,
  velocity: Float64Array,
  pin: Float64Array,
  retained: number,
  factors?: Float32Array,
  brake = 1,
): void {
  for (let i = 0; i < position.length; i++) {
    if (Number.isNaN(pin[i])) {
      const speed = velocity[i] * retained;
      velocity[i] = Math.abs(speed) < MAX_SPEED ? speed : Math.sign(speed) * MAX_SPEED || 0;
      position[i] += factors && factors[i] < 1 ? velocity[i] * factors[i] * brake : velocity[i];
    } else {
      position[i] = pin[i];
      velocity[i] = 0;
    }
  }
}

/** d3-force's tick on typed columns. It runs on either thread. What a tick changes is in the bodies and the `AlphaState`. */
export class Simulation {
  physics: Physics = { forces: [] };
  #components?: Components;
  /** The positions at the first tick that had a `mobility`. */
  #origin?: Positions;
  readonly #steps = new WeakMap<CustomForce, ForceSteps>();
  #forceStates: Record<string, ForceState> = {};

  constructor(
    readonly bodies: Bodies,
    readonly topology: Topology,
    readonly kernel: Kernel,
  ) {}

  /** Ticks once, and again for as long as `goesOn` holds. */
  *ticks(alphaState: AlphaState, schedule: Schedule, goesOn: () => boolean): Steps {
    do {
      this.tick(alphaState, schedule);
      yield;
    } while (goesOn());
  }

  tick(alphaState: AlphaState, schedule: Schedule): void {
    this.#forceStates = alphaState.forceStates ??= {};
    if (isCool(alphaState, schedule)) {
      alphaState.separations = this.#move(SEPARATION_DECAY, 0, 0) ? alphaState.separations - 1 : 0;
      return;
    }
    const { bodies } = this;
    const { x, y, vx, vy } = bodies;
    const { forces, residual, mobility } = this.physics;
    const alpha = (alphaState.alpha += (schedule.alphaTarget - alphaState.alpha) * schedule.alphaDecay);
    const before = schedule.adaptive && !schedule.alphaTarget && alpha < STILL_ALPHA && [x.slice(), y.slice()];
    alphaState.growth &&= applyGrowth(bodies, alphaState.growth);
    for (const force of forces) this.#apply(force, bodies, alpha);
    if (mobility?.rim) applyRim(bodies, mobility.rim, alpha);
    for (let i = 0; residual && i < x.length; i++) {
      const weight = mobility?.grows ? alpha * Math.min(1, mobility.factors[i]) : alpha;
      vx[i] -= residual[2 * i] * weight;
      vy[i] -= residual[2 * i + 1] * weight;
    }
    alphaState.separations = this.#move(schedule.velocityDecay, COLLIDE_GAP, alpha) ? MAX_SEPARATIONS : 0;
    alphaState.still =
      before && x.every((_, i) => Math.abs(x[i] - before[0][i]) + Math.abs(y[i] - before[1][i]) < STILL_SPEED);
    if (alphaState.warmup > 0) alphaState.warmup--;
    else alphaState.ticks++;
  }

  /** See `Physics.residual`. It moves nothing. */
  measureResidual(): Float32Array {
    const count = this.bodies.x.length;
    const probe = { ...this.bodies, vx: new Float64Array(count), vy: new Float64Array(count) };
    for (const force of this.physics.forces) {
      if (typeof force !== 'function' && force.type !== 'center') this.#apply(force, probe, PROBE_ALPHA);
    }
    const residual = new Float32Array(2 * count);
    for (let i = 0; i < count; i++) {
      // What a pin holds must act again once it is gone.
      if (isPinned(probe, i)) continue;
      residual[2 * i] = probe.vx[i] / PROBE_ALPHA;
      residual[2 * i + 1] = probe.vy[i] / PROBE_ALPHA;
    }
    return residual;
  }

  #apply(force: ColumnForce | Step, bodies: Bodies, alpha: number): void {
    if (typeof force === 'function') force(bodies, alpha);
    else if (force.type === 'link') applyLinks(bodies, this.topology, force, alpha);
    else if (force.type === 'charge') this.kernel.repel(bodies, force, alpha);
    else if (force.type === 'center') applyCenter(bodies, force);
    else if (force.type === 'gravity') applyGravity(bodies, force, alpha);
    else if (force.type === 'custom') this.#run('apply', force, bodies, alpha);
    else applyTether(bodies, (this.#components ??= findComponents(this.topology)), force, alpha);
  }

  #run(phase: keyof ForceSteps, force: CustomForce, bodies: Bodies, alpha: number): void {
    const { name, params, scale } = force;
    const { topology, kernel } = this;
    if (!this.#steps.has(force))
      this.#steps.set(force, this.physics.forceTypes![name](params, { topology, scale, kernel }));
    this.#steps.get(force)![phase]?.(bodies, alpha, (this.#forceStates[name] ??= {}));
  }

  /** The share of its travel that the held nodes have left. */
  #brake({ factors, travel, strict }: Mobility): number {
    const { x, y } = this.bodies;
    const origin = (this.#origin ??= { x: x.slice(), y: y.slice() });
    let [total, farthest, count] = [0, 0, 0];
    for (let i = 0; i < x.length; i++) {
      if (factors[i] >= 1) continue;
      const distance = Math.sqrt((x[i] - origin.x[i]) ** 2 + (y[i] - origin.y[i]) ** 2);
      total += distance;
      farthest = Math.max(farthest, distance);
      count++;
    }
    return Math.max(0, 1 - (strict ? farthest : total / count) / travel) || 0;
  }

  /** Returns whether any nodes collided. */
  #move(velocityDecay: number, margin: number, alpha: number): boolean {
    const { bodies } = this;
    const { forces, mobility, radius = mobility?.radius } = this.physics;
    const brake = mobility && this.#brake(mobility);
    moveAxis(bodies.x, bodies.vx, bodies.fx, 1 - velocityDecay, mobility?.factors, brake);
    moveAxis(bodies.y, bodies.vy, bodies.fy, 1 - velocityDecay, mobility?.factors, brake);
    const collided = !!radius && separate(bodies, radius, margin);
    for (const force of forces) {
      if (typeof force !== 'function' && force.type === 'custom') this.#run('constrain', force, bodies, alpha);
    }
    return collided;
  }
}
