import { expect } from '@open-wc/testing';
import { grid, planted, randomTree } from '../../../demo/generators.js';
import { centroid, distance, mean, meanLinkLength, movesAfter, overlaps, spread } from '../helpers.js';
import { neighborhoodPreservation, overlapShare, purity, stress } from '../measures.js';
import { loadDataset } from '../../support/datasets.js';
import { create, mount, nextEvent, onPage, positions, until } from '../../support/graph.js';
import { mouse } from '../../support/input.js';

const clusters = (data, options) => mount({ layout: 'clusters', data, ...options });
const network = planted(300, 5);

function star(leaves) {
  const nodes = Array.from({ length: leaves + 1 }, (_, id) => ({ id }));
  return { nodes, links: nodes.slice(1).map(({ id }) => ({ source: 0, target: id })) };
}

describe('layout="clusters"', () => {
  it('sets planted communities apart without overlap, in a worker, where the default mixes them', async () => {
    const data = planted(3000, 30);
    const graph = create({ data }, { layout: 'clusters' });
    await nextEvent(graph, 'engine-tick');
    expect(graph.engine).to.eql({ thread: 'worker', kernel: 'wasm' });
    await graph.whenSettled();
    expect(purity(data, positions(graph))).to.be.above(0.98);
    expect(overlapShare(positions(graph))).to.equal(0);
    await Object.assign(graph, { layout: 'force' }).whenSettled();
    expect(purity(data, positions(graph))).to.be.below(0.9);
  });

  it('keeps neighbours together in a real network, and a mesh flat', async () => {
    const [blocks, mesh] = [await loadDataset('blocks'), grid(25)];
    expect(neighborhoodPreservation(blocks, positions(await clusters(blocks)))).to.be.above(0.8);
    expect(stress(mesh, positions(await clusters(mesh)))).to.be.below(0.03);
  });

  it('spreads leaves evenly around their hub', async () => {
    const [hub, ...leaves] = (await clusters(star(80))).nodes;
    const gaps = leaves.map((a) => Math.min(...leaves.filter((b) => b !== a).map((b) => distance(a, b))));
    expect(Math.min(...gaps)).to.be.above(10);
    expect(Math.max(...gaps)).to.be.below(35);
    expect(distance(hub, centroid(leaves))).to.be.below(5);
  });

  it('packs small components to the right of the large one', async () => {
    const ids = Array.from({ length: 90 }, (_, i) => 300 + i);
    const pairs = ids.filter((id) => id % 3 === 1).map((id) => ({ source: id, target: id - 1 }));
    const nodes = [...network.nodes, ...ids.map((id) => ({ id }))];
    const graph = await clusters({ nodes, links: [...network.links, ...pairs] });
    const [large, small] = [graph.nodes.slice(0, 300), graph.nodes.slice(300)];
    const extent = (items, axis) => Math.max(...items.map((n) => n[axis])) - Math.min(...items.map((n) => n[axis]));
    const area = (items) => extent(items, 'x') * extent(items, 'y');
    expect(area(graph.nodes)).to.be.below(1.4 * area(large));
    expect(centroid(small).x).to.be.above(centroid(large).x + 0.25 * extent(large, 'x'));
    expect(Math.min(...small.flatMap((a) => large.map((b) => distance(a, b))))).to.be.within(20, 120);
    expect(overlaps(graph, () => 4)).to.equal(0);
  });

  it('takes linkStrength as weights, on any scale', async () => {
    // Every node is linked to every other, so only the weights tell the communities.
    const nodes = Array.from({ length: 60 }, (_, id) => ({ id, truth: id % 4 }));
    const linkOf = (a, b) => ({ source: a.id, target: b.id, weight: a.truth === b.truth ? 5000 : 100 });
    const data = { nodes, links: nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => linkOf(a, b))) };
    expect(purity(data, positions(await clusters(data, { linkStrength: 'weight' })))).to.equal(1);
    expect(purity(data, positions(await clusters(data)))).to.be.below(0.5);
  });

  it('grows with linkDistance and with the nodes, whatever their sizes', async () => {
    const usual = meanLinkLength(await clusters(network));
    expect(meanLinkLength(await clusters(network, { linkDistance: 90 }))).to.be.within(1.8 * usual, 2.6 * usual);
    const nodeVal = ({ id }) => (id < 10 ? 100 : 1);
    expect(overlaps(await clusters(network, { nodeVal }), (node) => 4 * Math.sqrt(nodeVal(node)))).to.equal(0);
  });

  it('gives one picture for a seed, with or without a worker', async () => {
    const data = planted(1200, 8);
    const expected = positions(await clusters(data));
    expect(positions(await clusters(data, { seed: 2 }))).not.to.eql(expected);
    const NativeWorker = Worker;
    window.Worker = undefined;
    try {
      expect(positions(await clusters(data))).to.eql(expected);
    } finally {
      window.Worker = NativeWorker;
    }
  });

  it('builds the graph around its pins', async () => {
    const data = grid(20);
    const corners = { 0: [5000, 0], 19: [5000, 700], 380: [5700, 0] };
    for (const [id, [fx, fy]] of Object.entries(corners)) Object.assign(data.nodes[id], { fx, fy });
    const graph = await clusters(data);
    for (const [id, place] of Object.entries(corners)) expect(positions(graph)[id]).to.eql(place);
    expect(distance(graph.nodes[399], { x: 5700, y: 700 })).to.be.below(150);
    expect(stress(data, positions(graph))).to.be.below(0.03);
  });
});

describe('a live clusters layout', () => {
  it('lets leaves follow a dragged hub', async () => {
    const graph = await clusters(star(12));
    await graph.zoom(0.5).whenSettled();
    const [hub, ...leaves] = graph.nodes;
    const goal = { x: hub.x + 300, y: hub.y };
    await mouse.move(onPage(graph, hub));
    await mouse.down();
    await mouse.move(onPage(graph, goal), 4);
    await until(() => distance(centroid(leaves), goal) < 20);
    await mouse.up();
    await graph.whenSettled();
    expect(overlaps(graph, () => 4)).to.equal(0);
  });

  it('keeps the picture through a patch, a filter and a reheat', async () => {
    const graph = await clusters(network);
    const size = spread(graph);
    const add = { nodes: [{ id: 'new' }], links: [5, 10, 15].map((target) => ({ source: 'new', target })) };
    expect(mean(await movesAfter(graph, () => graph.patch({ add })))).to.be.below(0.02 * size);
    const community = centroid(graph.nodes.filter(({ truth }) => truth === 0));
    expect(distance(graph.nodes.at(-1), community)).to.be.below(0.3 * size);
    expect(overlaps(graph, () => 4)).to.equal(0);
    const filterAndUndo = async () => {
      await Object.assign(graph, { nodeFilter: ({ truth }) => truth !== 1 }).whenSettled();
      graph.nodeFilter = true;
    };
    expect(mean(await movesAfter(graph, filterAndUndo))).to.be.below(0.02 * size);
    expect(mean(await movesAfter(graph, () => graph.d3ReheatSimulation()))).to.be.below(0.2 * size);
  });

  it('works with groups and with collide', async () => {
    const grouped = await clusters(network, { nodeGroup: 'truth' });
    expect(purity(network, positions(grouped))).to.be.above(0.99);
    expect(overlapShare(positions(grouped), 3.5)).to.equal(0);
    expect(overlaps(await clusters(randomTree(250), { collide: 20 }), () => 20)).to.equal(0);
  });

  it('restores a saved layout, and goes on from it', async () => {
    const saved = await clusters(network, { seed: 7 });
    const graph = await clusters(network);
    graph.setLayout(JSON.parse(JSON.stringify(saved.getLayout())));
    await graph.whenSettled();
    graph.nodes.forEach((node, i) => expect(distance(node, saved.nodes[i])).to.be.below(0.1));
    const add = { nodes: [{ id: 'new' }], links: [{ source: 'new', target: 5 }] };
    expect(mean(await movesAfter(graph, () => graph.patch({ add })))).to.be.below(0.02 * spread(graph));
  });
});
