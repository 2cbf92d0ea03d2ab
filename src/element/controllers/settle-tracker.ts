import type { Context } from '../context.js';

/** Loading always ends. Motion, which takes in painting, may be paused or go on for ever. */
type Work = 'loading' | 'motion';

/** Answers `whenSettled()`. */
export class SettleTracker {
  /** Why the latest data could not be loaded, until other data comes. */
  failure: Error | null = null;
  readonly #conditions: Record<Work, (() => boolean)[]> = { loading: [], motion: [] };
  #waiting: { resolve(): void; reject(error: Error): void }[] = [];

  constructor(private readonly context: Context) {}

  /** Adds a kind of work to wait for. When it ends, a frame must be requested. */
  waitWhile(isBusy: () => boolean, work: Work = 'loading'): void {
    this.#conditions[work].push(isBusy);
  }

  get loading(): boolean {
    return this.#conditions.loading.some((isBusy) => isBusy());
  }

  async whenSettled(): Promise<void> {
    await this.context.host.updateComplete;
    this.context.stage.refresh();
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.check();
    });
  }

  check(): void {
    if (!this.#waiting.length) return;
    this.context.flush();
    const { failure } = this;
    if (!failure && (this.loading || this.#conditions.motion.some((isBusy) => isBusy()))) return;
    for (const { resolve, reject } of this.#waiting.splice(0)) {
      if (failure) reject(failure);
      else resolve();
    }
  }
}
