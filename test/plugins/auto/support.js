import axe from 'axe-core';
import { mouse } from '../../support/input.js';

export const parts = (graph, name) => [...graph.shadowRoot.querySelectorAll(`[part~="${name}"]`)];
export const texts = (graph, name) => parts(graph, name).map(({ textContent }) => textContent);
export const focusedIn = (graph) => graph.shadowRoot.activeElement;

export function middleOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

export const clickOn = (element) => mouse.click(middleOf(element));

/** Links from text such as `a-b b-c`. */
export const linksOf = (text, fields = {}) =>
  text.split(' ').map((pair) => ({ source: pair.split('-')[0], target: pair.split('-')[1], ...fields }));

export async function violationsIn(element) {
  const { violations } = await axe.run(element);
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`);
}
