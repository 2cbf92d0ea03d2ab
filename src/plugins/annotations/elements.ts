import { SVG_NAMESPACE } from '../../plugin.js';
import { linesOf } from './markup.js';
import type { Shape } from './resolver.js';

/** The shape that each element shows now. */
export const shapeOf = new WeakMap<Element, Shape>();

function createElement(name: string, text?: string): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, name);
  if (text) element.textContent = text;
  return element;
}

function createText(shape: Shape): (Element | string)[] {
  const lines = linesOf(shape).map(({ text, attributes }) => {
    if (!attributes) return text;
    const line = createElement('tspan', text);
    for (const name in attributes) line.setAttribute(name, String(attributes[name]));
    return line;
  });
  return shape.title ? [createElement('title', shape.title), ...lines] : lines;
}

/** Writes only what has changed. */
function updateElement(element: Element, shape: Shape): void {
  const before = shapeOf.get(element);
  const { attributes, title, text, children } = shape;
  for (const name in before?.attributes) if (attributes[name] === undefined) element.removeAttribute(name);
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined && value !== before?.attributes[name]) element.setAttribute(name, String(value));
  }
  const linesMoved = text?.includes('\n') && attributes.x !== before?.attributes.x;
  if (title !== before?.title || text !== before?.text || linesMoved) {
    for (const child of [...element.childNodes]) if (!shapeOf.has(child as Element)) child.remove();
    element.prepend(...createText(shape));
  }
  if (children.length || before?.children.length) updateElements(element, children);
  shapeOf.set(element, shape);
}

/** A shape keeps its element for as long as it keeps its key and its tag, and so its focus and its transitions. */
export function updateElements(parent: Element, shapes: readonly Shape[]): void {
  const keyOf = ({ tag, key }: Shape): string => tag + key;
  const wanted = new Set(shapes.map(keyOf));
  const kept = new Map<string, Element>();
  for (const element of [...parent.children]) {
    const shape = shapeOf.get(element);
    if (shape && wanted.has(keyOf(shape))) kept.set(keyOf(shape), element);
    else if (shape) element.remove();
  }
  let [next = null]: Iterable<Element | null> = kept.values();
  for (const shape of shapes) {
    const element = kept.get(keyOf(shape)) ?? createElement(shape.tag);
    updateElement(element, shape);
    if (element === next) next = element.nextElementSibling;
    else parent.insertBefore(element, next);
  }
}
