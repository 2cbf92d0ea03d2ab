import { createPart } from './dom.js';
import type { Emit } from './events.js';
import type { Translate } from './messages.js';

/** The progress bar, and what the element needs to show its loading, error and empty messages. */
export class Status {
  readonly bar = createPart('div', 'progress');
  /** The failure whose message the user has closed. */
  dismissed?: Error;
  #phase = '';

  constructor(
    private readonly emit: Emit,
    readonly text: Translate,
    readonly requestRender: () => void,
  ) {
    this.bar.hidden = true;
  }

  /** Fires `graph-progress` and moves the bar, which hides at 1. */
  progress(phase: string, fraction: number): void {
    this.#phase = phase;
    this.bar.hidden = fraction >= 1;
    this.bar.style.scale = `${fraction} 1`;
    this.emit('graph-progress', { phase, fraction });
  }

  /** A load may end at any point of its progress. */
  loadEnded(): void {
    if (!this.bar.hidden && /download|parse/.test(this.#phase)) this.progress(this.#phase, 1);
  }
}
