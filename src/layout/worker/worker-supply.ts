import { OnDemand, type Downloads } from '../../on-demand.js';
import type { RemoteSimulation } from './remote-simulation.js';
import type { WorkerLink } from './worker-link.js';

const WORKER = new OnDemand('the layout worker', () => import('./worker-source.js'));

type SimulationParameters =
  ConstructorParameters<typeof RemoteSimulation> extends [unknown, ...infer Rest] ? Rest : never;

/** Hands out workers. One may wait in reserve, since starting a worker takes as long as many ticks. */
export class WorkerSupply {
  /** A worker was blocked, or died. */
  #broken = false;
  #spare?: WorkerLink<unknown>;

  /**
   * `size` gives the number of nodes and links. `prelude` gives the code of the plug-ins' forces. Without `downloads`,
   * there are no workers.
   */
  constructor(
    private readonly size: () => number,
    readonly prelude: () => string,
    private readonly downloads?: Downloads,
  ) {}

  get available(): boolean {
    return !!this.downloads && !this.#broken && !this.downloads.hasFailed(WORKER);
  }

  /** Whether the code is there, without which no worker can be taken. Asking starts its download. */
  get ready(): boolean {
    return !!this.downloads?.need(WORKER);
  }

  /** Hands a simulation to a worker. */
  simulate(...what: SimulationParameters): RemoteSimulation {
    return new WORKER.module!.RemoteSimulation(this.take(), ...what);
  }

  take<Reply>(): WorkerLink<Reply> {
    const prelude = this.prelude();
    if (this.#spare?.prelude !== prelude) this.release();
    const worker = this.#spare ?? WORKER.module!.startWorker(prelude, this.size(), () => (this.#broken = true));
    this.#spare = undefined;
    return worker as WorkerLink<Reply>;
  }

  /** Starts a worker for the next `take`, or else the download of its code. */
  warmUp(): void {
    if (this.ready) this.keep(this.take());
  }

  /** Keeps an idle worker for the next `take`. */
  keep(worker?: WorkerLink<unknown>): void {
    this.#spare?.terminate();
    this.#spare = worker;
  }

  release(): void {
    this.keep(undefined);
  }
}
