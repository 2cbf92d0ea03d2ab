import { css, html, nothing, type TemplateResult } from 'lit';
import type { Context } from '../context.js';

export const statusStyles = css`
  .progress {
    position: absolute;
    inset: 0 0 auto;
    height: 2px;
    background: var(--_accent);
    transform-origin: left;
  }
  .message {
    position: absolute;
    top: 50%;
    left: 50%;
    max-width: 80%;
    translate: -50% -50%;
  }
`;

/** Tells of long work and of failed loads. */
export class StatusController {
  readonly #bar = document.createElement('div');

  constructor(private readonly context: Context) {
    this.#bar.className = this.#bar.part.value = 'progress';
    this.#bar.hidden = true;
  }

  /** Fires `graph-progress` and moves the bar, which hides at 1. */
  progress(phase: string, fraction: number): void {
    this.#bar.hidden = fraction >= 1;
    this.#bar.style.scale = `${fraction} 1`;
    this.context.emit('graph-progress', { phase, fraction });
  }

  render(): TemplateResult {
    const { failure } = this.context.settling;
    return html`${this.#bar}${failure ? html`<div class="message panel" role="alert">${failure.message}</div>` : nothing}`;
  }
}
