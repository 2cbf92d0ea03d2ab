// When the view follows the graph, and when it holds still.

import { expect } from '@open-wc/testing';
import { grid, randomTree } from '../../demo/generators.js';
import { loadDataset } from '../support/datasets.js';
import { shownText } from '../support/drawn-text.js';
import { cross, press, viewOf } from '../support/exploring.js';
import { attach, create, frames, mount, mountStill, onPage, part, record, until, urlOf } from '../support/graph.js';
import { itOutsideWebKit, mouse, touch } from '../support/input.js';
import { firstNodes, treeWith } from '../support/stability.js';

const set = (graph, options) => Object.assign(graph, options).whenSettled();
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const OUTSIDE = { x: 795, y: 595 };

function outOfView(graph, nodes = graph.nodes) {
  const isOut = ({ x, y }) => x < 0 || y < 0 || x > graph.offsetWidth || y > graph.offsetHeight;
  return nodes.filter(({ x, y }) => isOut(graph.graph2ScreenCoords(x, y))).length;
}

/** The farthest that a node is drawn from `point`, in any frame from now on. */
function watchStray(graph, node, point = onPage(graph, node)) {
  const stray = { most: 0 };
  graph.addEventListener(
    'render-frame-post',
    () => (stray.most = Math.max(stray.most, gap(onPage(graph, node), point))),
  );
  return stray;
}

/** A click whose event gives this time, so that the speed of the machine does not decide what is a double click. */
async function clickAt(point, time) {
  const stamp = (event) => Object.defineProperty(event, 'timeStamp', { value: time });
  window.addEventListener('pointerup', stamp, { capture: true, once: true });
  await mouse.click(point);
}

/** A layout that moves every node when their count changes. */
const shifting = {
  name: 'shifting',
  run: ({ nodes }) => ({
    x: nodes.map(({ id }) => 20 * id + 9 * nodes.length),
    y: nodes.map(({ id }) => 30 * (id % 5)),
  }),
};

/** A tree that shows the children of a node when that is clicked. */
async function foldingTree(options) {
  const data = randomTree(40);
  const parentOf = new Map(data.links.map(({ source, target }) => [source, target]));
  const open = new Set([0]);
  const shows = (id) => !id || (open.has(parentOf.get(id)) && shows(parentOf.get(id)));
  const graph = await mount({ data, nodeFilter: ({ id }) => shows(id), width: 780, height: 500, ...options });
  graph.addEventListener('node-click', ({ detail: { node } }) => {
    if (!open.delete(node.id)) open.add(node.id);
    graph.nodeFilter = ({ id }) => shows(id);
  });
  return graph;
}

afterEach(() => mouse.move(OUTSIDE));

describe('what the user acts on', () => {
  for (const [name, options] of Object.entries({
    'the default layout': {},
    'a diagram': { layout: 'layered', nodeShape: 'text' },
    'a DAG mode': { dagMode: 'bu' },
  })) {
    it(`keeps its place on screen in every frame, in ${name}`, async () => {
      const graph = await foldingTree(options);
      const node = graph.getNode(1);
      const { k } = viewOf(graph);
      const stray = watchStray(graph, node);
      const shown = [];
      for (let i = 0; i < 2; i++) {
        await mouse.click(onPage(graph, node));
        await graph.whenSettled();
        shown.push(graph.getData({ shown: true }).nodes.length);
      }
      expect(shown[0]).to.be.above(shown[1]);
      expect(stray.most).to.be.below(0.5);
      expect(graph.zoom()).to.equal(k);
    });
  }

  itOutsideWebKit('does so under a finger, and in a view that was zoomed', async () => {
    const graph = await foldingTree({ layout: shifting });
    const node = graph.getNode(1);
    await graph.zoom(1.2 * graph.zoom()).whenSettled();
    const [{ x }, stray] = [node, watchStray(graph, node)];
    await touch.tap(onPage(graph, node));
    await until(() => node.x !== x);
    await graph.whenSettled();
    expect(stray.most).to.be.below(0.5);
  });

  it('does so for the keyboard', async () => {
    const graph = await foldingTree({ layout: shifting });
    graph.focusNode(1, 0).resetView().focus();
    await graph.whenSettled();
    const [{ x }, stray] = [graph.getNode(1), watchStray(graph, graph.getNode(1))];
    await press('Enter');
    await graph.whenSettled();
    expect(graph.getNode(1).x).not.to.equal(x);
    expect(stray.most).to.be.below(0.5);
  });

  it('gets a double click, although the first click opens the details', async () => {
    const graph = await mount({ data: randomTree(30), details: true, width: 780, height: 500 });
    const doubles = record(graph, 'node-double-click');
    const [left, right] = [1, -1].map((side) => graph.nodes.reduce((a, b) => (side * b.x < side * a.x ? b : a)));
    const view = viewOf(graph);
    for (const node of [left, right]) {
      const point = onPage(graph, node);
      await clickAt(point, 0);
      await graph.whenSettled();
      await clickAt(point, 120);
      await press('Escape');
    }
    expect(doubles.map(({ node }) => node)).to.eql([left, right]);
    expect(viewOf(graph)).to.eql(view);
  });

  it('does not move for the details while the first layout runs', async () => {
    const data = cross();
    for (const node of data.nodes) Object.assign(node, { fx: node.x, fy: node.y });
    const graph = create({ data, details: true, d3AlphaDecay: 1e-6, cooldownTicks: 1e7, width: 640, height: 300 });
    await until(() => part(graph, 'canvas') && graph.selectable && graph.zoom() > 1);
    const view = viewOf(graph);
    await mouse.click(onPage(graph, graph.getNode('mid')));
    await until(() => part(graph, 'details')?.offsetWidth);
    await frames(3);
    expect(viewOf(graph)).to.eql(view);
  });

  it('is joined by its neighbours from a server, while the others make little room', async () => {
    const all = await loadDataset('miserables');
    const around = (...ids) => {
      const links = all.links.filter(({ source, target }) => ids.includes(source) || ids.includes(target));
      const ends = new Set(links.flatMap(({ source, target }) => [source, target]));
      return { links, nodes: all.nodes.filter(({ id }) => ends.has(id)) };
    };
    const graph = await mount({ data: around('Myriel', 'Fantine'), width: 780, height: 500 });
    const [old, node] = [graph.nodes, graph.getNode('Valjean')];
    const before = old.map((node) => onPage(graph, node));
    await mouse.click(onPage(graph, node));
    await frames(3);
    await set(graph, { data: around('Myriel', 'Fantine', 'Valjean') });
    const moves = old.map((node, i) => gap(onPage(graph, node), before[i]));
    expect(graph.nodes.length).to.be.above(1.5 * old.length);
    expect(moves[old.indexOf(node)]).to.be.below(0.5);
    expect(Math.max(...moves)).to.be.below(40);
    for (const id of ['Javert', 'Gavroche']) {
      await mouse.click(onPage(graph, graph.getNode(id)));
      await set(graph, { data: around('Myriel', 'Fantine', 'Valjean', 'Javert', id) });
    }
    const gaps = graph.nodes.flatMap((a, i) => graph.nodes.slice(0, i).map((b) => gap(a, b)));
    expect(Math.min(...gaps)).to.be.at.least(2 * graph.nodeRelSize);
  });

  for (const layout of ['force', 'layered']) {
    it(`stays where an editor adds it, and so do the others, in ${layout}`, async () => {
      const graph = await mount({ data: randomTree(12), layout, width: 780, height: 500 });
      graph.addEventListener('background-click', ({ detail: { x, y } }) =>
        graph.patch({ add: { nodes: [{ id: 'new', x, y }], links: [{ source: 'new', target: 0 }] } }),
      );
      const point = { x: 760, y: 30 };
      const view = viewOf(graph);
      await mouse.click(point);
      await graph.whenSettled();
      expect(gap(onPage(graph, graph.getNode('new')), point)).to.be.below(1);
      expect(viewOf(graph)).to.eql(view);
    });

    it(`is still under the pointer when it is a group's label, in ${layout}`, async () => {
      const graph = await mount({ data: randomTree(40), layout, nodeGroup: 'group', width: 780, height: 500 });
      graph.groupLabel = (group) => `Team ${group}`;
      const toggles = record(graph, 'group-toggle');
      const [a, , c] = (await shownText(graph)).find(({ text }) => text === 'Team 1').corners;
      const { x, y } = graph.getBoundingClientRect();
      const point = { x: x + (a.x + c.x) / 2, y: y + (a.y + c.y) / 2 };
      const before = graph.nodes.map((node) => onPage(graph, node));
      for (const time of [0, 1000]) {
        await clickAt(point, time);
        await graph.whenSettled();
      }
      expect(toggles.map(({ collapsed }) => collapsed)).to.eql([true, false]);
      expect(Math.max(...graph.nodes.map((node, i) => gap(onPage(graph, node), before[i])))).to.be.below(0.5);
    });
  }

  it('stays when the page opens a sidebar for it, on either side', async () => {
    for (const marginLeft of ['0', '150px']) {
      const graph = await mount({ data: cross(), cooldownTicks: 0 });
      graph.addEventListener('node-click', () => Object.assign(graph.style, { width: '250px', marginLeft }));
      const point = onPage(graph, graph.getNode('mid'));
      await mouse.click(point);
      await graph.whenSettled();
      expect(gap(onPage(graph, graph.getNode('mid')), point)).to.be.below(0.5);
      graph.remove();
    }
  });

  it('gives way to a move by the program', async () => {
    const graph = await foldingTree({ layout: 'layered', nodeShape: 'text' });
    graph.addEventListener('node-click', () => graph.centerAt(7, 8));
    await mouse.click(onPage(graph, graph.getNode(1)));
    await graph.whenSettled();
    expect(graph.centerAt()).to.eql({ x: 7, y: 8 });
  });
});

describe('a view that was held', () => {
  it('follows the graph again once the user has turned to something else, and only at the next change', async () => {
    const data = randomTree(120);
    const graph = await mount({ data: firstNodes(data, 20) });
    await mouse.click(onPage(graph, graph.nodes[0]));
    await set(graph, { data: firstNodes(data, 60) });
    const held = viewOf(graph);
    expect(outOfView(graph)).to.be.above(0);
    await mouse.click(OUTSIDE);
    await set(graph, { nodeColor: 'red' });
    expect(viewOf(graph)).to.eql(held);
    await set(graph, { data });
    expect(outOfView(graph)).to.equal(0);
  });

  it('does not hold the first layout back', async () => {
    const graph = attach(Object.assign(document.createElement('force-graph'), { width: 400, height: 300 }));
    Object.assign(graph, { data: randomTree(60), linkDistance: 200, d3AlphaDecay: 1e-6 });
    await until(() => graph.nodes[0].vx);
    await mouse.click({ x: 20, y: 20 });
    await set(graph, { linkDistance: 400, d3AlphaDecay: 0.1 });
    expect(outOfView(graph)).to.equal(0);
  });
});

it('a view that glides to fit comes to rest when the graph is emptied meanwhile', async () => {
  const graph = await mount({ data: randomTree(20) });
  const zooms = record(graph, 'zoom');
  graph.data = randomTree(60);
  await until(() => zooms.length);
  await set(graph, { data: { nodes: [] } });
  expect(graph.getGraphBbox()).to.equal(null);
});

describe('a new picture', () => {
  async function zoomedIn(options) {
    const graph = await mount({ data: randomTree(36), ...options });
    await mouse.wheel({ x: 30, y: 30 }, -1000);
    await graph.whenSettled();
    expect(outOfView(graph)).to.be.above(10);
    return graph;
  }

  for (const [name, [start, change]] of Object.entries({
    'other data with the same ids': [{}, { data: grid(6) }],
    'another file': [{}, { src: urlOf('source,target\na,b\nb,c') }],
    'other names': [
      { data: treeWith(36, ({ id }) => ({ name: `Station ${id}` })) },
      { data: treeWith(36, ({ id }) => ({ name: `Step ${id}` })) },
    ],
    'another file that is a part of the first': [{}, { src: urlOf(JSON.stringify(randomTree(6))) }],
    'another direction': [{ layout: 'layered' }, { layoutDirection: 'lr' }],
    'another layout': [{}, { layout: 'layered' }],
    'another DAG mode': [{ dagMode: 'td' }, { dagMode: 'radialout' }],
  })) {
    it(`is fitted, for ${name}`, async () => {
      const graph = await zoomedIn(start);
      await set(graph, change);
      expect(outOfView(graph)).to.equal(0);
    });
  }

  it('is none while the data is a later state of the same, also after a pause with none', async () => {
    const graph = await zoomedIn();
    const view = viewOf(graph);
    for (const data of [randomTree(90), randomTree(8), randomTree(36), { nodes: [] }, randomTree(36)]) {
      await set(graph, { data });
      expect(viewOf(graph)).to.eql(view);
    }
    await set(graph, { data: { nodes: [] } });
    await set(graph, { data: grid(6) });
    expect(outOfView(graph)).to.equal(0);
  });

  it('keeps the view that the program sets along with it', async () => {
    const graph = await zoomedIn();
    await set(graph.zoom(5), { data: grid(6) });
    expect(graph.zoom()).to.equal(5);
    graph.src = urlOf('source,target\na,b\nb,c');
    await graph.zoom(7).whenSettled();
    expect([graph.nodes.length, graph.zoom()]).to.eql([3, 7]);
  });
});

describe('the way back', () => {
  const button = (graph) => part(graph, 'reset-view');

  it('shows whenever no node is in view, and fits the graph', async () => {
    const graph = await mountStill({ data: cross(), messages: { resetView: '<b>Back</b>' } });
    expect(button(graph)).to.equal(null);
    await graph.centerAt(900, 0).whenSettled();
    expect(button(graph).textContent).to.equal('<b>Back</b>');
    const { x, y, width, height } = button(graph).getBoundingClientRect();
    await mouse.click({ x: x + width / 2, y: y + height / 2 });
    await graph.whenSettled();
    expect([outOfView(graph), button(graph)]).to.eql([0, null]);

    await graph.zoom(8).centerAt(150, 110).whenSettled();
    await set(graph, { nodeFilter: ({ id }) => id !== 'loose' });
    graph.focus();
    await press('Tab', 'Enter');
    await graph.whenSettled();
    expect([button(graph), graph.shadowRoot.activeElement]).to.eql([null, part(graph, 'canvas')]);
  });

  it('is not offered where there is nothing to see', async () => {
    expect(button(await mountStill({ data: cross(), nodeVisibility: false }))).to.equal(null);
  });
});

describe('a drag that begins and ends between two frames', () => {
  it('moves the node that was just clicked, and not the view', async () => {
    const graph = await mountStill({ data: cross() });
    const node = graph.getNode('mid');
    const from = onPage(graph, node);
    const send = (type, dx) => {
      const init = { clientX: from.x + dx, clientY: from.y, isPrimary: true, bubbles: true, composed: true };
      part(graph, 'canvas').dispatchEvent(new PointerEvent(type, init));
    };
    await mouse.click(from);
    graph.d3ReheatSimulation();
    // Real events cannot be kept within one frame.
    send('pointerdown', 0);
    send('pointermove', 30);
    send('pointerup', 30);
    await graph.whenSettled();
    expect(onPage(graph, node).x).to.be.closeTo(from.x + 30, 0.1);
  });
});

describe('a cancelled double click', () => {
  it('leaves a pin in place, and a group collapsed', async () => {
    const data = cross();
    Object.assign(data.nodes[0], { fx: 0, fy: 0 });
    data.nodes[2].team = data.nodes[5].team = 'T';
    const graph = await mountStill({ data, pinOnDrag: true, nodeGroup: 'team', collapsedGroups: ['T'] });
    const state = () => [graph.getNode('mid').fx, graph.collapsedGroups.length];
    const cancel = (event) => event.preventDefault();
    const clickBoth = async () => {
      for (const point of [{ x: 0, y: 0 }, graph.getLayout().groups[0]]) await mouse.doubleClick(onPage(graph, point));
    };
    graph.addEventListener('node-double-click', cancel);
    await clickBoth();
    expect(state()).to.eql([0, 1]);
    graph.removeEventListener('node-double-click', cancel);
    await clickBoth();
    expect(state()).to.eql([undefined, 0]);
  });
});
