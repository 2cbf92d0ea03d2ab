import { css } from '../../plugin.js';

export const detailsStyles = css`
  .details {
    position: relative;
    width: 250px;
    padding: 9px 11px;
    overflow: hidden auto;
    /* It opens over the graph, whose labels must not show through. */
    background: var(--force-graph-panel-background, var(--_background));
    font-size: 12px;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }
  .details button {
    border: 0;
    border-radius: 5px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
    touch-action: manipulation;
  }
  @media (hover: hover) {
    .details button:hover {
      background: color-mix(in srgb, currentcolor 8%, transparent);
    }
  }
  .details :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .details .details-close {
    position: absolute;
    inset-block-start: 6px;
    inset-inline-end: 6px;
    width: 24px;
    height: 24px;
    padding: 0;
    font-size: 17px;
    line-height: 1;
    text-align: center;
  }
  .details .details-title {
    padding-inline-end: 22px;
    outline: none;
    font-size: 14px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .details i {
    display: inline-block;
    flex: none;
    width: 9px;
    height: 9px;
    margin-inline-end: 7px;
    border-radius: 50%;
    forced-color-adjust: none;
  }
  .details-fields {
    display: grid;
    grid-template-columns: fit-content(45%) minmax(0, 1fr);
    gap: 3px 12px;
    margin: 8px 0 0;
    overflow-wrap: anywhere;
  }
  .details dd {
    margin: 0;
    white-space: pre-line;
  }
  .details :is(dt, small, .details-heading, .details-note, .details-more) {
    color: color-mix(in srgb, var(--_text) 74%, var(--_background));
  }
  .details-heading,
  .details-note {
    margin: 9px 0 2px;
  }
  .details-heading {
    padding-top: 8px;
    border-top: 1px solid color-mix(in srgb, var(--_text) 12%, transparent);
    font-size: 11px;
    font-weight: 600;
  }
  .details-actions {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 8px;
    align-items: center;
    margin-top: 8px;
  }
  .details .details-path {
    min-height: 24px;
    padding: 0 9px;
    border: 1px solid color-mix(in srgb, var(--_text) 24%, transparent);
  }
  .details-actions > small {
    flex: 1 1 100px;
  }
  .details-actions.asking > small {
    color: inherit;
    font-size: inherit;
  }
  .details ul {
    margin: 0 -5px;
    padding: 0;
    list-style: none;
  }
  .details li > button {
    display: flex;
    align-items: center;
    width: 100%;
    min-height: 24px;
    padding: 0 5px;
    white-space: nowrap;
  }
  .details-node > * {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .details small {
    font-size: 11px;
  }
  .details-node > small {
    /* What tells parallel links apart may come last, so the note wraps. */
    display: -webkit-box;
    flex: 1 1 0;
    min-width: 25%;
    margin-block: 3px;
    white-space: normal;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    padding-inline-start: 8px;
    text-align: end;
  }
  @media (pointer: coarse) {
    .details li > button,
    .details .details-path {
      min-height: 34px;
    }
    .details .details-close {
      inset-block-start: 0;
      inset-inline-end: 0;
      width: 38px;
      height: 38px;
    }
    .details .details-title {
      padding-inline-end: 28px;
    }
  }
`;
