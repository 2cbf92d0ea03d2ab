import type { Topology } from '../graph/graph.js';
import type { Bodies } from './bodies.js';
import { applyCenter, applyLinks, type CenterSettings, type LinkSettings } from './column-forces.js';
import type { ChargeSettings, Kernel } from './kernel/kernel.js';

/** A force that is plain data, and so can go to the worker. */
export type ColumnForce =
  ({ type: 'link' } & LinkSettings) | ({ type: 'charge' } & ChargeSettings) | ({ type: 'center' } & CenterSettings);

/** Code that works on the columns, and keeps the simulation on the main thread. */
export type Step = (bodies: Bodies, alpha: number) => void;

/** How the simulation cools, and when it stops. */
export interface Schedule {
  alphaMin: number;
  alphaDecay: number;
  /** Above 0 while a node is dragged. The simulation does not stop then. */
  alphaTarget: number;
  velocityDecay: number;
  maxTicks: number;
}

/** How far a run has come. */
export interface Heat {
  alpha: number;
  /** Since the last start, without the warm-up. */
  ticks: number;
  /** The warm-up ticks that are left. */
  warmup: number;
}

export function isDone({ alpha, ticks, warmup }: Heat, schedule: Schedule): boolean {
  if (warmup > 0 && alpha >= schedule.alphaMin) return false;
  return ticks >= schedule.maxTicks || (alpha < schedule.alphaMin && !schedule.alphaTarget);
}

/** Keeps forces that feed on themselves, such as links stronger than 1, from reaching Infinity. */
const MAX_SPEED = 1e6;

function moveAxis(position: Float64Array, velocity: Float64Array, pin: Float64Array, retained: number): void {
  for (let i = 0; i < position.length; i++) {
    if (Number.isNaN(pin[i])) {
      const speed = velocity[i] * retained;
      position[i] += velocity[i] = Math.abs(speed) < MAX_SPEED ? speed : Math.sign(speed) * MAX_SPEED || 0;
    } else {
      position[i] = pin[i];
      velocity[i] = 0;
    }
  }
}

/** d3-force's tick on typed columns. It runs on either thread. */
export class Simulation {
  forces: (ColumnForce | Step)[] = [];
  /** Run after the nodes have moved. */
  constraints: Step[] = [];

  constructor(
    readonly bodies: Bodies,
    readonly topology: Topology,
    readonly kernel: Kernel,
  ) {}

  tick(heat: Heat, schedule: Schedule): void {
    const { bodies } = this;
    const alpha = (heat.alpha += (schedule.alphaTarget - heat.alpha) * schedule.alphaDecay);
    for (const force of this.forces) {
      if (typeof force === 'function') force(bodies, alpha);
      else if (force.type === 'link') applyLinks(bodies, this.topology, force, alpha);
      else if (force.type === 'charge') this.kernel.repel(bodies, force, alpha);
      else applyCenter(bodies, force);
    }
    moveAxis(bodies.x, bodies.vx, bodies.fx, 1 - schedule.velocityDecay);
    moveAxis(bodies.y, bodies.vy, bodies.fy, 1 - schedule.velocityDecay);
    for (const constrain of this.constraints) constrain(bodies, alpha);
    if (heat.warmup > 0) heat.warmup--;
    else heat.ticks++;
  }
}
