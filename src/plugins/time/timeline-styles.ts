import { css } from '../../plugin.js';

export const timelineStyles = css`
  .timeline {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0 6px;
    align-items: center;
    width: 100%;
    min-width: 240px;
    padding: 2px 10px 4px 6px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  .timeline-play {
    grid-row: span 3;
  }
  .timeline-play path {
    fill: currentcolor;
  }
  .timeline-head {
    display: flex;
    gap: 10px;
    align-items: center;
    height: 24px;
    padding-inline-start: 5px;
    white-space: nowrap;
  }
  .timeline-text,
  .timeline-count {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .timeline-text {
    font-weight: 600;
  }
  /* A count that does not fit wraps out of sight, since a part of a number would mislead. */
  .timeline-count {
    display: flex;
    flex: 1 1 0;
    flex-wrap: wrap;
    height: 24px;
    line-height: 24px;
  }
  .timeline-count::before {
    content: '';
    height: 100%;
  }
  .timeline-count,
  .timeline-tick {
    color: color-mix(in srgb, var(--_text) 74%, var(--_background));
  }
  .timeline-ticks {
    position: relative;
    height: 16px;
    margin-inline: 5px;
    overflow: hidden;
    direction: ltr;
  }
  .timeline-tick {
    position: absolute;
    top: 1px;
    padding: 1px 0 0 3px;
    border-left: 1px solid color-mix(in srgb, var(--_text) 25%, transparent);
    font-size: 10.5px;
    white-space: nowrap;
  }
  .timeline.low {
    padding-block: 0 3px;
  }
  .timeline.low .range {
    height: 24px;
  }
  .timeline.low .timeline-ticks {
    display: none;
  }
`;
