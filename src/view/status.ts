import { createPart } from '../core/dom.js';

/** The progress bar, and what the element remembers of its messages. */
export class Status {
  readonly bar = createPart('div', 'progress');
  /** The failure whose message the user has closed. */
  dismissed?: Error;

  constructor() {
    this.bar.hidden = true;
  }

  /** Moves the bar, which hides at 1. */
  showProgress(fraction: number): void {
    this.bar.hidden = fraction >= 1;
    this.bar.style.scale = `${fraction} 1`;
  }
}
