import { expect } from '@open-wc/testing';
import { polygonHull } from 'd3-polygon';
import fc from 'fast-check';
import { randomTree, seededRandom } from '../../../demo/generators.js';
import { Collapser } from '../../../src/plugins/groups/collapse.ts';
import { hullContains, hullsOf } from '../../../src/plugins/groups/hull.ts';
import { loadDataset } from '../../support/datasets.js';
import { create, mount, mountStill, onPage, part, pixelAt, positions, record } from '../../support/graph.js';
import { keyboard, mouse, touch } from '../../support/input.js';
import { depthIn } from '../../support/geometry.js';

const QUICK = { warmupTicks: 300 };

/** Two triangles, and a node in no group. */
const teams = () => ({
  nodes: [
    { id: 'a1', team: 'a', x: -100, y: -40 },
    { id: 'a2', team: 'a', x: -160, y: 50 },
    { id: 'a3', team: 'a', x: -40, y: 50 },
    { id: 'b1', team: 'b', x: 100, y: -40 },
    { id: 'b2', team: 'b', x: 160, y: 50 },
    { id: 'b3', team: 'b', x: 40, y: 50 },
    { id: 'c', x: 0, y: 120 },
  ],
  links: ['a1 a2', 'a3 b3', 'b2 a2', 'a1 b1', 'a2 c'].map((ends) => {
    const [source, target] = ends.split(' ');
    return { source, target };
  }),
});
const MIDDLE = { x: -100, y: 20 };
const LABEL = { x: -100, y: -58 };

const mountTeams = (properties, attributes) =>
  mountStill({ data: teams(), nodeGroup: 'team', ...properties }, attributes);

/** What is drawn, as painters are told. */
async function shown(graph) {
  const [nodes, links] = [new Set(), new Set()];
  Object.assign(graph, { nodeCanvasObject: (node) => nodes.add(node), linkCanvasObject: (link) => links.add(link) });
  await graph.whenSettled();
  Object.assign(graph, { nodeCanvasObject: null, linkCanvasObject: null });
  const ends = [...links].map(({ source, target, members }) => `${source.id}>${target.id}×${members?.length ?? 1}`);
  return { nodes: [...nodes], ids: [...nodes].map(({ id }) => id), links: ends };
}

function expectTint(pixel, color) {
  expect(pixel[3]).to.be.within(15, 45);
  for (const channel of [0, 1, 2]) expect(pixel[channel]).to.be.closeTo(color[channel], 12);
}

describe('a hull', () => {
  it('holds each of its nodes whole, and nothing far away', () => {
    const property = fc.property(
      fc.constantFrom(1, 2, 3, 20, 400),
      fc.constantFrom(0, 1),
      fc.nat(),
      (size, height, seed) => {
        const random = seededRandom(seed);
        const column = (scale) => Float64Array.from({ length: size }, () => Math.round(scale * random()));
        const [x, y, radius] = [column(300), column(300 * height), column(30)];
        const groupTree = { groups: [{ parent: -1 }], groupOf: new Int32Array(size), isAnchor: new Uint8Array(size) };
        const [hull] = hullsOf({ graph: { x, y }, nodes: { radius, visible: x.map(() => 1) }, groupTree });
        for (let i = 0; i < size; i++) {
          const [angle, reach] = [7 * random(), radius[i] + 5];
          const rim = { x: x[i] + reach * Math.cos(angle), y: y[i] + reach * Math.sin(angle) };
          expect(hullContains(hull, rim)).to.be.true;
        }
        expect(hullContains(hull, { x: -40, y: 0 })).to.be.false;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('collapsing', () => {
  it('accounts for each node and link once', () => {
    const pairs = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { maxLength: 30 });
    const property = fc.property(pairs, fc.subarray([0, 1, 2]), fc.boolean(), (ends, ids, directed) => {
      const nodes = Array.from({ length: 9 }, (_, id) => ({ id, x: id, y: 0 }));
      const links = ends.map(([a, b]) => ({ source: nodes[a], target: nodes[b] }));
      const groups = ids.map((id) => ({ id, members: nodes.filter((node) => node.id % 3 === id), fields: {} }));
      const result = new Collapser(() => ({
        idField: 'id',
        categories: [],
        countText: String,
        aggregate: () => ({}),
      })).collapse({ nodes, links }, groups, () => directed);
      const parts = (items) => items.flatMap((item) => item.members ?? item);
      const isInner = ({ source, target }) => source.id % 3 === target.id % 3 && ids.includes(source.id % 3);
      expect(parts(result.nodes)).to.have.members(nodes);
      expect(parts(result.links)).to.have.members(links.filter((link) => !isInner(link)));
      const merged = result.links.filter(({ members }) => members);
      const keys = merged.map(({ source, target }) => [source, target].map((end) => result.nodes.indexOf(end)));
      expect(keys.flat()).not.to.include(-1);
      expect(new Set(keys.map((key) => String(directed ? key : key.sort()))).size).to.equal(keys.length);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('node-group', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('leaves no node inside the hull of another group, also where links ignore the groups', async () => {
    const tree = randomTree(120);
    for (const node of tree.nodes) node.group = node.id % 4;
    for (const data of [await loadDataset('miserables'), tree]) {
      const graph = await mount({ data, ...QUICK }, { 'node-group': 'group' });
      for (const [group, members] of Map.groupBy(graph.nodes, (node) => node.group)) {
        const points = members.map(({ x, y }) => [x, y]);
        const strangers = graph.nodes.filter((node) => node.group !== group);
        expect(Math.max(...strangers.map((node) => depthIn(polygonHull(points) ?? points, node)))).to.be.below(-16);
      }
    }
  });

  it('does not stretch a DAG whose order interleaves the groups', async () => {
    const widthOf = async (nodeGroup) => {
      const { x } = (await mount({ data: randomTree(60), dagMode: 'td', nodeGroup, ...QUICK })).getGraphBbox();
      return x[1] - x[0];
    };
    expect(await widthOf(({ id }) => id % 3)).to.be.at.most(await widthOf(null));
  });

  it('draws hulls in the colours of their nodes, and grey where those disagree', async () => {
    const graph = await mountTeams();
    const [a, b] = ['a1', 'b1'].map((id) => pixelAt(graph, graph.getNode(id)));
    expect(a).not.to.eql(b);
    expectTint(pixelAt(graph, MIDDLE), a);
    expectTint(pixelAt(graph, { x: 100, y: 20 }), b);
    expect(pixelAt(graph, { x: 0, y: 0 })[3]).to.equal(0);
    graph.nodeColor = ({ id, team }) => (team === 'a' ? '#f00' : { b1: '#f00', b2: '#0f0' }[id]);
    await graph.whenSettled();
    expectTint(pixelAt(graph, MIDDLE), [255, 0, 0]);
    expectTint(pixelAt(graph, { x: 100, y: 20 }), [124, 135, 156]);
    graph.nodeGroup = null;
    await graph.whenSettled();
    expect(pixelAt(graph, MIDDLE)[3]).to.equal(0);
  });

  it('labels hulls, in exports too, with text that stays text', async () => {
    const graph = await mountTeams({ groupLabel: (id, nodes) => (id === 'a' ? `<b>${nodes.length}` : '') });
    expect([pixelAt(graph, LABEL)[3], pixelAt(graph, { ...LABEL, x: 100 })[3]]).to.eql([255, 0]);
    const svg = new DOMParser().parseFromString(await graph.toSVG(), 'image/svg+xml');
    expect([...svg.querySelectorAll('text')].map((text) => text.textContent)).to.eql(['<b>3']);
  });

  it('keeps node labels off its own', async () => {
    const graph = await mountTeams({ groupLabel: (id) => (id === 'a' ? 'A long label' : '') });
    const pill = () =>
      Array.from({ length: 60 }, (_, i) => pixelAt(graph, { x: LABEL.x - 30 + i, y: LABEL.y - 14 })[3]);
    graph.patch({ add: { nodes: [{ id: 'd', x: LABEL.x, y: LABEL.y - 22, name: 'WWWWWWWW' }] } });
    await graph.whenSettled();
    const before = pill();
    await Object.assign(graph, { nodeText: 'name' }).whenSettled();
    expect(pill()).to.eql(before);
    expect(await graph.toSVG()).to.include('WWWWWWWW');
  });

  it('moves nothing for equal data and options, and follows a node that changes group', async () => {
    const options = () => ({ data: teams(), nodeGroup: (node) => node.team, collapsedGroups: ['a'] });
    const graph = await mount({ ...options(), ...QUICK });
    const [before, ticks] = [positions(graph), record(graph, 'engine-tick')];
    await Object.assign(graph, options()).whenSettled();
    expect([positions(graph), ticks]).to.eql([before, []]);
    const distance = () => Math.hypot(...[0, 1].map((axis) => positions(graph)[6][axis] - positions(graph)[4][axis]));
    const apart = distance();
    graph.patch({ update: { nodes: [{ id: 'c', team: 'b' }] } });
    await graph.whenSettled();
    expect(distance()).to.be.below(0.7 * apart);
  });

  it('collapses a group to one node with merged links, and expands it where that node stands', async () => {
    const graph = await mountTeams({}, { 'collapsed-groups': '["a"]' });
    graph.collapsedGroups = ['a', 'b'];
    const { nodes, ids, links } = await shown(graph);
    expect([ids, links]).to.eql([
      ['group:a', 'group:b', 'c'],
      ['group:a>group:b×3', 'group:a>c×1'],
    ]);
    expect(nodes[0]).to.include({ name: 'a', team: 'a', collapsedGroup: 'a', x: -100, y: 20 });
    expect([graph.nodes.length, graph.links.length]).to.eql([7, 5]);
    graph.directed = true;
    expect((await shown(graph)).links).to.eql(['group:a>group:b×2', 'group:b>group:a×1', 'group:a>c×1']);

    await mouse.drag(onPage(graph, MIDDLE), onPage(graph, { x: -90, y: -30 }));
    graph.collapsedGroups = [];
    expect((await shown(graph)).ids.length).to.equal(7);
    expect(positions(graph).slice(0, 4).flat()).to.eql([-90, -90, -150, 0, -30, 0, 100, -40]);
  });

  it('stays collapsed through patches and new data', async () => {
    const graph = await mountTeams({ collapsedGroups: ['a'] });
    const [before] = (await shown(graph)).nodes;
    graph.patch({
      add: { nodes: [{ id: 'a4', team: 'a' }], links: [{ source: 'a4', target: 'c' }] },
      remove: { nodes: ['b2', 'b3'] },
    });
    expect((await shown(graph)).links).to.eql(['group:a>b1×1', 'group:a>c×2']);
    const data = teams();
    data.nodes.push({ id: 'a4', team: 'a' }, { id: 'group:a' });
    graph.data = data;
    const [after] = (await shown(graph)).nodes;
    expect(after).to.equal(before);
    expect([after.id, after.members.length]).to.eql(['group:group:a', 4]);
    graph.nodeGroup = null;
    expect((await shown(graph)).ids.length).to.equal(9);
    expect(Math.hypot(graph.getNode('a4').x - after.x, graph.getNode('a4').y - after.y)).to.be.below(20);
  });

  it('toggles by a click or tap on the label, and by a double click', async () => {
    const graph = await mountTeams();
    const toggles = record(graph, 'group-toggle');
    await mouse.move(onPage(graph, LABEL));
    expect(part(graph, 'canvas').style.cursor).to.equal('pointer');
    for (const [act, point, collapsed] of [
      [mouse.click, LABEL, ['a']],
      [mouse.doubleClick, MIDDLE, []],
      [mouse.doubleClick, graph.getNode('a3'), []],
      [mouse.doubleClick, MIDDLE, ['a']],
      [touch.tap, { x: -100, y: -2 }, []],
      [mouse.doubleClick, LABEL, ['a']],
    ]) {
      await act(onPage(graph, point));
      await graph.whenSettled();
      expect(graph.collapsedGroups).to.eql(collapsed);
    }
    expect(toggles).to.eql([true, false, true, false, true].map((collapsed) => ({ group: 'a', collapsed })));
    graph.enableGroupToggle = false;
    await mouse.doubleClick(onPage(graph, MIDDLE));
    expect(toggles.length).to.equal(5);
  });

  it('takes a click on a label for no click on the background', async () => {
    const graph = await mountTeams({ selectable: true, selection: ['c'] });
    const clicks = record(graph, 'background-click');
    await mouse.doubleClick(onPage(graph, LABEL));
    expect([graph.collapsedGroups, graph.selection, clicks]).to.eql([['a'], ['c'], []]);
  });

  it('takes a Set of collapsed groups, and a new label on redraw()', async () => {
    let text = 'old';
    const graph = await mountTeams({ collapsedGroups: new Set(['a']), groupLabel: () => text });
    text = 'new';
    expect(await (graph.redraw(), graph.toSVG())).to.include('new  +3');
  });

  it('toggles by key, and the focus follows', async () => {
    const graph = await mountTeams();
    const [toggles, clicks] = [record(graph, 'group-toggle'), record(graph, 'node-click')];
    await mouse.click(onPage(graph, graph.getNode('b2')));
    for (const key of ['g', 'Enter', 'G', 'Enter', 'g']) await keyboard.press(key);
    await keyboard.holding('Shift', () => keyboard.press('Enter'));
    await keyboard.press('Enter');
    expect(toggles.map(({ collapsed }) => collapsed)).to.eql([true, false, true, false]);
    expect(clicks.map(({ node }) => node.id)).to.eql(['b2', 'group:b', 'b2', 'b2']);
  });

  it('names a faulty entry or function, and keeps what is shown', async () => {
    const graph = create({ data: teams(), nodeGroup: 'team', collapsedGroups: ['a'], ...QUICK });
    const errors = record(graph, 'graph-error');
    await graph.whenSettled();
    Object.assign(graph, { collapsedGroups: ['b', {}], groupLabel: (id) => id.a.b });
    expect((await shown(graph)).ids).to.eql(['group:a', 'b1', 'b2', 'b3', 'c']);
    expect(errors.map(({ message }) => message.split(':')[0])).to.eql([
      'collapsedGroups[1] must name a group, but is an object.',
      'groupLabel threw',
    ]);
  });
});
