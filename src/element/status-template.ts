import { html, nothing, type TemplateResult } from 'lit';
import type { RegisteredPlugin } from '../core/contract.js';
import { css } from '../core/dom.js';
import type { Problems } from '../core/problems.js';
import type { GraphView } from '../view/graph-view.js';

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
  .waiting {
    display: block;
    position: absolute;
    inset: 0;
    overflow: clip;
    opacity: 0;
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

/** The notes on the data, which load with the first of them. */
export function notesEntry(problems: () => Problems): RegisteredPlugin {
  return {
    name: 'data-notes',
    isWanted: () => problems().notes,
    uses: ['panel-layout'],
    load: async () => ({ default: (await import('./notes.js')).notesPlugin(problems()) }),
  };
}

/** The progress bar, and the loading, error or empty message. */
export function renderStatus(view: GraphView): TemplateResult {
  const { status } = view;
  const { data, translate } = view.pipeline;
  const { failure } = data;
  const hasGraph = data.store.nodes.length > 0;
  const name = failure ? failure !== status.dismissed && 'error' : data.loading ? 'loading' : !hasGraph && 'empty';
  const dismiss = (): void => {
    status.dismissed = failure!;
    view.requestUpdate();
  };
  const text = failure?.message ?? (data.loading ? translate('loading', 'Loading…') : translate('empty', 'No data'));
  const button =
    failure && hasGraph
      ? html`<button aria-label=${translate('dismiss', 'Dismiss')} @click=${dismiss}>✕</button>`
      : nothing;
  const message = html`<slot name=${name}><div class="panel" part="panel message">${text}${button}</div></slot>`;
  return html`${status.bar}
    <div class="message ${hasGraph ? 'over-graph' : ''}" role=${failure ? 'alert' : 'status'}>
      ${name ? message : nothing}
    </div>`;
}
