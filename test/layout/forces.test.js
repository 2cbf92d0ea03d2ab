import { expect } from '@open-wc/testing';
import * as d3 from 'd3-force';
import { grid, randomTree, seededRandom } from '../../demo/generators.js';
import { pipelineOf } from '../../src/element/option-host.ts';
import { PLAIN_D3 } from '../../src/layout/strategy.ts';
import { loadDataset } from '../support/datasets.js';
import { create, frames, mount, positions, record } from '../support/graph.js';
import { centroid, distance, mean, meanLinkLength, movesAfter, overlaps, spread } from './helpers.js';

const withLoners = ({ nodes, links }, count) => ({
  nodes: [...nodes, ...Array.from({ length: count }, (_, i) => ({ id: `loner ${i}` }))],
  links,
});

/** What the drag controller does, without the pointer. */
async function drag(graph, node, dx, dy) {
  const { layout } = pipelineOf(graph);
  for (let step = 0; step < 10; step++) {
    Object.assign(node, { fx: node.x + dx / 10, fy: node.y + dy / 10 });
    layout.hold(true);
    layout.nodesMoved();
    await frames();
  }
  node.fx = node.fy = undefined;
  layout.hold(false);
  layout.nodesMoved();
}

describe('the built-in forces', () => {
  for (const [thread, size] of [
    ['main', 50],
    ['worker', 1600],
  ]) {
    it(`move nodes as d3-force’s do, on the ${thread} thread`, async () => {
      const random = seededRandom();
      const data = randomTree(size);
      for (const node of data.nodes) Object.assign(node, { x: 900 * random(), y: 900 * random() });
      Object.assign(data.nodes[3], { fx: 40, x: 40 });
      const tune = (link, center) => {
        link.distance((_, i) => 20 + (i % 30)).iterations(2);
        center.x(70).strength(0.5);
      };
      const graph = create({ data, gravity: 0.05, cooldownTicks: 20, d3VelocityDecay: 0.3 });
      pipelineOf(graph).layout.engine.strategy = PLAIN_D3;
      tune(graph.d3Force('charge', null).d3Force('link'), graph.d3Force('center'));
      await graph.whenSettled();

      const { nodes, links } = structuredClone(data);
      const simulation = d3.forceSimulation(nodes).stop().alphaDecay(0.0228).velocityDecay(0.3);
      simulation.force('link', d3.forceLink(links)).force('center', d3.forceCenter());
      simulation.force('x', d3.forceX(70).strength(0.05)).force('y', d3.forceY().strength(0.05));
      tune(simulation.force('link'), simulation.force('center'));
      simulation.tick(20);
      expect(graph.engine.thread).to.equal(thread);
      expect(Math.max(...nodes.map((node, i) => distance(node, graph.nodes[i])))).to.be.below(0.01);
    });

    it(`are tuned through d3Force, on the ${thread} thread`, async () => {
      const [plain, tuned] = [create({ data: randomTree(size) }), create({ data: randomTree(size) })];
      tuned.d3Force('charge').strength(-300);
      await Promise.all([plain.whenSettled(), tuned.whenSettled()]);
      expect(spread(tuned)).to.be.above(1.5 * spread(plain));
    });

    it(`leave no overlaps with a bare collide, on the ${thread} thread`, async () => {
      const nodeVal = ({ id }) => (id ? 1 + ((id * 7) % 11) ** 2 : 2000);
      const graph = await mount({ data: randomTree(size), nodeVal }, { collide: '' });
      expect(graph.engine.thread).to.equal(thread);
      expect(overlaps(graph, (node) => 4 * Math.sqrt(nodeVal(node)))).to.equal(0);
    });
  }

  it('centre the graph where they are told, but do not tear it from a pin', async () => {
    const graph = create({ data: randomTree(10) });
    graph.d3Force('center').x(500);
    await graph.whenSettled();
    expect(distance(centroid(graph.nodes), { x: 500, y: 0 })).to.be.below(1);
    graph.patch({ update: { nodes: [{ id: 0, fx: -900, fy: 0 }] } });
    await graph.d3ReheatSimulation().whenSettled();
    expect(meanLinkLength(graph)).to.be.below(70);
  });
});

describe('the force options', () => {
  it('take constants, fields and functions', async () => {
    const links = [
      { source: 0, target: 1, length: 150 },
      { source: 1, target: 2 },
    ];
    const graph = await mount({ data: { links } }, { 'link-distance': 'length', 'charge-strength': '0' });
    const lengths = () => graph.links.map(({ source, target }) => Math.round(distance(source, target)));
    expect(lengths()).to.eql([150, 30]);
    await Object.assign(graph, { linkDistance: ({ index }) => 60 + 10 * index }).whenSettled();
    expect(lengths()).to.eql([60, 70]);
    await Object.assign(graph, { linkDistance: 200, linkStrength: 0 }).whenSettled();
    expect(lengths()).to.eql([60, 70]);
    expect(graph.d3Force('link').distance()()).to.equal(200);
  });

  it('lay out again for a changed value, and move nothing for an equal one', async () => {
    const graph = await mount({ data: grid(16), linkDistance: () => 30, gravity: () => 0, collide: true });
    const equal = { linkDistance: () => 30, chargeStrength: () => -30, gravity: 0, nodeColor: 'red', data: grid(16) };
    expect(Math.max(...(await movesAfter(graph, () => Object.assign(graph, equal))))).to.equal(0);
    for (const [change, least, most] of [
      [{ linkDistance: 90 }, 1.7, 2.6],
      [{ gravity: 0.1 }, 0.2, 0.9],
    ]) {
      const before = spread(graph);
      await Object.assign(graph, change).whenSettled();
      expect(spread(graph) / before).to.be.within(least, most);
    }
  });

  it('part the nodes of a dense graph when collide comes on, and when they grow', async () => {
    const graph = await mount({ data: await loadDataset('miserables'), nodeRelSize: 20 });
    expect(overlaps(graph, () => 20)).to.be.above(0);
    await Object.assign(graph, { collide: true }).whenSettled();
    expect(overlaps(graph, () => 20)).to.equal(0);
    await Object.assign(graph, { nodeRelSize: 50 }).whenSettled();
    expect(overlaps(graph, () => 50)).to.equal(0);
    graph.setAttribute('collide', '70');
    await graph.whenSettled();
    expect(overlaps(graph, () => 70)).to.equal(0);
  });

  it('keep isolated nodes near, also after repeated drags, unless gravity is 0', async () => {
    const data = withLoners(await loadDataset('miserables'), 6);
    const [graph, adrift] = await Promise.all([mount({ data }), mount({ data, gravity: 0 })]);
    const farthest = ({ nodes }, list) => Math.max(...list.map((node) => distance(node, centroid(nodes))));
    const ratio = (element) =>
      farthest(element, element.nodes.slice(77)) / farthest(element, element.nodes.slice(0, 77));
    for (const dx of [80, -80, 80, -80]) {
      await Promise.all([graph, adrift].map((element) => drag(element, element.nodes[11], dx, 0)));
      await Promise.all([graph.whenSettled(), adrift.whenSettled()]);
    }
    expect(ratio(graph)).to.be.below(1.1);
    expect(ratio(adrift)).to.be.above(1.5);
  });
});

describe('a settled graph', () => {
  for (const size of [60, 400, 3000]) {
    it(`of ${size} nodes barely moves for a patch`, async () => {
      const graph = await mount({ data: randomTree(size) });
      const add = { nodes: [{ id: 'new' }], links: [{ source: 'new', target: size - 1 }] };
      const moves = await movesAfter(graph, () => graph.patch({ add }));
      expect(mean(moves)).to.be.within(1e-6, 5);
      expect(distance(graph.getNode('new'), graph.getNode(size - 1))).to.be.within(20, 80);
      expect(mean(await movesAfter(graph, () => graph.patch({ remove: { nodes: [size - 2] } })))).to.be.below(5);
    });
  }

  it('does not swell from drags', async () => {
    const graph = await mount({ data: randomTree(3000) });
    const before = spread(graph);
    for (const dx of [100, -100]) await movesAfter(graph, () => drag(graph, graph.nodes[2000], dx, 0));
    expect(spread(graph) / before).to.be.closeTo(1, 0.005);
  });
});

describe('a user’s force', () => {
  it('runs on the live nodes, which keeps a large graph on the main thread', async () => {
    const graph = create({ data: randomTree(1600) });
    await graph.d3Force('flat', d3.forceY().strength(1)).whenSettled();
    expect(graph.engine).to.eql({ thread: 'main', kernel: 'wasm' });
    const extent = (axis) => mean(graph.nodes.map((node) => Math.abs(node[axis])));
    expect(extent('y')).to.be.below(extent('x') / 5);
  });

  it('may be a forceLink, which gets the links of each graph', async () => {
    const graph = create({ data: randomTree(5), chargeStrength: 0 });
    await graph.d3Force('link', d3.forceLink().distance(100)).whenSettled();
    expect(meanLinkLength(graph)).to.be.closeTo(100, 1);
    await Object.assign(graph, { data: randomTree(12) }).whenSettled();
    expect(meanLinkLength(graph)).to.be.closeTo(100, 1);
  });

  it('is reported once when it throws, and cannot spoil positions', async () => {
    const graph = create({ data: randomTree(10) });
    const errors = record(graph, 'graph-error');
    graph.d3Force('bad', () => {
      graph.nodes[1].x = graph.nodes[2].vx = NaN;
      throw new Error('no luck');
    });
    await graph.whenSettled();
    expect(errors).to.eql([{ code: 'callback-error', message: 'force "bad" threw: no luck' }]);
    expect(positions(graph).flat().every(Number.isFinite)).to.equal(true);
  });
});
