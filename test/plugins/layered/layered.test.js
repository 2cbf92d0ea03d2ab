import { expect } from '@open-wc/testing';
import { randomTree } from '../../../demo/generators.js';
import {
  create,
  mount,
  nextEvent,
  onPage,
  part,
  pickAt,
  pixelAt,
  positions,
  record,
  until,
} from '../../support/graph.js';
import { itInChromium, keyboard, mouse } from '../../support/input.js';
import { nestingViolations } from '../../support/nesting.js';
import { nestedModel, pipeline } from '../../layout/layered/generators.js';
import { crossings, routesOf } from '../../layout/layered/measures.js';

/** From text such as 'a>b b>c:label'. */
function dataOf(text) {
  const links = text.split(' ').map((link) => {
    const [source, target, label] = link.split(/[>:]/);
    return { source, target, label };
  });
  const ids = new Set(links.flatMap(({ source, target }) => [source, target]));
  return { nodes: [...ids].map((id) => ({ id })), links };
}

const BYPASS = 'a>b b>c c>d a>d';
const layered = (data, properties) => mount({ layout: 'layered', directed: true, data, ...properties });
const paths = (graph) => graph.links.map((link) => graph.getLinkPath(link));
const pointOf = ([x, y]) => ({ x, y });
const orderOf = (nodes) => nodes.toSorted((a, b) => a.x - b.x).map(({ id }) => id);

/** Halfway down a link. */
function middleOf(graph, link) {
  const path = graph.getLinkPath(link);
  const y = (link.source.y + link.target.y) / 2;
  const i = path.findIndex((point) => point[1] > y);
  const [[x0, y0], [x1, y1]] = [path[i - 1], path[i]];
  return { x: x0 + ((x1 - x0) * (y - y0)) / (y1 - y0), y };
}

/** The texts that an export holds. */
async function textsOf(graph) {
  const svg = new DOMParser().parseFromString(await graph.toSVG(), 'image/svg+xml');
  return [...new Set([...svg.querySelectorAll('text')].map((text) => text.textContent))].sort();
}

describe('the layered layout', () => {
  it('flows in four directions, and a link against the flow keeps its ends', async () => {
    for (const [layoutDirection, axis, sign] of [
      ['td', 'y', 1],
      ['bu', 'y', -1],
      ['lr', 'x', 1],
      ['rl', 'x', -1],
    ]) {
      const graph = await layered(dataOf('a>b b>c c>a'), { layoutDirection });
      expect(graph.links.map(({ source, target }) => Math.sign(target[axis] - source[axis]))).to.eql([
        sign,
        sign,
        -sign,
      ]);
      const [path, { source, target }] = [paths(graph)[2], graph.links[2]];
      expect(Math.hypot(path[0][0] - source.x, path[0][1] - source.y)).to.be.below(1e-6);
      expect(Math.hypot(path.at(-1)[0] - target.x, path.at(-1)[1] - target.y)).to.be.below(1e-6);
    }
  });

  it('draws, picks and exports a link along its route', async () => {
    const graph = await layered(dataOf('a>b b>c c>d a>c a>d'), {
      nodeShape: 'text',
      nodeText: () => 'a wide box',
      linkWidth: 3,
    });
    const bend = ({ source, target }, { x }) => Math.abs(x - (source.x + target.x) / 2);
    const link = graph.links.reduce((a, b) => (bend(b, middleOf(graph, b)) > bend(a, middleOf(graph, a)) ? b : a));
    const middle = middleOf(graph, link);
    expect(bend(link, middle)).to.be.above(4);
    expect([pixelAt(graph, middle)[3] > 0, pickAt(graph, middle).link === link]).to.eql([true, true]);
    expect(await graph.toSVG()).to.match(/<path[^>]* d="M[^"]*C[^"]*C[^"]*C/);
  });

  it('leaves room for every label, also beside nodes and at loops', async () => {
    const data = dataOf(
      'idle>busy:start busy>idle:stop busy>busy:tick busy>busy:retry busy>done:finish idle>done:skip',
    );
    const graph = await layered(data, { nodeText: 'id', linkText: 'label' });
    expect(await textsOf(graph)).to.eql(['busy', 'done', 'finish', 'idle', 'retry', 'skip', 'start', 'stop', 'tick']);
  });

  it('makes room when the texts grow', async () => {
    const graph = await layered(dataOf('a>b a>c'), { nodeText: 'id' });
    const gap = () => graph.getNode('c').x - graph.getNode('b').x;
    const before = gap();
    graph.nodeText = () => 'a much longer name';
    await graph.whenSettled();
    expect(gap()).to.be.above(2 * before);
  });

  it('draws a group as a box, and brings the picture back after a collapse', async () => {
    const data = dataOf('a>b a>c b>d c>d a>e e>d');
    const graph = await layered(data, { nodeGroup: ({ id }) => (id === 'b' || id === 'e' ? 'team' : undefined) });
    const [b, c, e] = ['b', 'c', 'e'].map((id) => graph.getNode(id));
    expect(orderOf([b, c, e])[1]).not.to.equal('c');
    // A hull's round corner would leave this point out.
    expect(pixelAt(graph, { x: Math.max(b.x, e.x) + 9.5, y: b.y + 9.5 })[3]).to.be.above(0);
    const before = positions(graph);
    graph.collapsedGroups = ['team'];
    await graph.whenSettled();
    graph.collapsedGroups = [];
    await graph.whenSettled();
    expect(positions(graph)).to.eql(before);
  });

  it('glides after a patch, with links attached all the way, and keeps the order', async () => {
    const graph = await layered(pipeline(30, 45));
    const old = [...graph.nodes];
    const ranks = [...Map.groupBy(old, ({ y }) => y).values()].map((nodes) => nodes.toSorted((a, b) => a.x - b.x));
    const shapes = new Set();
    graph.addEventListener('render-frame-post', () => {
      const [path, { target }] = [paths(graph)[0], graph.links[0]];
      expect(Math.hypot(path.at(-1)[0] - target.x, path.at(-1)[1] - target.y)).to.be.below(1e-6);
    });
    const added = [100, 101, 102, 103];
    const source = graph.links[0].source.id;
    graph.patch({ add: { nodes: added.map((id) => ({ id })), links: added.map((target) => ({ source, target })) } });
    const stops = record(graph, 'engine-stop');
    await until(() => {
      shapes.add(String(paths(graph)));
      return stops.length;
    });
    expect(shapes.size).to.be.above(2);
    for (const rank of ranks) {
      for (const nodes of Map.groupBy(rank, ({ y }) => y).values())
        expect(orderOf(nodes)).to.eql(nodes.map(({ id }) => id));
    }
  });

  it('keeps the order that a glide was heading for, when a patch interrupts it', async () => {
    const data = dataOf('a>b a>c a>d');
    data.nodes.forEach((node, i) => Object.assign(node, { x: -500 * i, y: 0 }));
    const graph = create({ layout: 'layered', data });
    await until(() => graph.getNode('d')?.y);
    graph.patch({ add: { nodes: [{ id: 'e' }], links: [{ source: 'a', target: 'e' }] } });
    await graph.whenSettled();
    expect(orderOf(graph.nodes.slice(1))).to.eql(['b', 'c', 'd', 'e']);
  });

  it('takes links along in a drag, and resetLayout() undoes it', async () => {
    const graph = await layered(dataOf(BYPASS));
    const [before, d] = [paths(graph), graph.getNode('d')];
    const from = onPage(graph, d);
    await mouse.drag(from, { x: from.x + 90, y: from.y - 10 });
    await graph.whenSettled();
    expect(d.x).to.be.above(before[3].at(-1)[0] + 20);
    expect(paths(graph)[3].at(-1)[0]).to.be.closeTo(d.x, 1e-6);
    expect(pickAt(graph, middleOf(graph, graph.links[3])).link).to.equal(graph.links[3]);
    expect(paths(graph)[0]).to.eql(before[0]);
    await graph.resetLayout().whenSettled();
    expect(paths(graph)).to.eql(before);
  });

  it('restores a saved picture with its routes, before or after the data', async () => {
    const properties = { layout: 'layered', nodeText: 'id', linkText: 'label', layoutDirection: 'lr' };
    const text = `${BYPASS} a>d:twice d>d:again`;
    const first = await mount({ ...properties, data: dataOf(text) });
    const from = onPage(first, first.getNode('b'));
    await mouse.drag(from, { x: from.x, y: from.y + 60 });
    const saved = JSON.stringify(first.getLayout());
    const [early, late] = [create(properties), await mount({ ...properties, data: dataOf(text) })];
    early.setLayout(saved).data = dataOf(text);
    late.setLayout(saved);
    for (const graph of [early, late]) {
      await graph.whenSettled();
      expect([positions(graph), paths(graph)]).to.eql([positions(first), paths(first)]);
      expect(JSON.stringify(graph.getLayout())).to.equal(saved);
    }
    const { linkRoutes, ...plain } = JSON.parse(saved);
    await late.setLayout(plain).whenSettled();
    expect([positions(late), paths(late)[0].length]).to.eql([positions(first), 2]);
    linkRoutes[1].points.pop();
    expect(() => late.setLayout({ ...plain, linkRoutes })).to.throw('linkRoutes[1].points must be');
  });

  itInChromium('lets the arrow keys follow the links', async () => {
    // Node y is the nearest below b, but only d is linked to it.
    const graph = await layered(dataOf('a>b a>x x>y y>d b>d'));
    await mouse.click(onPage(graph, graph.getNode('b')));
    part(graph, 'canvas').focus();
    const clicks = record(graph, 'node-click');
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowUp']) {
      await keyboard.press(key);
      await keyboard.press('Enter');
    }
    expect(clicks.map(({ node }) => node.id)).to.eql(['d', 'd', 'b', 'a']);
  });

  describe('with a wide tree', () => {
    const STAR = Array.from({ length: 60 }, (_, i) => `root>leaf${i}`).join(' ');
    const stacked = () => layered(dataOf(STAR), { diagram: true, nodeShape: 'text', nodeText: 'id' });

    it('keeps its columns through a small resize, and follows a large one', async () => {
      const graph = await stacked();
      const [before, width] = [positions(graph), graph.clientWidth];
      const countColumns = () => new Set(graph.nodes.map(({ x }) => Math.round(x / 20))).size;
      const columns = countColumns();
      const resize = async (share) => {
        graph.style.width = `${share * width}px`;
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        await graph.whenSettled();
      };
      await resize(0.9);
      expect(positions(graph)).to.eql(before);
      await resize(0.4);
      expect(countColumns()).to.be.below(columns);
    });

    itInChromium('lets the arrow keys go down a column', async () => {
      const graph = await stacked();
      await mouse.click(onPage(graph, graph.getNode('leaf0')));
      part(graph, 'canvas').focus();
      const clicks = record(graph, 'node-click');
      for (const key of ['ArrowDown', 'Enter', 'ArrowUp', 'Enter']) await keyboard.press(key);
      expect(clicks.map(({ node }) => node.id)).to.eql(['leaf1', 'root']);
    });
  });

  it('gives way to the forces, and comes back', async () => {
    const graph = await layered(dataOf(BYPASS));
    const before = paths(graph);
    graph.layout = 'force';
    await graph.whenSettled();
    expect([paths(graph).map(({ length }) => length), graph.nodeTextPosition]).to.eql([[2, 2, 2, 2], 'auto']);
    graph.layout = 'layered';
    await graph.whenSettled();
    expect(paths(graph)).to.eql(before);
  });

  it('reports the progress of a large graph, and drops it for new data', async () => {
    const graph = create({ layout: 'layered', data: pipeline(2000, 5000) });
    const stops = record(graph, 'engine-stop');
    expect((await nextEvent(graph, 'graph-progress')).phase).to.equal('layout');
    graph.data = randomTree(900);
    await graph.whenSettled();
    expect([stops.length, crossings(routesOf(graph).slice(0, 200))]).to.eql([1, 0]);
  });

  it('lays out many nested groups in the worker', async () => {
    const graph = create({ layout: 'layered', data: nestedModel(70) });
    const Original = window.Worker;
    let results = 0;
    window.Worker = class extends Original {
      constructor(...args) {
        super(...args);
        this.addEventListener('message', ({ data }) => (results += !!data[0]?.outlines));
      }
    };
    await graph.whenSettled().finally(() => (window.Worker = Original));
    expect([results, graph.getGroups().length]).to.eql([1, 70]);
    expect(nestingViolations(graph.getGroups(), graph.nodes)).to.eql([]);
  });

  it('leaves a graph that is too large to dagMode, and takes the next', async () => {
    const graph = create({ layout: 'layered', layoutDirection: 'lr', cooldownTicks: 1, data: randomTree(10_001) });
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect([warnings.map(({ code }) => code), graph.dagMode]).to.eql([['layout-too-large'], 'lr']);
    expect(graph.links.every(({ source, target }) => source.x < target.x)).to.equal(true);
    graph.data = dataOf(BYPASS);
    await graph.whenSettled();
    expect([graph.dagMode, paths(graph)[3].length > 2]).to.eql([undefined, true]);
  });
});

describe("a user's layout with routes", () => {
  // prettier-ignore
  const corner = [[0, 0], [60, 0], [60, 40]];
  const layoutWith = (result) => ({ name: 'own', run: () => ({ x: [0, 60], y: [0, 40], ...result }) });

  it('is followed by the line, the arrow and picking', async () => {
    const graph = await mount({
      data: dataOf('a>b'),
      layout: layoutWith({ routes: [corner] }),
      directed: true,
      linkWidth: 2,
    });
    expect(paths(graph)).to.eql([corner]);
    expect([pickAt(graph, pointOf([45, 0]))?.link, pickAt(graph, pointOf([30, 20]))]).to.eql([graph.links[0], null]);
    expect(
      [
        [45, 0],
        [30, 20],
        [60.8, 32],
      ].map((point) => pixelAt(graph, pointOf(point))[3] > 0),
    ).to.eql([true, false, true]);
  });

  it('is refused with the place of the fault', async () => {
    const graph = create({ data: dataOf('a>b'), layout: layoutWith({ routes: [[corner[0], [1, NaN]]] }) });
    const errors = record(graph, 'graph-error');
    await graph.whenSettled();
    expect(errors[0].message).to.include('routes[0][1] of its result must be [x, y]');
  });
});

describe('loops in the force layout', () => {
  const around = (...places) => ({
    nodes: [{ id: 'hub', fx: 0, fy: 0 }, ...places.map(([fx, fy], id) => ({ id, fx, fy }))],
    links: [...['hub', 'hub'], ...places.keys()].map((target) => ({ source: 'hub', target })),
  });
  const headings = (graph) =>
    paths(graph)
      .slice(0, 2)
      .map((path) => {
        const [x, y] = path.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
        return Math.round(Math.atan2(y, x) / (Math.PI / 4)) * 45 + 0;
      });

  it('share the widest gap between the links of their node', async () => {
    expect(headings(await mount({ data: around([50, -50], [50, 50]) }))).to.eql([135, -135]);
  });

  it('keep a rotation that the page sets', async () => {
    expect(headings(await mount({ data: around([50, -50]), linkSelfCurveRotation: 90 }))).to.eql([45, 45]);
  });
});
