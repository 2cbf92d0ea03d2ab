// Labels that are HTML, an element or JSX. Few labels need the sanitiser, so this loads on demand.

import DOMPurify from 'dompurify';
import type { Fields } from '../graph/types.js';

const SVG = 'http://www.w3.org/2000/svg';
/** SVG attributes that keep their camel case. The others are written with hyphens. */
const CAMEL_CASE_ATTRIBUTE = /^(viewBox|preserveAspectRatio|pathLength|gradient|pattern|marker[WHU]|ref[XY]|stdDev)/;

const hyphenate = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const isJsx = (value: unknown): value is Fields => !!(value as Fields | null)?.props && 'type' in (value as Fields);

function sanitize(html: string | Node): DocumentFragment {
  // The label lies in the page's DOM, where a style sheet would reach everything.
  const options = { RETURN_DOM_FRAGMENT: true as const, FORBID_TAGS: ['style'] };
  return DOMPurify.sanitize(html, options) ?? document.createDocumentFragment();
}

function setProp(element: HTMLElement | SVGElement, name: string, value: unknown): void {
  if (value == null || value === false || /^(on[A-Z]|(children|key|ref)$)/.test(name)) return;
  if (name === 'dangerouslySetInnerHTML') element.append(sanitize(String((value as Fields).__html)));
  else if (name === 'style' && typeof value === 'object') {
    for (const [key, given] of Object.entries(value)) {
      // As in `force-graph`, and unlike in React, a number gets no unit.
      element.style.setProperty(key.startsWith('--') ? key : hyphenate(key), given);
    }
  } else if (name === 'className') element.setAttribute('class', String(value));
  else {
    const hyphenated = element.namespaceURI === SVG && !CAMEL_CASE_ATTRIBUTE.test(name);
    element.setAttribute(hyphenated ? hyphenate(name) : name, String(value));
  }
}

/** Renders JSX once, without React. Components run, but their hooks cannot. `compat/react` uses a portal instead. */
function appendJsx(parent: Element | DocumentFragment, child: unknown): void {
  if (child == null || typeof child === 'boolean') return;
  if (Array.isArray(child)) return child.forEach((item) => appendJsx(parent, item));
  if (!isJsx(child)) return parent.append(String(child));
  const { type, props } = child;
  if (typeof type === 'function') {
    return appendJsx(parent, type.prototype?.render ? new type(props).render() : type(props));
  }
  // `memo` and `forwardRef` wrap a component. Anything else, such as a fragment, stands for its children.
  if (typeof type !== 'string') {
    const inner = type?.type ?? type?.render;
    return appendJsx(parent, inner ? { type: inner, props } : props.children);
  }
  const inSvg = type === 'svg' || ((parent as Element).namespaceURI === SVG && parent.nodeName !== 'foreignObject');
  const element = inSvg ? document.createElementNS(SVG, type) : document.createElement(type);
  for (const [name, value] of Object.entries(props)) setProp(element, name, value);
  appendJsx(element, props.children);
  parent.append(element);
}

/** The DOM of a label, in which no script runs. An element is copied, so that it stays where the program has it. */
export function toContent(label: unknown): DocumentFragment | undefined {
  let content = document.createDocumentFragment();
  if (isJsx(label)) appendJsx(content, label);
  else content = sanitize(typeof (label as Node).cloneNode === 'function' ? (label as Node) : String(label));
  return content.hasChildNodes() ? content : undefined;
}
