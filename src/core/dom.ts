import { SVG_NAMESPACE } from '../render/xml.js';

/** An element of the shadow DOM. `names` are its classes, and its parts for `::part()`. */
export function createPart<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  names: string,
  parent?: Element,
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = names;
  element.setAttribute('part', names);
  parent?.append(element);
  return element;
}

/** A line drawing of 16 × 16 px in the colour of the text, which screen readers skip. `outline` is SVG path data. */
export function createIcon(outline: string): SVGSVGElement {
  const icon = document.createElementNS(SVG_NAMESPACE, 'svg');
  icon.ariaHidden = 'true';
  icon.setAttribute('viewBox', '0 0 16 16');
  icon.style.cssText =
    'flex:none;width:16px;height:16px;fill:none;stroke:currentcolor;stroke-width:1.6;stroke-linecap:round;stroke-linejoin:round';
  icon.appendChild(document.createElementNS(SVG_NAMESPACE, 'path')).setAttribute('d', outline);
  return icon;
}

export function prefersReducedMotion(): boolean {
  return !!globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches;
}

/** Marks a template as CSS, for editors and formatters. */
export const css: typeof String.raw = String.raw;

/** Unlike `instanceof`, this also holds for the nodes of other windows. */
export function isDomNode(value: unknown): value is Node {
  return typeof (value as Node | null)?.cloneNode === 'function';
}

/** The parent in the flat tree, which leads through slots and shadow roots. */
export function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
}
