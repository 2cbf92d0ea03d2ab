import { describe, GraphError, messageOf, type LiveNode, type PluginHost } from '../../plugin.js';
import type { Fetched } from './fetched.js';
import type { Options } from './index.js';

/** The calls of `loadNeighbors` that are under way, and those that have failed. Nodes go by their keys. */
export class Requests {
  readonly failed = new Set<string>();
  readonly #running = new Map<string, { controller: AbortController; done: Promise<boolean> }>();

  /** `changed` hears of each start and end. */
  constructor(
    private readonly host: PluginHost<Options>,
    private readonly fetched: Fetched,
    private readonly changed: () => void,
  ) {
    host.waitWhile(() => this.#running.size > 0);
  }

  get keys(): string[] {
    return [...this.#running.keys()];
  }

  isRunning(key: string): boolean {
    return this.#running.has(key);
  }

  /** Resolves to false when it is cancelled. `answered` runs before anything else can see that the request has ended. */
  load(node: LiveNode, key: string, answered: () => void): Promise<boolean> {
    if (this.#running.has(key)) return this.#running.get(key)!.done;
    const controller = new AbortController();
    const done = this.#run(node, key, controller.signal, answered);
    this.#running.set(key, { controller, done });
    this.failed.delete(key);
    this.changed();
    return done;
  }

  cancel(key: string): void {
    const request = this.#running.get(key);
    if (+this.#running.delete(key) + +this.failed.delete(key)) this.changed();
    request?.controller.abort();
  }

  cancelAll(): void {
    for (const key of [...this.keys, ...this.failed]) this.cancel(key);
  }

  async #run(node: LiveNode, key: string, signal: AbortSignal, answered: () => void): Promise<boolean> {
    const { options, problems, data } = this.host;
    const id = data.store.idOf(node);
    try {
      // A function may well ignore the signal, and never answer.
      const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
      const answer = await Promise.race([aborted, (async () => options.loadNeighbors!(node, { signal }))()]);
      if (signal.aborted) return false;
      this.fetched.add(key, answer);
    } catch (cause) {
      if (signal.aborted) return false;
      const message = `The neighbors of ${describe(id)} could not be loaded: ${messageOf(cause)}`;
      this.failed.add(key);
      problems.error('expand-failed', message, cause);
      throw new GraphError('expand-failed', message, { cause });
    } finally {
      if (!signal.aborted) this.#running.delete(key);
      this.changed();
    }
    answered();
    return true;
  }
}
