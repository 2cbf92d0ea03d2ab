// Registers the tag. The classic script and dist/browser start here, as they have no use for `compat`.

import { ForceGraphElement } from './index.js';

export * from './index.js';

if (typeof document !== 'undefined' && !customElements.get('force-graph')) {
  customElements.define('force-graph', ForceGraphElement);
}

declare global {
  interface HTMLElementTagNameMap {
    'force-graph': ForceGraphElement;
  }
}
