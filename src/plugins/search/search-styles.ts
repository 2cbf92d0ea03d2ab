import { css } from '../../plugin.js';

export const searchStyles = css`
  .search-box {
    position: relative;
    display: flex;
    flex-direction: column;
    width: 250px;
    min-width: 120px;
    padding: 0;
    overflow: hidden;
  }
  .narrow .search-box {
    width: 100%;
  }
  .search-box.open {
    background: var(--force-graph-panel-background, var(--_background));
  }
  .search-box:has(.search:focus) {
    outline: 2px solid var(--_accent);
    outline-offset: -1px;
  }
  .search-box > svg {
    position: absolute;
    top: 7px;
    inset-inline-start: 8px;
    opacity: 0.6;
    pointer-events: none;
  }
  .search {
    box-sizing: border-box;
    flex: none;
    width: 100%;
    height: 30px;
    padding: 0;
    padding-inline: 30px 8px;
    border: 0;
    outline: none;
    background: none;
    color: inherit;
    font: inherit;
    appearance: none;
  }
  .search::placeholder,
  .search-result > small,
  .search-status {
    color: color-mix(in srgb, var(--_text) 74%, var(--_background));
    opacity: 1;
  }
  .search-results {
    padding: 3px;
    overflow-y: auto;
    border-top: 1px solid color-mix(in srgb, var(--_text) 14%, transparent);
    scrollbar-width: thin;
  }
  .search-result {
    display: flex;
    gap: 7px;
    align-items: center;
    padding: 4px 7px;
    border-radius: 5px;
    white-space: nowrap;
    cursor: pointer;
  }
  .search-result[aria-selected='true'] {
    background: color-mix(in srgb, var(--_accent) 15%, transparent);
    /* Shows where colours are forced. */
    outline: 1px solid transparent;
  }
  .search-result > * {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .search-result > i {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 50%;
    forced-color-adjust: none;
  }
  .search-result > small {
    flex: 1 1 0;
    min-width: 30%;
    font-size: 11px;
    text-align: end;
  }
  .search-status {
    flex: none;
    font-size: 11px;
  }
  .search-status:not(:empty) {
    padding: 2px 10px 6px;
  }
  @media (pointer: coarse) {
    /* Safari zooms the page in on a field with smaller text. */
    .search {
      height: 42px;
      font-size: 16px;
    }
    .search-box > svg {
      top: 13px;
    }
    .search-result {
      padding-block: 9px;
    }
  }
`;
