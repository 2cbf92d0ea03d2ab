import type { Topology } from '../../graph/graph.js';
import type { Bodies } from '../bodies.js';
import type { Kernel, MovingBodies } from '../kernel/kernel.js';
import type { ColumnForce, Heat, Schedule } from '../simulation.js';

/** Changes to the worker's simulation. */
export interface Update {
  load?: { bodies: Bodies; topology: Topology; kernelBase64: string };
  forces?: ColumnForce[];
  schedule?: Schedule;
  heat?: Heat;
  /** From `packBodies`. */
  edits?: Float64Array;
  /** Whether to tick once for each snapshot, not as fast as possible. */
  lockstep?: boolean;
}

export interface Command extends Update {
  serial: number;
  /** Asks for a snapshot, and lends the arrays for it. */
  snapshot?: MovingBodies;
}

export interface Snapshot {
  /** That of the last command which the worker had seen. */
  serial: number;
  bodies: MovingBodies;
  heat: Heat;
  kernel: Kernel['kind'];
}

export const MOVING_COLUMNS = ['x', 'y', 'vx', 'vy'] as const;

export function copyMotion(from: MovingBodies, to: MovingBodies): void {
  for (const column of MOVING_COLUMNS) to[column].set(from[column]);
}

export function buffersOf(bodies: MovingBodies): ArrayBuffer[] {
  return MOVING_COLUMNS.map((column) => bodies[column].buffer as ArrayBuffer);
}
