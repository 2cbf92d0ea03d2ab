import type { Ruler } from '../measure/measure-text.js';
import type { Context } from './context.js';
import type { MeasureApi } from './contract.js';

/** Holds the shell's ruler, and what has been measured with it. The code that sets text loads with the features that have any. */
export class Measurer implements MeasureApi {
  readonly #kept = new Map<string, { inputs: string; value: unknown }>();

  constructor(private readonly context: Context) {}

  get ruler(): Ruler {
    return this.context.shell.ruler;
  }

  keep<Value>(name: string, inputs: string, make: () => Value): Value {
    if (this.#kept.get(name)?.inputs !== inputs) this.#kept.set(name, { inputs, value: make() });
    return this.#kept.get(name)!.value as Value;
  }

  /** Forgets the texts that have been measured. */
  reset(): void {
    this.#kept.clear();
  }
}
