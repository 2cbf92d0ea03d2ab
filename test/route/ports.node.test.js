import { expect } from 'chai';
import { create, settled } from '../headless/support.js';
import { pipeline } from '../layout/layered/generators.js';
import { crossings, isRightAngled, nodeBoxes, routesOf, throughNodes } from './measures.js';
import { BOXES, expectClear, linksOf, offOutline, pinned, scatter } from './support.js';

const PORTS = { linkSourcePort: 'from', linkTargetPort: 'to' };
const pathOf = (graph, link = 0) => graph.getLinkPath(graph.links[link]);
const near = (point) => point.map((value) => Math.round(100 * value) / 100 + 0);

async function move(graph, id, fx, fy) {
  graph.patch({ update: { nodes: [{ id, fx, fy }] } });
  await graph.whenSettled();
}

describe('ports', () => {
  const rows = ['one', 'e', 'three'].map((id) => ({ id, cells: [id] }));
  const cards = (links, options) =>
    create({
      ...PORTS,
      nodeShape: 'card',
      nodeRows: () => rows,
      nodeText: () => '',
      data: { nodes: [pinned('a', 0, 0), pinned('b', 90, 50)], links },
      ...options,
    });
  const rowAt = ([, y], { y0, y1 }) => rows[Math.floor((3 * (y - y0)) / (y1 - y0))].id;

  for (const linkRouting of [undefined, 'curved', 'orthogonal', 'straight']) {
    it(`are sides: ${linkRouting}`, async () => {
      const links = [
        { source: 'a', target: 'b', from: 's', to: 'w' },
        { source: 'a', target: 'b', from: 'e', to: 'n' },
      ];
      const data = { nodes: [pinned('a', 0, 0), pinned('b', 90, 50)], links };
      const graph = await settled({ ...BOXES, ...PORTS, linkRouting, data, nodeWidth: 30, nodeHeight: 20 });
      // prettier-ignore
      expect([0, 1].flatMap((link) => [pathOf(graph, link)[0], pathOf(graph, link).at(-1)]).map(near)).to.eql([[0, 10], [75, 50], [15, 0], [90, 40]]);
    });

    it(`are rows, in any layout: ${linkRouting}`, async () => {
      const links = [
        { source: 'a', target: 'b', from: 'three', to: 'one' },
        { source: 'a', target: 'b', from: 'e', to: 'three:e' },
        { source: 'b', target: 'b', from: 'e', to: 'one' },
      ];
      for (const options of [
        {},
        { layout: 'layered', layoutDirection: 'lr', data: { links } },
        { layout: 'layered', data: { links } },
      ]) {
        const { graph, problems } = cards(links, { linkRouting, ...options });
        await graph.whenSettled();
        const boxes = nodeBoxes(graph);
        const routes = routesOf(graph);
        expect(problems).to.eql([]);
        expect(routes.map(({ ends, points }) => ends.map((id, end) => rowAt(points.at(-end), boxes.get(id))))).to.eql([
          ['three', 'one'],
          ['e', 'three'],
          ['e', 'one'],
        ]);
        for (const { ends, points } of routes) {
          ends.forEach((id, end) =>
            expect(
              Math.min(...['x0', 'x1'].map((side) => Math.abs(points.at(-end)[0] - boxes.get(id)[side]))),
            ).to.be.below(0.5),
          );
        }
        expect(routes[1].points.at(-1)[0]).to.be.closeTo(boxes.get('b').x1, 0.5);
      }
    });
  }

  it('may be constants, unless links have such a field', async () => {
    const constants = { linkSourcePort: 's', linkTargetPort: rows[2].id };
    const { graph, problems } = cards([{ source: 'a', target: 'b' }], constants);
    await graph.whenSettled();
    const boxes = nodeBoxes(graph);
    expect(pathOf(graph)[0][1]).to.be.closeTo(boxes.get('a').y1, 0.6);
    expect(rowAt(pathOf(graph).at(-1), boxes.get('b'))).to.equal(rows[2].id);
    expect(problems).to.eql([]);
    const named = cards([{ source: 'a', target: 'b', s: 'n' }], constants).graph;
    await named.whenSettled();
    expect(pathOf(named)[0][1]).to.be.closeTo(boxes.get('a').y0, 0.6);
  });

  it('may be corners', async () => {
    const { graph } = cards([{ source: 'a', target: 'b', from: 'ne', to: 'c' }], { linkRouting: 'orthogonal' });
    await graph.whenSettled();
    const [[x, y], { x1, y0 }] = [pathOf(graph)[0], nodeBoxes(graph).get('a')];
    expect(Math.hypot(x - x1, y - y0)).to.be.below(4);
  });

  it('that are unknown give one warning, and are left out', async () => {
    const { graph, problems } = cards([
      { source: 'a', target: 'b', from: 'four' },
      { source: 'b', target: 'a', to: 'one:up' },
    ]);
    await graph.whenSettled();
    expect(problems).to.have.length(1);
    expect(problems[0]).to.match(/^unknown-port: .*\(2\): the source port of links\[0\] is "four"/);
    expect(near(pathOf(graph)[0])).to.eql([0, 0]);
  });
});

describe('curved and straight routes', () => {
  it('keep out of nodes around given positions', async () => {
    for (let seed = 1; seed < 9; seed++)
      expectClear(await settled({ ...BOXES, linkRouting: 'curved', data: scatter(30, 50, seed) }));
  });

  it('keep out of nodes that stand close together', async () => {
    const { nodes, links } = scatter(16, 30, 2);
    const data = { nodes: nodes.map(({ id }) => pinned(id, 42 * (id % 4) + (id & 4) * 3, 22 * (id >> 2))), links };
    expectClear(await settled({ ...BOXES, linkRouting: 'curved', nodeWidth: 39, nodeHeight: 19, data }));
  });

  it('are smooth', async () => {
    const nodes = [pinned('a', 0, 0), pinned('w', 50, 1), pinned('b', 100, 0)];
    const path = pathOf(await settled({ ...BOXES, linkRouting: 'curved', data: { nodes, links: linksOf('ab') } }));
    const angles = path.slice(1).map(([x, y], i) => Math.atan2(y - path[i][1], x - path[i][0]));
    expect(angles.length).to.be.above(4);
    angles.slice(1).forEach((angle, i) => expect(angle).to.be.closeTo(angles[i], 0.35));
  });

  it('in the layered layout are its own curves, or straight lines', async () => {
    const routesWith = async (linkRouting) =>
      routesOf(await settled({ ...BOXES, layout: 'layered', linkRouting, data: pipeline(20, 32) }));
    expect(await routesWith('curved')).to.eql(await routesWith(undefined));
    expect((await routesWith('straight')).every(({ points }) => points.length === 2)).to.equal(true);
  });

  it('in a diagram are simpler, cross no more, and come back from a saved layout', async () => {
    const options = () => ({
      ...BOXES,
      layout: 'layered',
      diagram: true,
      linkText: ({ index }) => (index % 3 ? '' : 'label'),
      data: pipeline(20, 32),
    });
    const [plain, curved, restored] = await Promise.all(
      [undefined, 'curved', 'curved'].map((linkRouting) => settled({ ...options(), linkRouting })),
    );
    const pointsOf = (graph) => routesOf(graph).flatMap(({ points }) => points).length;
    expect(pointsOf(curved)).to.be.below(0.8 * pointsOf(plain));
    expect(crossings(routesOf(curved))).to.be.at.most(crossings(routesOf(plain)));
    expectClear(curved);
    restored.setLayout(curved.getLayout());
    await restored.whenSettled();
    expect(routesOf(restored)).to.eql(routesOf(curved));
  });

  it('between sides that face away from each other keep clear of all nodes, and seldom cross', async () => {
    const data = { links: linksOf('ab ac bd be bf eg gf gh') };
    const graph = await settled({ ...BOXES, layout: 'layered', linkSourcePort: 'e', linkTargetPort: 'w', data });
    const routes = routesOf(graph).map(({ points }) => ({ ends: [], points }));
    expect(throughNodes(routes, nodeBoxes(graph))).to.eql([]);
    expect(crossings(routesOf(graph))).to.be.at.most(2);
  });

  it('in a diagram leave room for their markers at a round node', async () => {
    const data = { links: linksOf('az bz cz dz ez fz gz') };
    const options = {
      layout: 'layered',
      diagram: true,
      linkRouting: 'curved',
      linkTargetMarker: 'triangle',
      rankGap: 90,
    };
    let scene;
    const plugins = [{ name: 'spy', setup: (host) => void (scene = () => host.scene) }];
    const nodeWidth = ({ id }) => (id === 'z' ? 70 : 12);
    const graph = await settled({ ...BOXES, ...options, nodeShape: 'ellipse', nodeWidth, data, plugins });
    const { x, y, index } = graph.getNode('z');
    const tips = scene().links.routes.map((route, link) => {
      const [from, to] = [scene().graph.source[link], scene().graph.target[link]].map((node) => graph.nodes[node]);
      const curve = route.between(from.x, from.y, to.x, to.y);
      const points = Array.from({ length: 1001 }, (_, i) => curve.point(i / 1000));
      return points.find((point) => scene().nodes.look.contains(index, point.x - x, point.y - y)).x;
    });
    const [, width] = scene().links.ends.markerSize(0, 1);
    tips.sort((a, b) => a - b).forEach((tip, i) => i && expect(tip - tips[i - 1]).to.be.above(0.9 * width));
  });

  it('in the layered layout keep out of a pinned node, with no option set', async () => {
    const data = pipeline(20, 32);
    Object.assign(data.nodes[4], { fx: 0, fy: 0 });
    expectClear(await settled({ ...BOXES, layout: 'layered', data }));
  });
});

describe('linkBends', () => {
  const SIZED = { ...BOXES, nodeWidth: 20, nodeHeight: 10, linkBends: 'bends' };
  const dataWith = (bends, nodes = [pinned('a', 0, 0), pinned('b', 100, 60)]) => ({
    nodes,
    links: [{ source: 'a', target: 'b', bends }],
  });

  it('are passed in turn, between the outlines', async () => {
    // prettier-ignore
    for (const [bends, path] of [
      [[[50, 0], [50, 60]], [[10, 0], [50, 0], [50, 60], [90, 60]]],
      [[[0, 3], [95, 3], [95, 55]], [[10, 3], [95, 3], [95, 55]]],
      [[[0, 40]], [[0, 5], [0, 40], [90, 58]]],
    ]) expect(pathOf(await settled({ ...SIZED, data: dataWith(bends) })).map(near)).to.eql(path);
  });

  it('keep their right angles when a node moves', async () => {
    // prettier-ignore
    const graph = await settled({ ...SIZED, data: dataWith([[50, 0], [50, 60]]) });
    const { nodes } = graph.getLayout();
    graph.setLayout({ version: 1, nodes: nodes.with(1, { id: 'b', x: 120, y: 90, fx: 120, fy: 90 }) });
    await graph.whenSettled();
    // prettier-ignore
    expect(pathOf(graph).map(near)).to.eql([[10, 0], [50, 0], [50, 90], [110, 90]]);
    await move(graph, 'a', 0, 1);
    expect(offOutline(pathOf(graph)[0], nodeBoxes(graph).get('a'))).to.be.below(0.1);
  });

  it('are scaled with `positions`', async () => {
    const nodes = [
      { id: 'a', x: 0, y: 0 },
      { id: 'b', x: 2, y: 1 },
    ];
    const graph = await settled({ ...SIZED, positions: 'scaled', data: dataWith([[2, 0]], nodes) });
    expect(near(pathOf(graph)[1])).to.eql(near([graph.nodes[1].x, graph.nodes[0].y]));
    expect(isRightAngled({ points: pathOf(graph).map(near) })).to.equal(true);
  });

  it('are ignored where a layout has placed the nodes', async () => {
    const nodes = () => [
      { id: 'a', x: 0, y: 0 },
      { id: 'b', x: 100, y: 60 },
    ];
    for (const layout of ['force', 'layered']) {
      const path = pathOf(await settled({ ...SIZED, layout, data: dataWith([[500, 500]], nodes()) }));
      expect(Math.max(...path.flat())).to.be.below(200);
    }
  });

  it('that are no points give a warning', async () => {
    const { graph, problems } = create({ ...SIZED, data: dataWith([[1, 'far']]) });
    await graph.whenSettled();
    expect(problems).to.eql([
      'invalid-bends: Values of linkBends that are no list of points [x, y] are ignored (1): links[0] is an array',
    ]);
    expect(pathOf(graph)).to.have.length(2);
  });
});
