// What must hold after every step, whatever is switched on. `model` says what the steps so far should have led to.

import { expect } from '@open-wc/testing';
import { covers, expectTidy, isShown, parts, shownPanels, texts } from '../panels/support.js';
import { shownText } from '../support/drawn-text.js';
import { depthIn } from '../support/geometry.js';
import { onPage, part } from '../support/graph.js';

export const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** The nodes of the data that pass the filter, by the model's own reckoning. */
export const passing = (graph) => graph.nodes.filter((node) => graph.nodeFilter === true || graph.nodeFilter(node));

/** The nodes in the picture: those that pass and are in no collapsed group, and the groups' own. */
export function shownNodes(graph) {
  const single = passing(graph).filter(({ team }) => !graph.collapsedGroups.includes(team));
  return [...single, ...(graph.getLayout().groups ?? [])];
}

export function isInSight(graph, node) {
  const point = onPage(graph, node);
  return covers(graph.getBoundingClientRect(), point) && !shownPanels(graph).some(({ box }) => covers(box, point));
}

function checkPositions(graph, model) {
  const picture = shownNodes(graph).map(({ id, x, y }) => ({ id, x, y }));
  expect(picture.every(({ x, y }) => Number.isFinite(x + y))).to.equal(true, 'finite positions');
  const state = JSON.stringify(model.state);
  if (model.pictures.has(state)) expect(picture, `the earlier picture of ${state}`).to.eql(model.pictures.get(state));
  model.pictures.set(state, picture);
  for (const { id, x, y } of picture.filter(({ id }) => model.placed.has(id))) {
    expect(gap({ x, y }, model.placed.get(id)), `the way of ${id} from where it was put`).to.be.below(1e-6);
  }
}

function checkView(graph) {
  const box = graph.getBoundingClientRect();
  const outside = ({ x, y }) => Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom);
  const nearest = Math.min(...shownNodes(graph).map((node) => outside(onPage(graph, node))));
  const offered = isShown(part(graph, 'reset-view'));
  // In between, a large node may reach into the view.
  if (nearest < 0) expect(offered, 'a way back while a node is in view').to.equal(false);
  else if (nearest > 40 * graph.zoom()) expect(offered, 'a way back from an empty canvas').to.equal(true);
}

function checkGroups(graph, model) {
  // Nothing moves a pin out of a group.
  if (model.placed.size && graph.pinOnDrag) return;
  const groups = graph.getGroups();
  for (const group of groups) {
    const strangers = shownNodes(graph).filter(({ id, team }) => team !== group.id && id !== `group:${group.id}`);
    const deepest = Math.max(...strangers.map((node) => depthIn(group.outline, node)));
    expect(deepest, `the depth of a stranger in ${group.id}`).to.be.below(0);
  }
}

async function checkSummaries(graph) {
  const nodes = passing(graph);
  if (graph.legend) {
    const counts = parts(graph, 'legend-count').map(({ textContent }) => +textContent);
    const kinds = Map.groupBy(nodes, ({ kind }) => kind);
    expect(counts.sort(), 'the legend').to.eql([...kinds.values()].map(({ length }) => length).sort());
  }
  const drawn = (await shownText(graph)).map(({ text }) => text);
  expect(drawn.filter((text) => /group:|undefined|NaN/.test(text))).to.eql([]);

  const passes = (link) => graph.linkFilter === true || graph.linkFilter(link);
  const links = graph.links.filter(
    (link) => nodes.includes(link.source) && nodes.includes(link.target) && passes(link),
  );
  const endOf = ({ id, team }) => (graph.collapsedGroups.includes(team) ? team : id);
  const bundles = Map.groupBy(links, ({ source, target }) => [endOf(source), endOf(target)].sort().join());
  for (const [ends, bundle] of bundles) {
    if (bundle.length < 2 || !graph.collapsedGroups.some((team) => ends.includes(team))) continue;
    for (const { rps } of bundle) expect(drawn, `the links ${ends}`).not.to.include(`${rps} rps`);
  }

  const selected = graph.selection.length === 1 && graph.getNode(graph.selection[0]);
  if (graph.details && shownNodes(graph).includes(selected)) {
    const own = links.filter(({ source, target }) => source === selected || target === selected);
    const listed = texts(graph, 'details-node').reduce((sum, text) => sum + +(/(\d) links$/.exec(text)?.[1] ?? 1), 0);
    expect(listed, `the links in the details of ${selected.id}`).to.equal(own.length);
  }
}

export async function checkRules(graph, model) {
  await graph.whenSettled();
  checkPositions(graph, model);
  checkView(graph);
  checkGroups(graph, model);
  expectTidy(graph);
  await checkSummaries(graph);
}
