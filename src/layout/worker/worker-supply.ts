import { WorkerLink } from './worker-link.js';

/** Hands out workers. One may wait in reserve, since starting a worker takes as long as many ticks. */
export class WorkerSupply {
  /** A worker was blocked, or died. */
  failed = false;
  #spare?: WorkerLink<unknown>;

  /** `size` tells how many nodes and links there are. */
  constructor(private readonly size: () => number) {}

  take<Reply>(): WorkerLink<Reply> {
    const worker = this.#spare ?? new WorkerLink(5000 + this.size() / 50, () => (this.failed = true));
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
