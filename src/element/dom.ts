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
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}
