import { messageOf, type Reporter } from '../errors.js';
import { importAgainOnFailure } from './import-module.js';

/** Loads the parts of the core that few graphs need. */
export class OnDemand {
  readonly #requested = new Set<string>();
  /** The number of downloads in progress. */
  pending = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly onEnd: () => void,
  ) {}

  /** Runs `load` once for each `name`. It is the `import()` of a module, which `use` then gets. */
  request<Module>(name: string, load: () => Promise<Module>, use: (module: Module) => void): void {
    if (this.#requested.has(name)) return;
    this.#requested.add(name);
    this.pending++;
    importAgainOnFailure(load)
      .then(use, (cause) => {
        // It is tried again, but not on each frame.
        addEventListener('online', () => this.#requested.delete(name), { once: true });
        this.reporter.warn('feature-failed', `The code for ${name} could not be loaded: ${messageOf(cause)}`);
      })
      .finally(() => {
        this.pending--;
        this.onEnd();
      });
  }
}
