import { parentOf } from '../core/dom.js';

/** The height of an element that the page gives none, in CSS pixels. */
const DEFAULT_HEIGHT = 480;

/**
 * CSS has no height that is preferred but never a minimum, so the default height can make a flex or grid container
 * overflow. This switches it off when that happens and the element has a height without it.
 */
export function fitDefaultHeight(element: HTMLElement, setDefault: (on: boolean) => void): void {
  setDefault(true);
  if (element.clientHeight < DEFAULT_HEIGHT) return;
  const overflowing: [container: Element, height: number][] = [];
  for (let parent = parentOf(element); parent; parent = parentOf(parent)) {
    const overflows = parent.scrollHeight > parent.clientHeight + 1;
    if (overflows && /flex|grid/.test(getComputedStyle(parent).display))
      overflowing.push([parent, parent.scrollHeight]);
  }
  if (!overflowing.length) return;
  setDefault(false);
  const helps = overflowing.some(
    ([parent, before]) => parent.scrollHeight < before && parent.scrollHeight <= parent.clientHeight + 1,
  );
  if (!helps || !element.clientHeight) setDefault(true);
}
