import { expect } from '@open-wc/testing';
import { part } from '../support/graph.js';

export { clickOn, focusedIn, linksOf, middleOf, parts, texts, violationsIn } from '../plugins/auto/support.js';

const TEAMS = ['Engineering', 'Sales and marketing', 'Support', 'Legal', 'Research', 'Design', 'Finance', 'People'];

/** Nodes on a grid of 5 × 4, each linked to the next. */
export const staff = () => ({
  nodes: Array.from({ length: 20 }, (_, id) => ({
    id,
    name: `Person ${id}`,
    team: TEAMS[id % TEAMS.length],
    x: 50 * (id % 5),
    y: 50 * Math.floor(id / 5),
  })),
  links: Array.from({ length: 19 }, (_, source) => ({ source, target: source + 1 })),
});

/** A plug-in that shows a box of a fixed size. */
export const outsider = (name, corner, width, height) => ({
  name,
  setup(host) {
    const panel = Object.assign(document.createElement('div'), { className: 'panel', part: name, textContent: name });
    panel.style.cssText = `width: ${width}px; height: ${height}px`;
    host.addPanel(panel, corner);
  },
});

export const isShown = (element) => !!element?.offsetWidth;

/** The panels and buttons that are shown, with their boxes in the page. */
export const shownPanels = (graph) =>
  [...graph.shadowRoot.querySelectorAll('.corner > *')]
    .filter(isShown)
    .map((element) => ({ element, name: element.getAttribute('part'), box: element.getBoundingClientRect() }));

export const covers = ({ left, top, right, bottom }, { x, y }) => x >= left && x <= right && y >= top && y <= bottom;

/** The button of a panel that is folded away. */
export function buttonOf(graph, name) {
  const before = part(graph, name).previousElementSibling;
  return before?.matches('[part~="panel-toggle"]') ? before : null;
}

/** The panels lie apart, inside the element, and on less than half of it. */
export function expectTidy(graph, when = '') {
  const whole = graph.getBoundingClientRect();
  const panels = shownPanels(graph);
  const faults = panels.flatMap(({ name, box }, i) => {
    const isInside = covers(whole, { x: box.left, y: box.top }) && covers(whole, { x: box.right, y: box.bottom });
    const touches = ({ box: other }) =>
      box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom;
    const under = panels.slice(0, i).filter(touches);
    return [...(isInside ? [] : [`${name} leaves the element`]), ...under.map((other) => `${name} on ${other.name}`)];
  });
  const share = panels.reduce((sum, { box }) => sum + box.width * box.height, 0) / (whole.width * whole.height);
  if (share > 0.51) faults.push(`they cover ${share}`);
  expect(faults, `${whole.width} × ${whole.height} ${when}`).to.eql([]);
}
