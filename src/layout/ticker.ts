import type { Topology } from '../graph/graph.js';
import { runFor } from '../steps.js';
import type { Bodies } from './bodies.js';
import type { Kernel } from './kernel/kernel.js';
import { kernelBase64, sharedKernel } from './kernel/shared-kernel.js';
import { isDone, type AlphaState, type Schedule } from './schedule.js';
import { Simulation, type Physics } from './simulation.js';
import type { Update } from './worker/protocol.js';
import type { RemoteSimulation } from './worker/remote-simulation.js';
import type { WorkerSupply } from './worker/worker-supply.js';

/** How much of a frame the layout may take on the main thread. */
export const FRAME_BUDGET_MS = 10;

export type Restraints = Pick<Physics, 'residual' | 'mobility'>;

export interface Pace {
  schedule: Schedule;
  /** One tick for each frame. */
  lockstep: boolean;
  /** How long a worker ticks between two snapshots. By default, less than a frame. */
  sliceMs?: number;
}

/** Ticks one set of bodies, here or in a worker. It may change from one to the other between any two frames. */
export class Ticker {
  #local?: Simulation;
  #remote?: RemoteSimulation;

  constructor(
    readonly bodies: Bodies,
    private readonly topology: Topology,
    private readonly workers: WorkerSupply,
  ) {}

  /** That of the worker, once it has answered. */
  get workerKernel(): Kernel['kind'] | undefined {
    return this.#remote?.kernel;
  }

  /** Whether a worker has the bodies, and has yet to give its first answer. */
  get awaitsWorker(): boolean {
    return !!this.#remote && !this.workerKernel;
  }

  /** Whether the next `tickInWorker` will overwrite the bodies, or hand them over. */
  get exchangeIsDue(): boolean {
    return this.#remote?.worker.hasReply ?? true;
  }

  /** Tells a worker, if there is one, of a change. */
  send(update: Update): void {
    this.#remote?.send(update);
  }

  /** Tells a worker, if there is one, that these bodies were written to. */
  sendEdits(indices: readonly number[]): void {
    this.#remote?.sendEdits(indices);
  }

  /** Takes over the worker's latest positions. Returns whether there were any. */
  tickInWorker(physics: Physics, restraints: Restraints, alphaState: AlphaState, pace: Pace): boolean {
    if (!this.workers.ready) return false;
    this.#local = undefined;
    if (this.#remote?.worker.prelude !== this.workers.prelude()) this.release();
    this.#remote ??= this.workers.simulate(this.bodies, this.topology, kernelBase64);
    return this.#remote.exchange(physics, restraints, alphaState, pace);
  }

  /** Ticks up to `count` times, or as often as a frame has room for. */
  tickHere(physics: Physics, alphaState: AlphaState, schedule: Schedule, count: number): void {
    if (this.#remote) this.release();
    this.workers.release();
    const simulation = (this.#local ??= new Simulation(this.bodies, this.topology, sharedKernel()));
    simulation.physics = physics;
    const lastTick = alphaState.ticks + count;
    const goesOn = (): boolean => alphaState.ticks < lastTick && !isDone(alphaState, schedule);
    runFor(simulation.ticks(alphaState, schedule, goesOn), FRAME_BUDGET_MS);
  }

  /** See `Physics.residual`. A worker sends it with the last snapshot of a run. */
  measureResidual(physics: Physics): Float32Array {
    if (this.#remote?.residual) return this.#remote.residual;
    const simulation = this.#local ?? new Simulation(this.bodies, this.topology, sharedKernel());
    simulation.physics = physics;
    return simulation.measureResidual();
  }

  /** Frees the worker. The next tick goes on from the bodies. */
  release(): void {
    this.#remote?.worker.terminate();
    this.#remote = this.#local = undefined;
  }
}
