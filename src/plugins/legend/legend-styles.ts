import { css } from '../../plugin.js';

export const legendStyles = css`
  .legend {
    display: grid;
    align-content: start;
    gap: 10px;
    min-height: 0;
    max-width: 240px;
    padding: 8px 11px 9px;
    overflow-y: auto;
    font-size: 12px;
    scrollbar-width: thin;
  }
  .legend:focus-visible,
  .legend-toggle:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .legend > * {
    min-width: 0;
  }
  .legend ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .legend-title {
    display: block;
    margin-bottom: 3px;
    font-weight: 600;
  }
  .legend-item,
  .legend-toggle {
    display: flex;
    gap: 7px;
    align-items: center;
    min-width: 0;
  }
  .legend-item {
    line-height: 20px;
  }
  .legend-name {
    padding-block: 2px;
    line-height: 16px;
  }
  .legend-toggle {
    flex: auto;
    margin: 0 -5px;
    padding: 0 5px;
    border: 0;
    border-radius: 5px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
    user-select: none;
    -webkit-user-select: none;
    touch-action: manipulation;
  }
  .legend-toggle[aria-pressed='false'] .legend-name {
    text-decoration: line-through;
  }
  .legend-toggle[aria-pressed='false'] .legend-swatch {
    opacity: 0.2;
  }
  @media (hover: hover) {
    .legend-toggle:hover {
      background: color-mix(in srgb, currentcolor 7%, transparent);
    }
  }
  @media (pointer: coarse) {
    .legend-name {
      padding-block: 6px;
    }
    .strip .legend-name {
      padding-block: 4px;
    }
    .legend-toggle {
      min-width: 28px;
    }
  }
  .legend-title,
  .legend-name {
    overflow-wrap: anywhere;
  }
  .legend-count {
    margin-inline-start: auto;
    padding-inline-start: 10px;
  }
  .legend-count,
  .legend-more,
  .legend-tick {
    color: color-mix(in srgb, var(--_text) 74%, var(--_background));
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  .legend-swatch,
  .legend-ramp {
    flex: none;
    height: 10px;
    border-radius: 5px;
    forced-color-adjust: none;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  .legend-swatch {
    width: 10px;
  }
  .legend-swatch.link {
    width: 14px;
    height: 3px;
  }
  .legend-ramp {
    min-width: 140px;
    margin: 5px 0 3px;
  }
  .legend-ramp.link {
    height: 5px;
  }
  .legend-ticks {
    display: flex;
    gap: 8px;
    direction: ltr;
    text-align: center;
  }
  .legend-ticks > * {
    flex: 1;
  }
  .legend-ticks > :first-child:not(:only-child) {
    text-align: left;
  }
  .legend-ticks > :last-child:not(:only-child) {
    text-align: right;
  }
  .legend-range {
    display: flex;
    gap: 4px;
    align-items: center;
  }
  /* Samples follow the zoom inside boxes of a fixed size. The fitted zoom depends on the legend's own size. */
  .legend-sample {
    display: grid;
    flex: none;
    place-content: center end;
    width: 18px;
    height: 14px;
  }
  .legend-sample::before {
    content: '';
    width: 18px;
    height: var(--_size);
    background: color-mix(in srgb, var(--_text) 36%, var(--_background));
    forced-color-adjust: none;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  .node > .legend-sample {
    width: 26px;
    height: 26px;
  }
  .node > .legend-sample:first-child {
    place-content: center;
  }
  .node > .legend-sample::before {
    width: max(2px, 2 * var(--_size) * var(--_zoom, 1));
    height: auto;
    aspect-ratio: 1;
    border-radius: 50%;
  }
  .link > .legend-sample:not(:first-child) {
    margin-inline-start: 8px;
  }
  .legend.strip {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 18px;
    width: 100%;
    min-width: 200px;
    max-width: none;
    padding-block: 6px;
  }
  .strip .legend-section,
  .strip ul {
    display: flex;
    flex-wrap: wrap;
    column-gap: 12px;
    align-items: center;
    max-width: 100%;
  }
  .strip .legend-title {
    margin: 0;
  }
  .strip .legend-item {
    max-width: 100%;
  }
  .strip .legend-count {
    display: none;
  }
`;
