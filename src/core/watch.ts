/** Notices when the inputs of a result change. It holds objects weakly, so that it keeps no old graph alive. */
export class Watch {
  #last: unknown[] = [];

  /** Whether any input differs from that of the last call. */
  changed(...inputs: unknown[]): boolean {
    const isSame = (input: unknown, i: number): boolean => {
      const last = this.#last[i];
      // A freed object reads as undefined, which an input may be too.
      return last instanceof WeakRef ? !!input && input === last.deref() : input === last;
    };
    if (inputs.every(isSame)) return false;
    this.#last = inputs.map((input) => (typeof input === 'object' && input ? new WeakRef(input) : input));
    return true;
  }

  /** Makes the next call report a change. */
  reset(): void {
    this.#last = [];
  }
}
