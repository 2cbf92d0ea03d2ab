/** Answers `whenSettled()`. */
export class SettleTracker {
  #waiting: { resolve(): void; reject(error: Error): void }[] = [];

  /** `state` gives the error of a failed load, or else whether all work is done. */
  constructor(private readonly state: () => Error | boolean) {}

  wait(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.check();
    });
  }

  check(): void {
    const state = this.#waiting.length > 0 && this.state();
    if (!state) return;
    for (const { resolve, reject } of this.#waiting.splice(0)) {
      if (state === true) resolve();
      else reject(state);
    }
  }
}
