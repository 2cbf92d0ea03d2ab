interface Waiter {
  isMet(): boolean;
  resolve(): void;
  reject(error: unknown): void;
}

/** Promises that wait for a state of the pipeline. Their conditions are tested when something has happened, never by the clock. */
export class Waiters {
  readonly #waiting = new Set<Waiter>();
  #checkIsDue = false;

  /** Rejects with what `isMet` throws. */
  until(isMet: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const waiter = { isMet, resolve, reject };
      this.#waiting.add(waiter);
      this.#test(waiter);
    });
  }

  check(): void {
    for (const waiter of [...this.#waiting]) this.#test(waiter);
  }

  /** For a caller that may be in the middle of an update. */
  checkSoon(): void {
    if (this.#checkIsDue || !this.#waiting.size) return;
    this.#checkIsDue = true;
    queueMicrotask(() => {
      this.#checkIsDue = false;
      this.check();
    });
  }

  #test(waiter: Waiter): void {
    try {
      if (!waiter.isMet()) return;
      waiter.resolve();
    } catch (error) {
      waiter.reject(error);
    }
    this.#waiting.delete(waiter);
  }
}
