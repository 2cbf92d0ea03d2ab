import { html, nothing, type TemplateResult } from 'lit';
import type { DataController } from './data.js';
import { createPart, css } from './dom.js';
import type { Emit } from './events.js';
import type { Translate } from './messages.js';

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
    inset: 10px;
    display: grid;
    place-content: center;
    pointer-events: none;
  }
  .over-graph {
    align-content: start;
  }
  .message .panel {
    display: flex;
    gap: 10px;
    align-items: start;
    max-width: 520px;
    overflow-wrap: anywhere;
  }
  /* Most loads end before anyone could read of them. */
  [name='loading'] > *,
  [name='empty'] > * {
    animation: appear 0.2s 0.4s both;
  }
  [name='error'] > .panel {
    border-left: 3px solid #e5484d;
  }
  [name='error'] > *,
  .message ::slotted(*) {
    pointer-events: auto;
  }
  .message button {
    padding: 0 4px;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
`;

/** The progress bar, and the loading, error and empty messages. */
export class Status {
  readonly #bar = createPart('div', 'progress');
  #phase = '';
  #dismissed?: Error;

  constructor(
    private readonly data: DataController,
    private readonly emit: Emit,
    private readonly text: Translate,
    private readonly requestRender: () => void,
  ) {
    this.#bar.hidden = true;
  }

  /** Fires `graph-progress` and moves the bar, which hides at 1. */
  progress(phase: string, fraction: number): void {
    this.#phase = phase;
    this.#bar.hidden = fraction >= 1;
    this.#bar.style.scale = `${fraction} 1`;
    this.emit('graph-progress', { phase, fraction });
  }

  /** A load may end at any point of its progress. */
  loadEnded(): void {
    if (!this.#bar.hidden && /download|parse/.test(this.#phase)) this.progress(this.#phase, 1);
  }

  render(): TemplateResult {
    const { data } = this;
    const { failure } = data;
    const hasGraph = data.store.nodes.length > 0;
    const name = failure ? failure !== this.#dismissed && 'error' : data.loading ? 'loading' : !hasGraph && 'empty';
    const dismiss = (): void => {
      this.#dismissed = failure!;
      this.requestRender();
    };
    const text = failure?.message ?? (data.loading ? this.text('loading', 'Loading…') : this.text('empty', 'No data'));
    const button =
      failure && hasGraph
        ? html`<button aria-label=${this.text('dismiss', 'Dismiss')} @click=${dismiss}>✕</button>`
        : nothing;
    const message = html`<slot name=${name}><div class="panel" part="panel message">${text}${button}</div></slot>`;
    return html`${this.#bar}
      <div class="message ${hasGraph ? 'over-graph' : ''}" role=${failure ? 'alert' : 'status'}>
        ${name ? message : nothing}
      </div>`;
  }
}
