import workerSource from 'inline-worker:./entry.ts';
import type { Topology } from '../../graph/graph.js';
import { unpackBodies, type Bodies } from '../bodies.js';
import type { Kernel, MovingBodies } from '../kernel/kernel.js';
import { kernelBase64 } from '../kernel/shared-kernel.js';
import type { Heat } from '../simulation.js';
import { buffersOf, copyMotion, type Command, type Snapshot, type Update } from './protocol.js';

/** A simulation in a worker, which the main thread's `bodies` and `heat` follow. */
export class RemoteSimulation {
  /** The worker was blocked, or died. */
  failed = false;
  kernel?: Kernel['kind'];
  #worker?: Worker;
  #serial = 0;
  #snapshot?: Snapshot;
  /** Commands that the snapshots do not yet reflect. */
  #unconfirmed: Command[] = [];

  constructor(
    private readonly bodies: Bodies,
    { nodeCount, source, target }: Topology,
    start: Update,
  ) {
    const url = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
    try {
      this.#worker = new Worker(url);
      this.#worker.onmessage = ({ data }: MessageEvent<Snapshot>) => (this.#snapshot = data);
      this.#worker.onerror = this.#worker.onmessageerror = (event: Event) => {
        event.preventDefault();
        this.failed = true;
      };
    } catch {
      this.failed = true;
    }
    URL.revokeObjectURL(url);
    this.send({ ...start, load: { bodies, topology: { nodeCount, source, target }, kernelBase64 } });
    const { x, y, vx, vy } = bodies;
    this.#requestSnapshot({ x: x.slice(), y: y.slice(), vx: vx.slice(), vy: vy.slice() });
  }

  send(update: Update): void {
    const command = { ...update, serial: ++this.#serial };
    this.#unconfirmed.push(command);
    this.#worker?.postMessage(command);
  }

  /** Takes over the latest snapshot, if one has come. */
  receive(heat: Heat): boolean {
    const snapshot = this.#snapshot;
    if (!snapshot) return false;
    this.#snapshot = undefined;
    this.kernel = snapshot.kernel;
    this.#unconfirmed = this.#unconfirmed.filter(({ serial }) => serial > snapshot.serial);
    copyMotion(snapshot.bodies, this.bodies);
    for (const { edits } of this.#unconfirmed) if (edits) unpackBodies(edits, this.bodies);
    if (!this.#unconfirmed.some((command) => command.heat)) Object.assign(heat, snapshot.heat);
    this.#requestSnapshot(snapshot.bodies);
    return true;
  }

  terminate(): void {
    this.#worker?.terminate();
  }

  #requestSnapshot(snapshot: MovingBodies): void {
    this.#worker?.postMessage({ serial: this.#serial, snapshot } satisfies Command, buffersOf(snapshot));
  }
}
