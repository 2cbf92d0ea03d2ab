// Notices when a web font arrives or the font family changes. It loads once text has been measured.

import { css } from '../core/dom.js';
import type { Stage } from './stage.js';

const styles = css`
  .font-probe {
    position: absolute;
    visibility: hidden;
    font: 500 20px var(--force-graph-font-family, system-ui, sans-serif);
    white-space: nowrap;
  }
  .font-probe::before {
    content: 'Ag 1';
  }
`;

/** Returns the function that watches for as long as a signal lasts. */
export function addFontProbe(stage: Stage, changed: () => void): (signal: AbortSignal) => void {
  // Its width also reveals a font that was added after it had loaded, for which no event fires.
  const probe = stage.root.appendChild(Object.assign(document.createElement('span'), { className: 'font-probe' }));
  stage.styles.set(probe, styles);
  const watch = (signal: AbortSignal): void => {
    let knownWidth = 0;
    const resized = ({ width }: DOMRectReadOnly): void => {
      if (knownWidth && width && width !== knownWidth) changed();
      knownWidth = width || knownWidth;
    };
    stage.observeSize(probe, resized, signal);
    stage.element.ownerDocument.fonts?.addEventListener('loadingdone', changed, { signal });
  };
  if (stage.connection) watch(stage.connection);
  return watch;
}
