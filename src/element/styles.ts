import { css } from '../core/dom.js';

export const styles = css`
  :host {
    display: block;
    position: relative;
    overflow: hidden;
    contain: layout paint;
  }
  /* The default size. Unlike a width and a height it lets the element stretch, and its track shrinks to fit any parent. */
  :host::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(0, 640px);
    height: 480px;
  }
  /* Browsers print no backgrounds by default, which would leave a dark page's light text on white paper. */
  @media print {
    .root {
      background: var(--_background);
      -webkit-print-color-adjust: exact;
      print-color-adjust: exact;
    }
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  .root,
  .surface,
  .surface > canvas,
  .surface > svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .surface {
    overflow: clip;
    user-select: none;
    -webkit-user-select: none;
    -webkit-touch-callout: none;
  }
  .surface > svg {
    pointer-events: none;
  }
  .probe {
    position: absolute;
    visibility: hidden;
    forced-color-adjust: none;
    transition: color 1ms;
  }
  .panel {
    box-sizing: border-box;
    padding: 5px 9px;
    border: 1px solid color-mix(in srgb, var(--_text) 14%, transparent);
    border-radius: var(--force-graph-panel-radius, 8px);
    background: var(--force-graph-panel-background, color-mix(in srgb, var(--_background) 94%, transparent));
    box-shadow: 0 2px 10px rgb(0 0 0 / 0.1);
    color: var(--_text);
    font: 13px/1.35 var(--force-graph-font-family, system-ui, sans-serif);
  }
  .tooltip {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2;
    width: max-content;
    max-width: min(360px, 100%);
    max-height: 100%;
    overflow: hidden;
    overflow-wrap: anywhere;
    white-space: pre-line;
    pointer-events: none;
  }
  .hint {
    position: absolute;
    top: 50%;
    left: 50%;
    translate: -50% -50%;
    opacity: 0;
    pointer-events: none;
  }
  .corner {
    position: absolute;
    display: flex;
    flex-direction: column;
    gap: 8px;
    max-height: calc(100% - 20px);
    margin: 10px;
    pointer-events: none;
  }
  .corner > * {
    pointer-events: auto;
  }
`;
