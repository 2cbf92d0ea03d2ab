import { expect } from 'chai';
import fc from 'fast-check';
import { create, settled } from '../headless/support.js';
import { nestedModel, pipeline, stateMachine } from '../layout/layered/generators.js';
import { boundsOf, enters, overlap } from '../layout/layered/measures.js';
import { bends, crossings, isRightAngled, nodeBoxes, onTopOfEachOther, routesOf } from './measures.js';
import { BOXES, expectClear, expectOrthogonal, linksOf, offOutline, pinned, scatter } from './support.js';

const routed = (data, options) => settled({ ...BOXES, linkRouting: 'orthogonal', data, ...options });
const layered = (data, options) => routed(structuredClone(data), { layout: 'layered', ...options });
const pathsOf = (graph) => routesOf(graph).map(({ points }) => points);
const lengthOf = (a, b) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);

function expectSamePaths(after, before) {
  expect(after.map((path) => path.length)).to.eql(before.map((path) => path.length));
  after.flat(2).forEach((value, i) => expect(value).to.be.closeTo(before.flat(2)[i], 1e-4));
}

describe('right-angled routes around given positions', () => {
  it('run straight where they can, and round what is in the way', async () => {
    const nodes = [pinned('a', 0, 0), pinned('b', 50, 0), pinned('c', 100, 0), pinned('d', 50, 60)];
    const routes = expectOrthogonal(await routed({ nodes, links: linksOf('ab ac ad') }));
    expect(routes.map((route) => bends([route]))).to.eql([0, 2, 1]);
  });

  it('keep clear of nodes and of each other, whatever the graph', async () => {
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 1e6 }),
      fc.integer({ min: 4, max: 40 }),
      async (seed, size) => {
        const graph = await routed(scatter(size, Math.round(1.6 * size), seed));
        expectOrthogonal(graph);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('run side by side without crossing, where they have the same ends', async () => {
    const nodes = [pinned('a', 0, 0), pinned('b', 120, 70), pinned('w', 60, 30)];
    const routes = expectOrthogonal(await routed({ nodes, links: linksOf('ab ab ba ab ba') }));
    expect(crossings(routes.map((route, i) => ({ ...route, ends: [i] })))).to.equal(0);
  });

  it('end on the true outlines of diamonds and circles', async () => {
    const around = [-70, -25, 25, 70].flatMap((x, i) => [pinned(`t${i}`, x, -60), pinned(`b${i}`, x, 60)]);
    const data = {
      nodes: [pinned('hub', 0, 0), ...around],
      links: around.map(({ id }) => ({ source: id, target: 'hub' })),
    };
    const norms = { diamond: (x, y) => Math.abs(x) + Math.abs(y), circle: Math.hypot };
    for (const [shape, norm] of Object.entries(norms)) {
      const graph = await routed(data, {
        nodeShape: shape,
        nodeText: () => '',
        nodeVal: ({ id }) => (id === 'hub' ? 25 : 1),
      });
      const { x1, y1 } = nodeBoxes(graph).get('hub');
      const tips = pathsOf(graph).map((path) => path.at(-1));
      for (const [x, y] of tips) expect(norm(x / x1, y / y1), shape).to.be.closeTo(1, 0.03);
      expect(new Set(tips.map(String)).size).to.equal(8);
    }
  });

  it('leave a straight run for each marker', async () => {
    const graph = await routed(scatter(12, 14, 3), { linkDirectionalArrowLength: 8, linkDirectionalArrowRelPos: 1 });
    for (const path of pathsOf(graph)) expect(lengthOf(path.at(-1), path.at(-2))).to.be.at.least(8);
  });

  it('give each loop a way of its own', async () => {
    const graph = await routed({ nodes: [pinned('a', 0, 0), pinned('b', 60, 0)], links: linksOf('aa aa aa ab') });
    const { x0, y0, x1, y1 } = nodeBoxes(graph).get('a');
    const inner = { x0: x0 + 0.7, y0: y0 + 0.7, x1: x1 - 0.7, y1: y1 - 0.7 };
    for (const { points } of expectOrthogonal(graph).slice(0, 3))
      expect([points.length, enters(points, inner)]).to.eql([4, false]);
  });

  it('go round a group that holds neither end, and end on the outline of a group', async () => {
    const members = [pinned('m', 100, -14, { group: 'g' }), pinned('n', 100, 14, { group: 'g' })];
    const links = [...linksOf('ab'), { source: 'a', target: 'group:g' }];
    const graph = await routed(
      { nodes: [pinned('a', 0, 0), pinned('b', 200, 0), ...members], links },
      { nodeGroup: 'group' },
    );
    const [past, onto] = routesOf(graph);
    const box = boundsOf(graph.getGroups()[0].outline);
    expect(enters(past.points, box)).to.equal(false);
    expect([isRightAngled(onto), offOutline(onto.points.at(-1), box) < 1]).to.eql([true, true]);
  });

  it('run on a backdrop, and survive nodes that overlap', async () => {
    const nodes = [
      pinned('f', 0, 0, { size: 200 }),
      pinned('a', -60, 0),
      pinned('w', 0, 0),
      pinned('b', 60, 0),
      pinned('c', 62, 2),
      pinned('d', 62, 2),
    ];
    const graph = await routed({ nodes, links: linksOf('ab bc cd af') }, { nodeWidth: 'size', nodeHeight: 'size' });
    const [routes, boxes] = [routesOf(graph), nodeBoxes(graph)];
    expect(routes.every((route) => route.points.length > 1 && isRightAngled(route))).to.equal(true);
    expect(enters(routes[0].points, boxes.get('w'))).to.equal(false);
    expect(boundsOf(routes[0].points).y1).to.be.below(100);
    expect(offOutline(routes[3].points.at(-1), boxes.get('f'))).to.be.below(0.1);
  });

  it('follow the forces, `positions`, and a layout of the page', async () => {
    const data = stateMachine(14, 18);
    expectOrthogonal(await routed(structuredClone(data), { linkDistance: 70, collide: true }));
    const nodes = data.nodes.map((node, i) => ({ ...node, x: i % 4, y: i >> 2 }));
    expectOrthogonal(await routed({ ...data, nodes }, { positions: 'scaled' }));
    const run = () => ({ x: nodes.map(({ x }) => 60 * x), y: nodes.map(({ y }) => 40 * y) });
    expectOrthogonal(await routed(structuredClone(data), { layout: { name: 'grid', run } }));
  });

  it('keep the right-angled routes of a layout', async () => {
    const size = { nodeWidth: 20, nodeHeight: 10 };
    // prettier-ignore
    const route = [[10, 2], [25, 2], [25, 80], [60, 80], [60, 55]];
    const layout = { name: 'own', run: () => ({ x: [0, 60], y: [0, 50], routes: [route] }) };
    expectSamePaths(pathsOf(await routed({ links: linksOf('ab') }, { layout, ...size })), [route]);
  });

  it('mend only what a move affects, and return when it is undone', async () => {
    const data = scatter(36, 50, 5, 2);
    const graph = await routed({ ...data, nodes: [...data.nodes, pinned('loose', -200, 0)] });
    const before = pathsOf(graph);
    const longest = before
      .flatMap((path) => path.slice(1).map((point, i) => [path[i], point]))
      .sort((a, b) => lengthOf(...b) - lengthOf(...a))[0];
    const move = (fx, fy) => graph.patch({ update: { nodes: [{ id: 'loose', fx, fy }] } });
    move((longest[0][0] + longest[1][0]) / 2, (longest[0][1] + longest[1][1]) / 2);
    await graph.whenSettled();
    expectClear(graph);
    expect(pathsOf(graph).filter((path, i) => String(path) !== String(before[i])).length).to.be.within(1, 8);
    move(-200, 0);
    await graph.whenSettled();
    expect(pathsOf(graph)).to.eql(before);
  });
});

describe('right-angled routes in the layered layout', () => {
  const inLanes = ({ nodes, links }) => ({
    nodes: nodes.map((node, i) => ({ ...node, group: `lane ${i % 3}` })),
    links,
    groupParents: { 'lane 0': null },
  });
  const GRAPHS = {
    flat: pipeline(40, 64),
    cyclic: stateMachine(30, 50),
    nested: nestedModel(6, 2),
    lanes: inLanes(pipeline(18, 26)),
  };
  for (const [name, data] of Object.entries(GRAPHS)) {
    it(`cross about as often as its curves: ${name}`, async () => {
      for (const layoutDirection of ['td', 'lr', 'bu', 'rl']) {
        const routes = expectOrthogonal(await layered(data, { layoutDirection }));
        const curves = routesOf(await layered(data, { layoutDirection, linkRouting: 'curved' }));
        expect(crossings(routes)).to.be.at.most(1.15 * crossings(curves) + 1);
        expect(bends(routes)).to.be.below(2 * routes.length);
      }
    });
  }

  it('have few bends between dots with labels', async () => {
    for (const layoutDirection of ['td', 'lr']) {
      const options = { layoutDirection, nodeShape: undefined };
      const graph = await layered(nestedModel(8, 8), options);
      expectClear(graph);
      expect(bends(routesOf(graph))).to.be.below(1.6 * graph.links.length);
    }
  });

  it('take no extra step to pass their labels', async () => {
    const routes = expectOrthogonal(await layered(stateMachine(30, 45), { linkText: () => 'a label' }));
    expect(bends(routes)).to.be.below(1.25 * routes.length);
  });

  it('share their lines at a point that is a junction, and nowhere else', async () => {
    const { graph } = create({ auto: true });
    const dot = `digraph { splines=ortho; node [shape=box, width=3]; i, o [shape=point, width=0, style=invis];
      subgraph cluster_a { {rank=same; a; b} {rank=same; c; d} a -> c [style=invis]; b -> d [style=invis] }
      s -> i [dir=none]; i -> {a b c d}; {a b c d} -> o [dir=none]; o -> t }`;
    await graph.load(new File([dot], 'junctions.dot'));
    await graph.whenSettled();
    const routes = routesOf(graph).filter(({ ends }) => ends.includes('i') || ends.includes('o'));
    const pairs = onTopOfEachOther(routes, 1).map((pair) => pair.split(',').map((i) => routes[i].ends));
    expect(pairs.length).to.be.above(3);
    expect(pairs.filter(([a, b]) => !(a[0] === 'i' && b[0] === 'i') && !(a[1] === 'o' && b[1] === 'o'))).to.eql([]);
    for (const route of routes) expect(bends([route])).to.be.at.most(4);
  });

  it('lead from a parent to its children on one trunk, unless they have labels', async () => {
    const data = { links: linksOf('ab ac ad be bf').map((link) => ({ ...link, label: 'to' })) };
    const paths = expectOrthogonal(await layered(data), { sharing: true }).map(({ points }) => points);
    expect(new Set(paths.slice(0, 3).map(([start]) => String(start))).size).to.equal(1);
    expect(new Set(paths.slice(0, 3).flatMap((path) => (path.length > 2 ? path[1][1] : []))).size).to.equal(1);
    expect(onTopOfEachOther(routesOf(await layered(data, { linkText: 'label' })))).to.eql([]);
  });

  it('keep out of titles, and have upright labels that cover no node', async () => {
    const data = nestedModel(4, 3);
    let seen;
    const plugins = [{ name: 'spy', setup: (host) => void (seen = host) }];
    const graph = await layered(data, { linkText: (link) => `link ${link.index}`, plugins });
    const titles = seen.layout.groupFrames.map(({ title }) => title);
    expect(pathsOf(graph).filter((path) => titles.some((title) => enters(path, title)))).to.eql([]);
    const boxes = [...nodeBoxes(graph).values()];
    for (const route of seen.scene.links.routes) {
      const { x, y } = route.between().label;
      expect(route.between().distanceTo(x, y)).to.be.below(12);
      expect(boxes.some((box) => overlap(box, { x0: x - 5, y0: y - 2, x1: x + 5, y1: y + 2 }))).to.equal(false);
    }
    expect(graph.getLinkPath(graph.links[0]).length).to.be.above(1);
  });
});

describe('saved routes', () => {
  for (const [name, data, options] of [
    ['layered', nestedModel(5, 4), { layout: 'layered' }],
    ['pinned', scatter(20, 30), {}],
    ['pinned and curved', scatter(20, 30), { linkRouting: 'curved' }],
  ]) {
    it(`come back as they were: ${name}`, async () => {
      const first = await routed(structuredClone(data), options);
      const { id, x, y } = first.nodes[3];
      first.patch({ update: { nodes: [{ id, fx: x + 9, fy: y - 14 }] } });
      await first.whenSettled();
      // The code of the router has yet to load.
      const second = create({ ...BOXES, linkRouting: 'orthogonal', data: structuredClone(data), ...options }).graph;
      second.setLayout(JSON.stringify(first.getLayout()));
      await second.whenSettled();
      expectSamePaths(pathsOf(second), pathsOf(first));
    });
  }

  it('that are curved get right angles', async () => {
    const data = pipeline(20, 30);
    const graph = await layered(data);
    graph.setLayout((await layered(data, { linkRouting: undefined })).getLayout());
    await graph.whenSettled();
    expectOrthogonal(graph);
  });
});

describe('routes fall back to straight lines, with a warning', () => {
  const star = (size) => Array.from({ length: size }, (_, i) => ({ source: i + 1, target: 0 }));
  for (const [name, data, reason] of [
    ['past the limit', scatter(2001, 40), 'up to 2000 nodes and 3000 links'],
    ['at a huge hub', { ...scatter(400, 0), links: star(399) }, 'A node has 399 links'],
    [
      'in a heap',
      { nodes: Array.from({ length: 300 }, (_, id) => pinned(id, id % 7, id % 11)), links: star(50) },
      'heaps',
    ],
  ]) {
    it(name, async () => {
      const { graph, problems } = create({ ...BOXES, linkRouting: 'orthogonal', data });
      await graph.whenSettled();
      expect(problems).to.have.length(1);
      expect(problems[0])
        .to.match(/^routing-too-large: /)
        .and.include(reason);
      expect(pathsOf(graph).every(({ length }) => length === 2)).to.equal(true);
    });
  }
});
