import type { ReactiveController } from 'lit';
import { messageOf } from '../../errors.js';
import type { Context } from '../context.js';
import { FEATURES, type Feature, type FeatureEntry } from '../features/index.js';

/** Loads each feature the first time that an option asks for it. The layout waits, so that timing cannot change it. */
export class FeatureLoader implements ReactiveController {
  readonly #unloaded = new Set(FEATURES);
  /** Those whose code did not come. They are tried again when the network returns, or once they were turned off. */
  readonly #failed = new Set<FeatureEntry>();
  readonly #children = new MutationObserver(() => this.#loadWanted());
  #pending = 0;

  constructor(private readonly context: Context) {
    context.host.addController(this);
    context.settling.waitWhile(() => this.loading);
    context.signals.on('options', () => this.#retry((entry) => !entry.wanted(context.options, context)));
    context.signals.on('graph', () => this.#loadWanted());
  }

  get loading(): boolean {
    return this.#pending > 0;
  }

  hostConnected(): void {
    this.#children.observe(this.context.host, { childList: true, subtree: true, attributeFilter: ['slot'] });
    addEventListener('online', () => this.#retry(() => true), { signal: this.context.stage.connection });
    this.#loadWanted();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
  }

  #retry(isDue: (entry: FeatureEntry) => boolean): void {
    for (const entry of this.#failed) if (isDue(entry) && this.#failed.delete(entry)) this.#unloaded.add(entry);
    this.#loadWanted();
  }

  #loadWanted(): void {
    for (const entry of this.#unloaded) {
      if (!entry.wanted(this.context.options, this.context)) continue;
      this.#unloaded.delete(entry);
      void this.#load(entry);
    }
  }

  async #load(entry: FeatureEntry): Promise<void> {
    const { signals, problems, frames, optionStore } = this.context;
    this.#pending++;
    let module;
    try {
      module = await entry.load();
      const feature: Feature = new module.default(this.context.flush());
      signals.on('options', (changes) => feature.update(changes));
      feature.update(optionStore.given);
    } catch (error) {
      if (!module) this.#failed.add(entry);
      problems.error(
        'feature-failed',
        `The code for ${entry.name} could not be loaded or started: ${messageOf(error)}`,
        error,
      );
    } finally {
      this.#pending--;
      frames.repaint();
    }
  }
}
