import { css } from '../../core/dom.js';

export const legendStyles = css`
  .legend {
    display: grid;
    gap: 10px;
    min-height: 0;
    max-width: 220px;
    padding: 8px 11px 9px;
    overflow-y: auto;
    font-size: 12px;
    scrollbar-width: thin;
  }
  .root:has(.minimap:not([hidden])) .corner.top-right {
    max-height: calc(100% - 140px);
  }
  .legend:focus-visible {
    outline: 2px solid var(--_accent);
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
    margin-bottom: 3px;
    font-weight: 600;
  }
  .legend-item {
    display: flex;
    gap: 7px;
    align-items: center;
    line-height: 19px;
  }
  .legend-title,
  .legend-name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .legend-count {
    margin-inline-start: auto;
    padding-inline-start: 10px;
  }
  .legend-count,
  .legend-more,
  .legend-ticks {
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
`;
