import DOMPurify from 'dompurify';
import { viewOf } from '../element/option-host.js';
import { toReader } from '../graph/accessor.js';
import type { Fields } from '../graph/types.js';
import type { Settings } from './defaults.js';
import type { Host } from './host.js';

function sanitize(html: string): Node | string {
  // The label lies in the page's DOM, where a style sheet would reach everything.
  return DOMPurify.sanitize(html, { RETURN_DOM_FRAGMENT: true, FORBID_TAGS: ['style'] }) ?? '';
}

/** Shows labels as HTML in which no script runs, and to which the page's CSS applies. */
export function showHtmlLabels(host: Host, settings: Settings): void {
  const box = Object.assign(document.createElement('div'), { className: 'float-tooltip-kap' });
  const slot = host.slotFor(box, 'label');
  let shown: unknown;
  for (const name of ['nodeLabel', 'linkLabel'] as const) {
    host[name] = (item: Fields) => {
      const label = toReader(settings[name], name, viewOf(host).problems)(item);
      // Parsing the same text again would also fetch its images again.
      if (label && label !== shown) box.replaceChildren(label instanceof Node ? label : sanitize(String(label)));
      shown = label;
      return label && box.hasChildNodes() ? slot : null;
    };
  }
}
