import type { Topology } from '../../graph/graph.js';
import type { Bodies, MovingBodies, Positions } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import type { AlphaState, Schedule } from '../schedule.js';
import type { Physics } from '../simulation.js';
import type { StartRequest } from '../start/global-start.js';

/** Changes to the worker's simulation. */
export interface Update {
  physics?: Physics;
  schedule?: Schedule;
  alphaState?: AlphaState;
  /** From `packBodies`. */
  edits?: Float64Array;
  /** Whether to tick once for each snapshot, not as fast as possible. */
  lockstep?: boolean;
  /** With `load`: how long to tick between two snapshots, until anything is edited. */
  sliceMs?: number;
}

/** A worker's first command has `kernelBase64`, and either `start` or `load`. */
export interface Command extends Update {
  kernelBase64?: string;
  start?: StartRequest;
  load?: { bodies: Bodies; topology: Topology };
  serial?: number;
  /** Asks for a snapshot, and lends the arrays for it. */
  snapshot?: MovingBodies;
}

export interface StartReport {
  progress: number;
  result?: Positions;
  kernel: Kernel['kind'];
}

export interface Snapshot {
  /** That of the last command which the worker had seen. */
  serial: number;
  bodies: MovingBodies;
  alphaState: AlphaState;
  /** Comes with the last snapshot of a run. */
  residual?: Float32Array;
  kernel: Kernel['kind'];
}

const MOVING_COLUMNS = ['x', 'y', 'vx', 'vy'] as const;

export function copyMotion(from: MovingBodies, to: MovingBodies): void {
  for (const column of MOVING_COLUMNS) to[column].set(from[column]);
}

export function buffersOf(bodies: MovingBodies): ArrayBuffer[] {
  return MOVING_COLUMNS.map((column) => bodies[column].buffer as ArrayBuffer);
}
