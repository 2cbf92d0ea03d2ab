import { OnDemand, type Downloads } from '../../on-demand.js';
import { WorkerLink } from './worker-link.js';

const WORKER = new OnDemand('the layout worker', () => import('./worker-source.js'));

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

  take<Reply>(): WorkerLink<Reply> {
    const prelude = this.prelude();
    if (this.#spare?.prelude !== prelude) this.release();
    const timeoutMs = 5000 + this.size() / 50;
    const worker = this.#spare ?? new WorkerLink(prelude, this.#source(), timeoutMs, () => (this.#broken = true));
    this.#spare = undefined;
    return worker as WorkerLink<Reply>;
  }

  /** Keeps an idle worker for the next `take`. */
  keep(worker?: WorkerLink<unknown>): void {
    this.#spare?.terminate();
    this.#spare = worker;
  }

  release(): void {
    this.keep(undefined);
  }

  #source(): string | Promise<string | void> {
    if (WORKER.module) return WORKER.module.default;
    return this.downloads!.load(WORKER).then(
      (module) => module.default,
      () => this.release(),
    );
  }
}
