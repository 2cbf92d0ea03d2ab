import { css } from '../../plugin.js';

export const layoutStyles = css`
  .root .corner {
    display: contents;
  }
  .root .corner > * {
    position: absolute;
    inset: var(--_inset);
  }
  /* Its own width, whatever is left beside the place that it had. */
  :where(.corner > *) {
    width: max-content;
  }
  /* These also hold against the page's rules for a part. */
  .corner > [data-fixed-width] {
    box-sizing: border-box !important;
    width: var(--_width) !important;
    min-width: 0 !important;
    max-width: none !important;
    overflow-x: auto;
  }
  .corner > [data-fixed-height] {
    box-sizing: border-box !important;
    min-height: 0 !important;
    max-height: var(--_height) !important;
    overflow-y: auto !important;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }
  .corner > [data-folded] {
    display: none !important;
  }
  .panel-toggle {
    display: grid;
    place-items: center;
    width: var(--_button);
    height: var(--_button);
    padding: 0;
    cursor: pointer;
    touch-action: manipulation;
  }
  .panel-toggle[aria-expanded='true'] {
    border-color: var(--_accent);
    color: var(--_accent);
  }
  .panel-toggle:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  /* Messages, hints and the keyboard's caption keep to the graph's room. */
  .root :is(.reset-view, .hint) {
    top: calc((100% + var(--_top) - var(--_bottom)) / 2);
    left: calc((100% + var(--_left) - var(--_right)) / 2);
  }
  .root ~ .message {
    inset: var(--_top) var(--_right) var(--_bottom) var(--_left);
    margin: 10px;
  }
  .root .caption {
    inset: auto var(--_right) calc(var(--_bottom) + 10px) var(--_left);
    max-width: min(max(100% - 380px, 60%), 100% - var(--_left) - var(--_right) - 20px);
  }
  .root .caption.above {
    inset-block: calc(var(--_top) + 10px) auto;
  }
`;
