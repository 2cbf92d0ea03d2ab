// Works on nested groups as a user does.

import { expect } from '@open-wc/testing';
import { texts } from '../../panels/support.js';
import { cloud, CLOUD_GROUPS, groupOf } from '../../support/cloud.js';
import { shownText, watchText } from '../../support/drawn-text.js';
import { press } from '../../support/exploring.js';
import { depthIn } from '../../support/geometry.js';
import { mount, onPage, part, pixelAt, positions, record, until } from '../../support/graph.js';
import { itOutsideWebKit, keyboard, mouse, skipAnimations, touch } from '../../support/input.js';
import { nestingViolations } from '../../support/nesting.js';

const show = (properties) =>
  mount({ data: cloud(), nodeGroup: CLOUD_GROUPS, nodeText: 'id', width: 780, height: 560, ...properties });
const violations = (graph) => nestingViolations(graph.getGroups(), graph.nodes, () => 4);

function inGraph(graph, { x, y }) {
  const box = graph.getBoundingClientRect();
  return graph.screen2GraphCoords(x - box.x, y - box.y);
}

async function pointOf(graph, text) {
  const [a, , c] = (await shownText(graph)).find((line) => line.text === text).corners;
  const box = graph.getBoundingClientRect();
  return { x: box.x + (a.x + c.x) / 2, y: box.y + (a.y + c.y) / 2 };
}

/** A point just inside the lower right corner of a box. */
const cornerOf = (graph, id) =>
  onPage(graph, { x: groupOf(graph, id).outline[2][0] - 3, y: groupOf(graph, id).outline[2][1] - 3 });

afterEach(() => mouse.move({ x: 795, y: 595 }));

describe('nested groups', () => {
  skipAnimations();

  it('have their whole titles inside their boxes, at the scale of the diagram', async () => {
    const long = 'The subnet that holds the primary database and both of its replicas';
    const graph = await show({ layout: 'layered', groupLabel: (id) => (id === 'a/db' ? long : null) });
    const linesOf = async () =>
      (await shownText(graph)).filter(({ text }) => text.includes(' ') && long.includes(text));
    const lines = await linesOf();
    expect([lines.length > 1, lines.map(({ text }) => text).join(' ')]).to.eql([true, long]);
    for (const { x, y } of lines.flatMap(({ corners }) => corners)) {
      expect(depthIn(groupOf(graph, 'a/db').outline, graph.screen2GraphCoords(x, y))).to.be.above(0);
    }
    graph.zoom(0.7 * graph.zoom());
    expect((await linesOf())[0].width / lines[0].width).to.be.closeTo(0.7, 0.05);
  });

  for (const [input, test, act] of [
    ['click', it, mouse.click],
    ['tap', itOutsideWebKit, touch.tap],
  ]) {
    test(`collapse by a ${input} on a title, which stays under the pointer`, async () => {
      const graph = await show({ layout: 'layered' });
      const toggles = record(graph, 'group-toggle');
      for (const [title, id] of [
        ['db', 'a/db'],
        ['a', 'a'],
      ]) {
        const point = await pointOf(graph, title);
        await act(point);
        await graph.whenSettled();
        expect(toggles.at(-1)).to.eql({ group: id, collapsed: true });
        expect(depthIn(groupOf(graph, id).outline, inGraph(graph, point))).to.be.above(0);
      }
      expect([graph.collapsedGroups, violations(graph)]).to.eql([['a/db', 'a'], []]);
    });
  }

  it('are named among the neighbours of a node that links to them', async () => {
    const graph = await show({ data: { ...cloud(), links: [{ source: 'a1', target: 'group:b' }] } });
    graph.focus();
    await press('Home');
    expect(part(graph, 'caption').textContent).to.equal('a1, in web, in a. Linked to b.');
  });

  it('collapse level by level by keys, and say where a node is', async () => {
    const graph = await show({ layout: 'layered' });
    const said = () => part(graph, 'caption').textContent.split('.')[0];
    graph.focus();
    await press('Home');
    const heard = [said()];
    for (const key of ['g', 'Shift+G', 'g', 'g']) {
      await press(key);
      await graph.whenSettled();
      heard.push(said());
    }
    const web = 'web, collapsed group of 2, in a';
    expect(heard).to.eql(['a1, in web, in a', web, 'a, collapsed group of 5', web, 'a1, in web, in a']);
  });

  for (const layout of ['layered', 'force', 'clusters']) {
    it(`move by their title in ${layout}, and what they are dropped on gives way`, async () => {
      const graph = await show({ layout });
      const drops = record(graph, 'group-drag-end');
      const [from, to] = [await pointOf(graph, 'db'), onPage(graph, graph.getNode('b1'))];
      const node = graph.getNode('a3');
      const before = onPage(graph, node);
      await mouse.move(from);
      await mouse.down();
      await mouse.move(to, 3);
      expect(onPage(graph, node).y - before.y).to.be.closeTo(to.y - from.y, 1);
      const dropped = { x: node.x, y: node.y };
      await mouse.up();
      await graph.whenSettled();
      expect([drops.map(({ group }) => group), graph.collapsedGroups, violations(graph)]).to.eql([['a/db'], [], []]);
      if (layout === 'layered') expect(node).to.include(dropped);
    });
  }

  it('stay true when a node is dropped in another box, also after a collapse and in a saved layout', async () => {
    const graph = await show({ layout: 'layered' });
    await mouse.drag(onPage(graph, graph.getNode('out')), onPage(graph, graph.getNode('a3')));
    await graph.whenSettled();
    const rounded = () => positions(graph).map((point) => point.map((value) => value.toFixed(6)));
    const picture = rounded();
    for (const collapsedGroups of [[], ['b'], []]) {
      await Object.assign(graph, { collapsedGroups }).whenSettled();
      expect(violations(graph)).to.eql([]);
    }
    expect(rounded()).to.eql(picture);
    const other = await show({ layout: 'layered' });
    await other.setLayout(graph.getLayout()).whenSettled();
    expect(other.getGroups().map(({ outline }) => outline)).to.eql(graph.getGroups().map(({ outline }) => outline));
  });

  for (const layout of ['layered', 'force']) {
    it(`slide back in ${layout} where they are dropped on pinned nodes`, async () => {
      const graph = await show({ layout, pinOnDrag: true });
      const [b1, out] = ['b1', 'out'].map((id) => graph.getNode(id));
      const title = await pointOf(graph, 'b');
      await mouse.drag(title, { x: title.x + 12, y: title.y });
      await graph.whenSettled();
      const pin = { x: b1.x, y: b1.y };
      for (const start of [() => pointOf(graph, 'db'), () => onPage(graph, out)]) {
        await mouse.drag(await start(), onPage(graph, b1));
        await graph.whenSettled();
        expect([violations(graph), { x: b1.x, y: b1.y }]).to.eql([[], pin]);
      }
      expect(out.fx).to.equal(out.x);
    });
  }

  itOutsideWebKit('keep a tapped pill under the finger', async () => {
    const graph = await show();
    const point = await pointOf(graph, 'a');
    const lines = watchText(graph);
    await touch.tap(point);
    await until(() => lines.at(-1)?.some(({ text }) => text === '+5'));
    const [corner] = lines
      .find((frame) => frame.some(({ text }) => text === '+5'))
      .find(({ text }) => text === '+5').corners;
    expect(onPage(graph, graph.screen2GraphCoords(corner.x, corner.y)).y).to.be.closeTo(point.y, 10);
  });

  it('look the same from a bitmap, where they are many, also after a pan and a zoom', async () => {
    const nodes = Array.from({ length: 400 }, (_, id) => ({ id, x: 60 * (id % 20), y: 60 * Math.floor(id / 20) }));
    const options = { data: { nodes }, nodeGroup: 'id', nodeText: undefined, groupLabel: () => '', groupStrength: 0 };
    const graph = await show({ ...options, cooldownTicks: 0 });
    for (const [x, y, zoom] of [
      [0, 0, 2],
      [60, 60, 2],
      [1080, 1080, 2],
      [600, 600, 1.3],
    ]) {
      await graph
        .zoom(zoom)
        .centerAt(x + 0.3, y)
        .whenSettled();
      const isInked = (dx) => pixelAt(graph, { x: x + dx, y })[3] > 0;
      expect([-15, -9, 9, 15].map(isInked), `at ${x}`).to.eql([false, true, true, false]);
    }
  });

  it('are selected by a click inside, and have details', async () => {
    const graph = await show({ layout: 'layered', details: true, aggregate: { cpu: 'sum' } });
    const changes = record(graph, 'selection-change');
    await mouse.click(cornerOf(graph, 'a/db'));
    await graph.whenSettled();
    expect([graph.selection, changes.at(-1).groups]).to.eql([['a3', 'a4'], ['a/db']]);
    expect([texts(graph, 'details-title'), texts(graph, 'details-note')]).to.eql([
      ['db'],
      ['In a', 'Nodes in this group: 2'],
    ]);
    expect(texts(graph, 'details-fields')[0]).to.include('cpu7');
    expect(texts(graph, 'details-heading')).to.eql(['Links to (1)', 'Linked from (3)', 'Members']);

    // These two have the same members.
    for (const id of ['b', 'b/web']) {
      await Object.assign(graph, { selection: [`group:${id}`] }).whenSettled();
      expect([changes.at(-1).groups, texts(graph, 'details-title')]).to.eql([[id], [id.split('/').at(-1)]]);
    }
    await keyboard.holding('Shift', async () => mouse.click(await pointOf(graph, 'db')));
    await graph.whenSettled();
    expect([changes.at(-1).groups, graph.collapsedGroups]).to.eql([['b/web', 'a/db'], []]);
    await press('Escape');
    await graph.whenSettled();
    expect(changes.at(-1)).to.eql({ nodes: [], links: [] });
  });

  it('stay selected when they gain a member, and are found by their id while a link ends on them', async () => {
    const data = { ...cloud(), links: [{ source: 'out', target: 'group:b' }] };
    const graph = await show({ data, details: true, collapsedGroups: ['b'], selection: ['group:b'] });
    expect(graph.selection).to.eql(['b1', 'b2']);
    await Object.assign(graph, { collapsedGroups: [] }).whenSettled();
    graph.patch({ add: { nodes: [{ id: 'b3', zone: 'b' }] } });
    await graph.whenSettled();
    expect([graph.selection, texts(graph, 'details-title')]).to.eql([['b1', 'b2', 'b3'], ['b']]);
  });

  it('stand out at the end of a highlighted link', async () => {
    const data = { ...cloud(), links: [{ source: 'out', target: 'group:b' }] };
    const lines = await shownText(await show({ data, highlight: 'neighbors', selection: ['out'] }));
    const isBright = (name) => lines.some(({ text, opacity }) => text === name && opacity === 1);
    expect(['b', 'a'].map(isBright)).to.eql([true, false]);
  });

  it('are opened by a search as far as the node that is chosen', async () => {
    const graph = await show({ layout: 'layered', groupDepth: 0, search: true });
    part(graph, 'search').focus();
    await press('a', '3', 'Enter');
    await graph.whenSettled();
    expect([graph.selection, graph.collapsedGroups]).to.eql([['a3'], ['a/web', 'b', 'b/web']]);
    expect(graph.centerAt().x).to.be.closeTo(graph.getNode('a3').x, 1);
  });

  it('are found by their names', async () => {
    const graph = await show({ search: true, details: true, groupLabel: (id) => (id === 'b' ? 'Zurich' : null) });
    part(graph, 'search').focus();
    await press('z', 'u', 'Enter');
    await graph.whenSettled();
    expect(texts(graph, 'details-title')).to.eql(['Zurich']);
  });

  it('show in the minimap', async () => {
    const inkIn = async (nodeGroup) => {
      const canvas = part(await show({ layout: 'layered', minimap: true, nodeGroup }), 'minimap').firstElementChild;
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((value, i) => i % 4 === 3 && value).length;
    };
    expect(await inkIn(CLOUD_GROUPS)).to.be.above(3 * (await inkIn(undefined)));
  });
});

describe('an expansion', () => {
  it('spreads the members from the node, and leaves their positions to the layout', async () => {
    const graph = await show({ cooldownTicks: 30 });
    const spread = () =>
      Math.hypot(graph.getNode('a1').x - graph.getNode('a3').x, graph.getNode('a1').y - graph.getNode('a3').y);
    const whole = spread();
    await Object.assign(graph, { cooldownTicks: 0, collapsedGroups: ['a'] }).whenSettled();
    const drawn = [];
    graph.addEventListener('render-frame-post', () => drawn.push(spread()));
    await Object.assign(graph, { collapsedGroups: [] }).whenSettled();
    expect(drawn[0]).to.be.below(whole / 2);
    expect([drawn.at(-1), spread()].map((length) => Math.abs(length - whole) < 1e-6)).to.eql([true, true]);
  });
});

it('a collapse shrinks the members into the node', async () => {
  const graph = await show({ nodeShape: 'text' });
  const frames = watchText(graph);
  await Object.assign(graph, { collapsedGroups: ['a'] }).whenSettled();
  const shows = (lines) => lines.some(({ text }) => text === 'a1');
  expect([shows(frames[0]), shows(frames.at(-1))]).to.eql([true, false]);
});
