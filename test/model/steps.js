// The things that a user or a program may do. Each step checks what it alone promises, and updates the model.

import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { seededRandom } from '../../demo/generators.js';
import { shownText } from '../support/drawn-text.js';
import { depthIn } from '../support/geometry.js';
import { onPage, part, pickAt } from '../support/graph.js';
import { mouse } from '../support/input.js';
import { clickOn, covers, isShown, shownPanels } from '../panels/support.js';
import { gap, isInSight, passing, shownNodes } from './rules.js';

const TEAMS = ['red', 'green', 'blue', 'gold'];
const OUTSIDE = { x: 795, y: 595 };

/** Four teams, mostly linked within. Each link has a number of its own, and some nodes have no kind. */
export function services(seed) {
  const random = seededRandom(seed);
  const nodes = Array.from({ length: 24 }, (_, i) => ({
    id: `n${i}`,
    rank: i,
    team: TEAMS[i % 4],
    kind: ['app', 'store', 'queue', undefined, 'app'][i % 5],
  }));
  const earlier = (i) =>
    i < 4 || random() < 0.25 ? Math.floor(random() * i) : (i % 4) + 4 * Math.floor(random() * (i >> 2));
  const ends = nodes.slice(1).flatMap(({ rank }) => (rank % 3 ? [rank] : [rank, rank]).map((i) => [i, earlier(i)]));
  return { nodes, links: ends.map(([from, to], i) => ({ source: `n${from}`, target: `n${to}`, rps: 100 + i })) };
}

export const SETTINGS = {
  nodeFilter: [undefined, ({ rank }) => rank % 3, ({ rank }) => rank < 14],
  linkFilter: [undefined, ({ rps }) => rps % 4],
  collapsedGroups: [[], ['red'], ['red', 'blue'], TEAMS],
};

function choose(graph, model, name, choice) {
  model.state[name] = choice;
  graph[name] = SETTINGS[name][choice];
}

/** The program's changes come after the user has turned away from the element. */
const byProgram = (run) => async (graph, model) => {
  await mouse.click(OUTSIDE);
  await run(graph, model);
};

function startAfresh(model) {
  model.pictures.clear();
  model.placed.clear();
}

async function expectFitted(graph) {
  await graph.whenSettled();
  expect(shownNodes(graph).filter((node) => !isInSight(graph, node))).to.eql([], 'nodes out of sight');
}

/** A node of the data that the pointer can reach. */
function reachable(graph, pick) {
  const nodes = shownNodes(graph).filter((node) => isInSight(graph, node) && pickAt(graph, node)?.node === node);
  return nodes[pick % nodes.length];
}

const number = fc.nat(99);
const setting = fc.constantFrom(...Object.keys(SETTINGS));

const STEPS = {
  set: [
    fc.tuple(setting, number),
    (name, n) => byProgram((graph, model) => choose(graph, model, name, n % SETTINGS[name].length)),
  ],

  layout: [
    fc.tuple(fc.constantFrom('force', 'clusters', 'layered')),
    (layout) =>
      byProgram(async (graph, model) => {
        if (graph.layout === layout) return;
        // Only the simulation takes a dragged node back.
        Object.assign(graph.unpin(), { layout, pinOnDrag: layout !== 'layered' });
        startAfresh(model);
        await expectFitted(graph);
      }),
  ],

  open: [
    fc.tuple(number),
    (seed) =>
      byProgram(async (graph, model) => {
        const { nodes, links } = services(seed);
        const other = (id) => `${id}.${model.opened}`;
        model.opened++;
        graph.data = {
          nodes: nodes.map((node) => ({ ...node, id: other(node.id) })),
          links: links.map((link) => ({ ...link, source: other(link.source), target: other(link.target) })),
        };
        startAfresh(model);
        await expectFitted(graph);
      }),
  ],

  patch: [
    fc.tuple(number),
    (pick) =>
      byProgram((graph, model) => {
        const { id: target, team } = graph.nodes[pick % graph.nodes.length];
        const id = `added${model.serial++}`;
        graph.patch({
          add: { nodes: [{ id, team, rank: 1 }], links: [{ source: id, target, rps: 500 + model.serial }] },
        });
        model.pictures.clear();
      }),
  ],

  panel: [
    fc.tuple(fc.constantFrom('legend', 'search', 'details', 'controls', 'minimap')),
    (name) => byProgram((graph) => (graph[name] = !graph[name])),
  ],

  resize: [
    fc.tuple(fc.constantFrom(320, 390, 600, 780), fc.constantFrom(360, 560)),
    (width, height) => byProgram((graph) => Object.assign(graph, { width, height })),
  ],

  select: [
    fc.tuple(number),
    (pick) => byProgram((graph) => (graph.selection = [passing(graph).at(pick % passing(graph).length).id])),
  ],

  /** The page answers the click by changing a filter, or not at all. */
  click: [
    fc.tuple(number, fc.option(fc.nat(1))),
    (pick, linkFilter) => async (graph, model) => {
      const node = reachable(graph, pick);
      if (!node) return;
      const [point, zoom] = [onPage(graph, node), graph.zoom()];
      const answer = () => linkFilter === null || choose(graph, model, 'linkFilter', linkFilter);
      graph.addEventListener('node-click', answer, { once: true });
      await mouse.click(point);
      await graph.whenSettled();
      expect(gap(onPage(graph, node), point), `the way of the clicked ${node.id}`).to.be.below(1);
      expect([graph.zoom(), isInSight(graph, node)]).to.eql([zoom, true]);
    },
  ],

  /** Collapses `red` by its label, or expands it. */
  toggle: [
    fc.tuple(),
    () => async (graph, model) => {
      const label = (await shownText(graph)).find(({ text }) => text === 'red');
      if (!label || model.state.collapsedGroups > 1) return;
      const [[a, , c], box] = [label.corners, graph.getBoundingClientRect()];
      const point = { x: box.x + (a.x + c.x) / 2, y: box.y + (a.y + c.y) / 2 };
      const isFree = covers(box, point) && !shownPanels(graph).some(({ box }) => covers(box, point));
      if (!isFree || graph.pick(point.x - box.x, point.y - box.y)?.node || gap(point, model.lastToggle) < 25) return;
      const middle = () => {
        const own = shownNodes(graph).filter(({ id, team }) => team === 'red' || id === 'group:red');
        const mean = (axis) => own.reduce((sum, node) => sum + node[axis], 0) / own.length;
        return onPage(graph, { x: mean('x'), y: mean('y') });
      };
      const before = middle();
      await mouse.click((model.lastToggle = point));
      await graph.whenSettled();
      model.state.collapsedGroups ^= 1;
      expect(graph.collapsedGroups).to.eql(SETTINGS.collapsedGroups[model.state.collapsedGroups]);
      if (graph.layout !== 'layered' || !graph.collapsedGroups.length)
        return expect(gap(middle(), before), 'the way of the toggled group').to.be.below(1);
      const { outline } = graph.getGroups().find(({ id }) => id === 'red');
      const clicked = graph.screen2GraphCoords(point.x - box.x, point.y - box.y);
      expect(depthIn(outline, clicked), 'the depth of the pointer in the toggled box').to.be.above(0);
    },
  ],

  drag: [
    fc.tuple(number),
    (pick) => async (graph, model) => {
      await Object.assign(graph, { selection: [] }).whenSettled();
      const node = reachable(graph, pick);
      if (!node) return;
      const from = onPage(graph, node);
      await mouse.drag(from, { x: from.x + 24, y: from.y + 12 }, 2);
      model.placed.set(node.id, { x: node.x, y: node.y });
      model.pictures.clear();
    },
  ],

  wander: [
    fc.tuple(fc.constantFrom(0, 5000), fc.constantFrom(0.5, 6)),
    (x, zoom) => byProgram((graph) => graph.zoom(zoom).centerAt(x, 0)),
  ],

  goBack: [
    fc.tuple(),
    () => async (graph) => {
      if (!isShown(part(graph, 'reset-view'))) return;
      await clickOn(part(graph, 'reset-view'));
      await expectFitted(graph);
    },
  ],
};

const WEIGHTS = { set: 6, click: 3, toggle: 2, panel: 2 };

/** Gives `[name, ...values]`, which a failure prints. */
export const anyStep = fc.oneof(
  ...Object.entries(STEPS).map(([name, [values]]) => ({
    arbitrary: values.map((list) => [name, ...list]),
    weight: WEIGHTS[name] ?? 1,
  })),
);

export const runStep = ([name, ...values], graph, model) => STEPS[name][1](...values)(graph, model);
