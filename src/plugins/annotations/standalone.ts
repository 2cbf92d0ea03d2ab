// The annotations as a browser shows them, with what the page's CSS adds: their markup, and their size.

import { escapeXml, SVG_NAMESPACE, xmlTag, type Attributes } from '../../plugin.js';
import { ATTRIBUTE_OF } from './values.js';
import { LEFT_OUT } from './markup.js';

const STYLES = [...ATTRIBUTE_OF.values()].filter((name) => !/^(cursor|pointer-events)$/.test(name));
const NOT_INHERITED = /^(opacity|vector-effect|filter|display|text-decoration)$/;

/** The computed values hold what the page's CSS gave. An element in no document has none. */
function stylesOf(element: Element): Attributes {
  const computed = getComputedStyle(element);
  const valueOf = (name: string): string | undefined =>
    computed.getPropertyValue(name === 'text-decoration' ? 'text-decoration-line' : name) ||
    (element.getAttribute(name) ?? undefined);
  return Object.fromEntries(STYLES.map((name) => [name, valueOf(name)]));
}

function markupOf(node: Node, parent: Attributes, root: Attributes): string {
  if (!(node instanceof Element)) return node instanceof Text ? escapeXml(node.data) : '';
  const styles = node.localName === 'title' ? {} : stylesOf(node);
  if (styles.display === 'none') return '';
  const attributes: Attributes = {};
  for (const { name, value } of node.attributes) {
    if (!LEFT_OUT.test(name)) attributes[name === 'href' ? 'xlink:href' : name] = value;
  }
  for (const name in styles) {
    const implied = name === 'display' || styles[name] === (NOT_INHERITED.test(name) ? root : parent)[name];
    attributes[name] = implied ? undefined : styles[name];
  }
  return xmlTag(node.localName, attributes, childMarkup(node, styles, root));
}

function childMarkup(element: Element, styles: Attributes, root: Attributes): string {
  return [...element.childNodes].map((child) => markupOf(child, styles, root)).join('');
}

/** `defaults` apply where the page gives nothing. */
export function toMarkup(group: SVGGElement, defaults: Attributes): string {
  const styles = stylesOf(group);
  const content = childMarkup(group, styles, stylesOf(group.ownerSVGElement!));
  for (const name in defaults) styles[name] ??= defaults[name];
  // An element that is hidden is still exported.
  return content && xmlTag('g', { ...styles, visibility: undefined, display: undefined }, content);
}

/** What is not displayed has no box, so then a copy is measured. */
export function measure(group: SVGGElement): DOMRect {
  if (group.ownerSVGElement!.getClientRects().length) return group.getBBox();
  const holder = document.createElementNS(SVG_NAMESPACE, 'svg');
  const copy = holder.appendChild(group.cloneNode(true) as SVGGElement);
  holder.style.position = 'fixed';
  document.documentElement.append(holder);
  const box = copy.getBBox();
  holder.remove();
  return box;
}
