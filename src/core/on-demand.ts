import { messageOf, type Reporter } from '../errors.js';
import { importAgainOnFailure } from './import-module.js';

/** Loads the parts of the core that few graphs need. */
export class OnDemand {
  readonly #requested = new Set<string>();
  #pauseMs = 500;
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
        // A later request tries again, but requests come with each frame, so the pause doubles with each failure.
        setTimeout(() => this.#requested.delete(name), (this.#pauseMs *= 2));
        this.reporter.warn('feature-failed', `The code for ${name} could not be loaded: ${messageOf(cause)}`);
      })
      .finally(() => {
        this.pending--;
        this.onEnd();
      });
  }
}
