import { expect } from 'chai';
import fc from 'fast-check';
import { once } from 'node:events';
import { grid, planted, randomTree } from '../../demo/generators.js';
import { Graph } from '../../src/graph/graph.ts';
import { LayoutEngine } from '../../src/layout/engine.ts';
import { seededRandom } from '../../src/graph/random.ts';
import { coarsen } from '../../src/layout/start/coarsen.ts';
import { loadDataset } from '../support/datasets.js';
import { create, positions, settled } from '../headless/support.js';
import { distance, overlaps } from './helpers.js';
import { stress } from './measures.js';
import { cylinder, holes, shuffle, triangles } from './meshes.js';

function crossings({ links }) {
  const side = ({ source: a, target: b }, { x, y }) => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
  const straddles = (a, b) => side(a, b.source) * side(a, b.target) < 0;
  return links.flatMap((a, i) => links.slice(0, i).filter((b) => straddles(a, b) && straddles(b, a))).length;
}

describe('stress', () => {
  // Each bound is a little above what the layout reaches. Plain d3-force misses them all, in one order or both.
  for (const [name, make, bound] of [
    ['miserables', () => loadDataset('miserables'), 0.15],
    ['blocks', () => loadDataset('blocks'), 0.135],
    ['mplate', () => loadDataset('mplate'), 0.082],
    ['a small grid', () => grid(20), 0.02],
    ['a large grid', () => grid(70), 0.018],
    ['a triangular mesh', () => triangles(50), 0.01],
    ['a cylinder', () => cylinder(40, 60), 0.06],
    ['a grid with holes', () => holes(60), 0.018],
    ['a long strip', () => grid(300, 8), 0.01],
  ]) {
    it(`is low on ${name}, in any order`, async () => {
      const data = await make();
      for (const ordered of [data, shuffle(data)]) {
        expect(stress(ordered, positions(await settled({ data: ordered })))).to.be.below(bound);
      }
    });
  }
});

describe('the global start', () => {
  it('untangles a large tree', async () => {
    expect(crossings(await settled({ data: randomTree(2000) }))).to.be.below(100);
  });

  it('keeps pins, and builds the graph around them', async () => {
    const data = grid(20);
    const corners = { 0: [5000, 0], 19: [5000, 800], 380: [5800, 0] };
    for (const [id, [fx, fy]] of Object.entries(corners)) Object.assign(data.nodes[id], { fx, fy });
    const graph = await settled({ data });
    for (const [id, place] of Object.entries(corners)) expect(positions(graph)[id]).to.eql(place);
    expect(distance(graph.nodes[399], { x: 5800, y: 800 })).to.be.below(150);
    expect(crossings(graph)).to.equal(0);
  });

  it('leaves the positions that were given or written', async () => {
    const data = grid(12);
    Object.assign(data.nodes[0], { x: 7, y: 8 });
    data.nodes[1].y = 9;
    const { graph } = create({ data, cooldownTicks: 0 });
    Object.assign(graph.nodes[2], { x: 1, y: 2 });
    await graph.whenSettled();
    const [first, second, third] = positions(graph);
    expect([first, second[1], third]).to.eql([[7, 8], 9, [1, 2]]);
    expect(stress(data, positions(graph))).to.be.below(0.1);
  });

  it('starts afresh for another graph with the same ids', async () => {
    const graph = await settled({ data: randomTree(400) });
    await Object.assign(graph, { data: grid(20) }).whenSettled();
    expect(crossings(graph)).to.equal(0);
  });

  it('gives any graph finite positions that keep its pins and do not collide', () => {
    const end = fc.nat(1000);
    const graphs = [fc.integer({ min: 1, max: 250 }), fc.array(fc.tuple(end, end), { maxLength: 300, size: 'max' })];
    const holds = fc.property(...graphs, fc.boolean(), fc.integer(), (count, ends, pinned, seed) => {
      const nodes = Array.from({ length: count }, () => ({ x: NaN, y: NaN }));
      if (pinned) Object.assign(nodes[0], { fx: 10, fy: 20 });
      const links = ends.map(([a, b]) => ({ source: nodes[a % count], target: nodes[b % count] }));
      const engine = new LayoutEngine(console);
      engine.configure({ adaptive: true });
      engine.start(engine.load(new Graph(nodes, links), seed).alpha);
      engine.forces.setColumns(undefined, new Float32Array(count).fill(12));
      while (engine.running) engine.step();
      expect(nodes.every(({ x, y }) => Math.hypot(x, y) < 5000)).to.equal(true);
      expect(overlaps({ nodes }, () => 12)).to.equal(0);
      if (pinned) expect(nodes[0]).to.include({ x: 10, y: 20 });
    });
    fc.assert(holds, { seed: 1, numRuns: 30 });
  });
});

describe('coarsening', () => {
  const { nodes, links } = planted(4000, 10);
  const level = {
    nodeCount: nodes.length,
    source: Uint32Array.from(links, ({ source }) => source),
    target: Uint32Array.from(links, ({ target }) => target),
    mass: new Float32Array(nodes.length).fill(1),
    weight: new Float32Array(links.length).fill(1),
  };
  const total = (column) => column.reduce((sum, value) => sum + value);

  it('halves a graph, and keeps its masses and the weights between clusters', () => {
    const { coarse, cluster } = coarsen(level, seededRandom(1));
    expect(coarse.nodeCount).to.be.within(100, 2000);
    expect(total(coarse.mass)).to.equal(nodes.length);
    expect(total(coarse.weight)).to.equal(links.filter((link) => cluster[link.source] !== cluster[link.target]).length);
    expect(new Set(Array.from(coarse.source, (a, i) => `${a} ${coarse.target[i]}`)).size).to.equal(
      coarse.source.length,
    );
  });
});

describe('the seed', () => {
  it('gives one picture; another gives another, as if it had been there from the start', async () => {
    const data = randomTree(40);
    const [graph, same, other] = await Promise.all([settled({ data }), settled({ data }), settled({ data, seed: 2 })]);
    expect(positions(same)).to.eql(positions(graph));
    expect(positions(other)).not.to.eql(positions(graph));
    await Object.assign(graph, { seed: 2 }).whenSettled();
    expect(positions(graph)).to.eql(positions(other));
  });
});

describe('the schedule', () => {
  const stopOf = (options) => once(create(options).graph, 'engine-stop').then(([event]) => event.detail);

  it('ends early by default: once nothing moves, and soon for a large graph', async () => {
    expect((await stopOf({ data: randomTree(5) })).ticks).to.be.within(100, 250);
    expect((await stopOf({ data: randomTree(2000) })).ticks).to.be.within(20, 60);
  });

  it('follows explicit options as d3-force and the peer do', async () => {
    for (const data of [randomTree(5), randomTree(1600)]) {
      expect((await stopOf({ data, d3AlphaDecay: 0.1 })).ticks).to.equal(66);
      expect((await stopOf({ data, d3AlphaMin: 0.5 })).ticks).to.equal(31);
      const { ticks, alpha } = await stopOf({ data, warmupTicks: 15, cooldownTicks: 5 });
      expect(ticks).to.equal(5);
      expect(alpha).to.be.closeTo((1 - 0.0228) ** 20, 1e-9);
    }
  });
});
