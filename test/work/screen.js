import { expect } from '@open-wc/testing';
import { clickOn, middleOf, parts } from '../plugins/auto/support.js';
import { press } from '../support/exploring.js';
import { mountStill, onPage, part, until } from '../support/graph.js';
import { mouse, touch } from '../support/input.js';

export { clickOn, focusedIn, middleOf, parts, texts, violationsIn } from '../plugins/auto/support.js';

const SIZE = { style: 'width: 760px; height: 520px' };

/** A still graph at zoom 1, in an element with room for panels. */
export const open = (properties, parent) => mountStill(properties, SIZE, parent);

export function deepFreeze(value) {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** Two teams side by side. It is frozen, so any write to it throws. */
export const people = () =>
  deepFreeze({
    nodes: [
      { id: 'a', name: 'Ada', team: 'red', x: -220, y: -60 },
      { id: 'b', name: 'Bo', team: 'red', x: -120, y: -60 },
      { id: 'c', name: 'Cy', team: 'red', x: -170, y: 40 },
      { id: 'd', name: 'Di', team: 'blue', x: 20, y: -60 },
      { id: 'e', name: 'Ed', team: 'blue', x: 120, y: -60 },
      { id: 'f', name: 'Flo', team: 'blue', x: 70, y: 40 },
    ].map((node) => ({ ...node, val: 6 })),
    links: ['ab', 'bc', 'bd', 'de'].map(([source, target]) => ({ source, target })),
  });

export const EMPTY_SPOT = { x: -50, y: 150 };

/** Where a node, or the middle between two, lies in the page. */
export function at(graph, id, other = id) {
  const [a, b] = [id, other].map((end) => graph.getNode(end));
  return onPage(graph, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
}

export const type = (text) => press(...text);

export const itemsOf = (graph) => parts(graph, 'menu-item').map(({ textContent }) => textContent);

export async function openMenu(graph, point) {
  await mouse.click(point, 'right');
  await until(() => part(graph, 'menu'));
}

export async function choose(graph, point, label) {
  await openMenu(graph, point);
  expect(itemsOf(graph)).to.include(label);
  await clickOn(parts(graph, 'menu-item')[itemsOf(graph).indexOf(label)]);
  await graph.whenSettled();
}

export async function swipe(from, to) {
  await touch.start(from);
  for (const share of [0.3, 0.6, 1])
    await touch.move({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
  await touch.end();
}

/** The point at a share of an element's width. */
export function along(element, share) {
  const { x, width } = element.getBoundingClientRect();
  return { x: x + share * width, y: middleOf(element).y };
}

/** Undoes all, and gives the number of steps. */
export async function undoAll(graph) {
  let count = 0;
  while (await graph.undo()) count++;
  await graph.whenSettled();
  return count;
}
