import type { Context } from '../context.js';

/** Answers `whenSettled()`. */
export class SettleTracker {
  /** Why the latest data could not be loaded, until other data comes. */
  failure: Error | null = null;
  readonly #conditions: (() => boolean)[] = [];
  #waiting: { resolve(): void; reject(error: Error): void }[] = [];

  constructor(private readonly context: Context) {}

  /** Adds a kind of work to wait for. When it ends, a frame must be requested. */
  waitWhile(isBusy: () => boolean): void {
    this.#conditions.push(isBusy);
  }

  async whenSettled(): Promise<void> {
    await this.context.host.updateComplete;
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.check();
    });
  }

  check(): void {
    if (!this.#waiting.length) return;
    this.context.flush();
    const { failure } = this;
    if (!failure && this.#conditions.some((isBusy) => isBusy())) return;
    for (const { resolve, reject } of this.#waiting.splice(0)) {
      if (failure) reject(failure);
      else resolve();
    }
  }
}
