import type { Pipeline } from '../core/pipeline.js';

/** Shows the JSON of a `<script type="application/json">` child, if there is a new one. */
export function readInline(element: HTMLElement, pipeline: Pipeline): void {
  const source = pipeline.flush().source!;
  const script = [...element.children].find((child) => child.matches('script[type="application/json"]'));
  const text = script?.textContent;
  if (!text?.trim() || !source.takesInline(text)) return;
  const { ownerDocument } = element;
  // While the page is being parsed, the last of its elements may not have all its text yet.
  if (ownerDocument.readyState === 'loading' && !script!.nextSibling && !element.nextSibling) {
    ownerDocument.addEventListener('readystatechange', () => readInline(element, pipeline), { once: true });
  } else source.showInline(text);
}

/** Follows the children until `signal` aborts. */
export function watchInline(element: HTMLElement, pipeline: Pipeline, signal: AbortSignal): void {
  const { MutationObserver } = element.ownerDocument.defaultView ?? window;
  const children = new MutationObserver(() => readInline(element, pipeline));
  children.observe(element, { childList: true, characterData: true, subtree: true });
  signal.addEventListener('abort', () => children.disconnect());
}
