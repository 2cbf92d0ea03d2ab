import { css } from '../../plugin.js';

export const detailsStyles = css`
  .details {
    position: relative;
    width: 250px;
    min-height: 0;
    padding: 9px 11px;
    overflow: hidden auto;
    font-size: 12px;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }
  .root:has(.controls) .corner.top-left:has(> .details) {
    max-height: calc(100% - 156px);
  }
  .corner:has(> .details.sheet) {
    top: 0;
    left: 0;
    justify-content: end;
  }
  .details.sheet {
    align-self: stretch;
    width: auto;
    max-height: 40%;
  }
  /* A narrow element has room for one panel at a time. */
  .root:has(.details.sheet) :is(.legend.strip, .controls, .minimap),
  .search-box.open ~ .details {
    display: none;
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
  .details ul {
    margin: 0 -5px;
    padding: 0;
    list-style: none;
  }
  .details li > button {
    display: flex;
    align-items: center;
    width: 100%;
    height: 24px;
    padding: 0 5px;
    white-space: nowrap;
  }
  .details-node > * {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .details small {
    flex: 1 1 0;
    min-width: 25%;
    padding-inline-start: 8px;
    font-size: 11px;
    text-align: end;
  }
  @media (pointer: coarse) {
    .details li > button {
      height: 34px;
    }
  }
`;
