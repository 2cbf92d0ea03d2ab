import { ForceGraphElement } from './element/index.js';

export * from './element/index.js';

if (typeof document !== 'undefined' && !customElements.get('force-graph')) {
  customElements.define('force-graph', ForceGraphElement);
}

declare global {
  interface HTMLElementTagNameMap {
    'force-graph': ForceGraphElement;
  }
}
