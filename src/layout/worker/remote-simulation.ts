import type { Topology } from '../../graph/graph.js';
import { sameItems } from '../../graph/same-items.js';
import { packBodies, unpackBodies, type Bodies, type MovingBodies } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import type { AlphaState } from '../schedule.js';
import type { Physics } from '../simulation.js';
import { buffersOf, copyMotion, type Snapshot, type Update } from './protocol.js';
import type { WorkerLink } from './worker-link.js';

/** A simulation in a worker, which the main thread's `bodies` and `alphaState` follow. */
export class RemoteSimulation {
  kernel?: Kernel['kind'];
  /** From the last snapshot of a run. */
  residual?: Float32Array;
  #serial = 0;
  #sent?: unknown[];
  /** Commands that the snapshots do not yet reflect. */
  #unconfirmed: (Update & { serial: number })[] = [];

  constructor(
    readonly worker: WorkerLink<Snapshot>,
    private readonly bodies: Bodies,
    private readonly topology: Topology,
    private readonly kernelBase64: string,
  ) {}

  /** Tells the worker what is new to it, and takes over its latest snapshot. Returns whether one had come. */
  exchange(physics: Physics, restraints: Partial<Physics>, alphaState: AlphaState, pace: Update): boolean {
    const update: Update = { physics: { ...physics, ...restraints, forceTypes: undefined }, ...pace };
    const sent = [physics, restraints.residual, restraints.mobility];
    if (!this.#sent) this.#load({ ...update, alphaState });
    else if (!sameItems(sent, this.#sent)) this.send(update);
    this.#sent = sent;
    return this.#receive(alphaState);
  }

  sendEdits(indices: readonly number[]): void {
    this.send({ edits: packBodies(this.bodies, indices) });
  }

  send(update: Update): void {
    const command = { ...update, serial: ++this.#serial };
    this.#unconfirmed.push(command);
    this.worker.send(command);
  }

  #load(first: Update): void {
    const { bodies, kernelBase64 } = this;
    const { nodeCount, source, target } = this.topology;
    this.worker.send({ ...first, kernelBase64, load: { bodies, topology: { nodeCount, source, target } } });
    const [x, y, vx, vy] = Array.from({ length: 4 }, () => new Float64Array(nodeCount));
    this.#requestSnapshot({ x, y, vx, vy });
  }

  #receive(alphaState: AlphaState): boolean {
    const snapshot = this.worker.take();
    if (!snapshot) return false;
    ({ kernel: this.kernel, residual: this.residual } = snapshot);
    this.#unconfirmed = this.#unconfirmed.filter(({ serial }) => serial > snapshot.serial);
    copyMotion(snapshot.bodies, this.bodies);
    for (const { edits } of this.#unconfirmed) if (edits) unpackBodies(edits, this.bodies);
    if (!this.#unconfirmed.some((command) => command.alphaState)) Object.assign(alphaState, snapshot.alphaState);
    this.#requestSnapshot(snapshot.bodies);
    return true;
  }

  #requestSnapshot(snapshot: MovingBodies): void {
    this.worker.send({ snapshot }, buffersOf(snapshot));
  }
}
