import { WorkerLink } from './worker-link.js';

/** Hands out workers. One may wait in reserve, since starting a worker takes as long as many ticks. */
export class WorkerSupply {
  /** A worker was blocked, or died. */
  failed = false;
  #spare?: WorkerLink<unknown>;

  /** `size` gives the number of nodes and links. `prelude` gives the code of the plug-ins' forces. */
  constructor(
    private readonly size: () => number,
    readonly prelude: () => string,
  ) {}

  take<Reply>(): WorkerLink<Reply> {
    const prelude = this.prelude();
    if (this.#spare?.prelude !== prelude) this.release();
    const worker = this.#spare ?? new WorkerLink(prelude, 5000 + this.size() / 50, () => (this.failed = true));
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
}
