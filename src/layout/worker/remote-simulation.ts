import type { Topology } from '../../graph/graph.js';
import { unpackBodies, type Bodies, type MovingBodies } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import type { AlphaState } from '../schedule.js';
import { buffersOf, copyMotion, type Snapshot, type Update } from './protocol.js';
import type { WorkerLink } from './worker-link.js';

/** A simulation in a worker, which the main thread's `bodies` and `alphaState` follow. */
export class RemoteSimulation {
  kernel?: Kernel['kind'];
  /** From the last snapshot of a run. */
  residual?: Float32Array;
  #serial = 0;
  /** Commands that the snapshots do not yet reflect. */
  #unconfirmed: (Update & { serial: number })[] = [];

  constructor(
    readonly worker: WorkerLink<Snapshot>,
    private readonly bodies: Bodies,
    { nodeCount, source, target }: Topology,
    first: Update & { kernelBase64: string },
  ) {
    worker.send({ ...first, load: { bodies, topology: { nodeCount, source, target } } });
    const [x, y, vx, vy] = Array.from({ length: 4 }, () => new Float64Array(nodeCount));
    this.#requestSnapshot({ x, y, vx, vy });
  }

  send(update: Update): void {
    const command = { ...update, serial: ++this.#serial };
    this.#unconfirmed.push(command);
    this.worker.send(command);
  }

  /** Takes over the latest snapshot, if one has come. */
  receive(alphaState: AlphaState): boolean {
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
