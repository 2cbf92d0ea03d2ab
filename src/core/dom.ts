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
