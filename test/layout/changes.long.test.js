import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { grid, planted, randomTree } from '../../demo/generators.js';
import { centroid, distance, meanLinkLength } from './helpers.js';
import { create, frames, mount, onPage } from '../support/graph.js';
import { emulateMedia, mouse } from '../support/input.js';
import { firstNodes, movement, picture, radiusOf, springs, treeWith } from '../support/stability.js';

const set = (graph, options) => Object.assign(graph, options).whenSettled();

async function drag(graph, node, dx) {
  const from = onPage(graph, node);
  await mouse.drag(from, { x: from.x + dx, y: from.y });
  await graph.whenSettled();
}

// Runs then end as fast as they can, in the same picture.
before(() => emulateMedia({ reducedMotion: 'reduce' }));
after(() => emulateMedia({ reducedMotion: 'no-preference' }));

describe('a graph that grows', () => {
  for (const [name, make, size, options] of [
    ['a small tree', randomTree, 60],
    ['a network', (size) => planted(size, 6), 300],
    ['a tree in groups', randomTree, 60, { nodeGroup: 'group' }],
    ['a tree with a fixed number of ticks', randomTree, 60, { cooldownTicks: 200 }],
    ['a network in clusters', (size) => planted(size, 6), 300, { layout: 'clusters' }],
    ['a network in a live layout', (size) => planted(size, 6), 300, { layout: springs }],
  ]) {
    it(`moves ${name} in proportion`, async () => {
      const data = make(4.4 * size + 1);
      const graph = await mount({ data: firstNodes(data, size), ...options });
      // Hulls must not overlap, so one that grows pushes its neighbours. Four times the nodes need twice the width.
      const [forOne, forMany] = [0.02, options?.nodeGroup ? 0.85 : 0.35];
      for (const [count, limit] of [
        [size + 1, forOne],
        [1.1 * size + 1, 0.1],
        [4.4 * size, forMany],
        [4.4 * size + 1, forOne],
      ]) {
        const before = picture(graph.nodes);
        await set(graph, { data: firstNodes(data, Math.round(count)) });
        expect(movement(before, graph.nodes), `at ${count} nodes`).to.be.below(limit);
      }
    });
  }

  it('makes room for the many children of one leaf', async () => {
    const graph = await mount({ data: randomTree(40) });
    const [old, before] = [graph.nodes, picture(graph.nodes)];
    const nodes = Array.from({ length: 170 }, (_, i) => ({ id: 40 + i }));
    graph.patch({ add: { nodes, links: nodes.map(({ id }) => ({ source: id, target: 39 })) } });
    await graph.whenSettled();
    expect(movement(before, old)).to.be.within(0.01, 0.25);
    const reach = graph.nodes.slice(40).map((node) => distance(node, old[39]));
    const intruders = old.filter((node) => distance(node, old[39]) < reach.sort((a, b) => a - b)[85]);
    expect(intruders.length).to.be.at.most(2);
  });

  it('gives a deep new part its own shape', async () => {
    const graph = await mount({ data: grid(15, 8) });
    const before = picture(graph.nodes);
    await set(graph, { data: grid(15, 30) });
    expect(movement(before, graph.nodes)).to.be.below(0.35);
    expect(distance(graph.getNode(7), graph.getNode(442))).to.be.above(25 * 29);
  });

  it('keeps its proportions through many small patches', async () => {
    const data = randomTree(280);
    const graph = await mount({ data: firstNodes(data, 200) });
    for (let count = 202; count <= 280; count += 2) await set(graph, { data: firstNodes(data, count) });
    expect(meanLinkLength(graph) / meanLinkLength(await mount({ data }))).to.be.within(0.7, 1.3);
  });

  it('still follows an option after the data has only been reordered', async () => {
    const data = randomTree(30);
    const graph = await mount({ data });
    await set(graph, { data: { ...data, nodes: data.nodes.toReversed() } });
    await set(graph, { linkDistance: 120 });
    expect(meanLinkLength(graph)).to.be.above(100);
  });

  it('gathers isolated nodes evenly around the rest', async () => {
    const graph = await mount({ data: randomTree(60) });
    const before = picture(graph.nodes);
    for (let id = 60; id < 100; id++) {
      graph.patch({ add: { nodes: [{ id }] } });
      await frames();
    }
    await graph.whenSettled();
    const [main, loners] = [graph.nodes.slice(0, 60), graph.nodes.slice(60)];
    const farthest = (nodes) => Math.max(...nodes.map((node) => distance(node, centroid(main))));
    expect(movement(before, main)).to.be.below(0.05);
    expect(farthest(loners)).to.be.below(1.3 * farthest(main));
    expect(distance(centroid(loners), centroid(main))).to.be.below(0.25 * farthest(main));
  });
});

describe('nodes that leave and return', () => {
  for (const [name, options] of Object.entries({
    'the default forces': {},
    groups: { nodeGroup: 'group' },
    'a DAG mode': { dagMode: 'td' },
    clusters: { layout: 'clusters' },
    'a live layout': { layout: springs },
  })) {
    it(`give the first picture again, with ${name}`, async () => {
      const data = randomTree(300);
      const graph = await mount({ data, ...options });
      const before = picture(graph.nodes);
      for (const between of [firstNodes(data, 100), { nodes: [] }]) {
        await set(graph, { data: between });
        await set(graph, { data });
        expect(movement(before, graph.nodes, 0.95)).to.be.below(0.02);
      }
    });
  }

  it('glide back where motion is wanted', async () => {
    const graph = await mount({ data: planted(60, 3) });
    const before = picture(graph.nodes);
    await set(graph, { nodeFilter: ({ id }) => id < 30 });
    await emulateMedia({ reducedMotion: 'no-preference' });
    const ways = [];
    graph.nodeFilter = undefined;
    for (let frame = 0; frame < 3; frame++)
      ways.push(await frames().then(() => movement(before, graph.nodes.slice(0, 30))));
    await graph.whenSettled();
    await emulateMedia({ reducedMotion: 'reduce' });
    expect(ways[2]).to.be.within(1e-3, 0.9 * ways[0]);
    expect(movement(before, graph.nodes, 1)).to.be.below(1e-6);
  });

  it('follow a parent that was moved meanwhile', async () => {
    const data = randomTree(30);
    const graph = await mount({ data, pinOnDrag: true });
    const { target } = data.links.at(-1);
    const length = distance(graph.getNode(29), graph.getNode(target));
    await set(graph, { data: firstNodes(data, 29) });
    await drag(graph, graph.getNode(target), 120);
    await set(graph, { data });
    expect(distance(graph.getNode(29), graph.getNode(target))).to.be.closeTo(length, 10);
  });

  it('are not mistaken for those of another graph with the same ids', async () => {
    const graph = await mount({ data: randomTree(100) });
    await set(graph, { data: { nodes: [] } });
    await set(graph, { data: grid(10) });
    expect(meanLinkLength(graph)).to.be.closeTo(meanLinkLength(await mount({ data: grid(10) })), 1);
  });

  it('are forgotten in the end, the oldest first', async () => {
    const batch = (first) => Array.from({ length: 8000 }, (_, i) => ({ id: first + i, x: first + i, y: 5000 }));
    const graph = create({ cooldownTicks: 0, nodeVisibility: false });
    for (const first of [0, 8000, 16_000, 24_000]) await set(graph, { data: { nodes: batch(first) } });
    await set(graph, { data: { nodes: [{ id: 0 }, { id: 23_999 }] } });
    expect(graph.getNode(23_999)).to.include({ x: 23_999, y: 5000 });
    expect(graph.getNode(0).x).not.to.equal(0);
  });
});

describe('positions from elsewhere', () => {
  const data = randomTree(1000);
  let saved;
  before(async () => (saved = (await mount({ data })).getLayout()));

  for (const [name, open] of Object.entries({
    'setLayout()': () => {
      const graph = create({ data });
      graph.setLayout(saved);
      return graph;
    },
    'the data': () => create({ data: treeWith(1000, ({ id }) => saved.nodes[id]) }),
  })) {
    for (const [action, act] of Object.entries({
      drag: (graph) => drag(graph, graph.nodes[999], 15),
      patch: (graph) => graph.patch({ add: { nodes: [{ id: 'new' }], links: [{ source: 'new', target: 5 }] } }),
    })) {
      it(`hold still through a ${action}, when they come from ${name}`, async () => {
        const graph = open();
        await graph.whenSettled();
        await act(graph);
        await graph.whenSettled();
        expect(movement(picture(saved.nodes), graph.nodes)).to.be.below(0.005);
      });
    }
  }

  it('are only a start when they are no layout', async () => {
    const scattered = treeWith(300, ({ id }) => ({ x: 500 * Math.sin(id * id), y: 500 * Math.cos(7 * id * id) }));
    expect(meanLinkLength(await mount({ data: scattered }))).to.be.below(200);
  });
});

describe('any sequence of changes', () => {
  const SIZE = 70;
  const data = randomTree(2 * SIZE);
  const divisor = fc.integer({ min: 2, max: 5 });
  /** Each is a setting and its undoing. */
  const detour = fc.oneof(
    divisor.map((by) => [{ nodeFilter: ({ id }) => id % by }, { nodeFilter: undefined }]),
    divisor.map((by) => [{ linkFilter: ({ source }) => source.id % by }, { linkFilter: undefined }]),
    divisor.map((by) => [{ nodeVisibility: ({ id }) => id % by }, { nodeVisibility: undefined }]),
    divisor.map((by) => [{ collapsedGroups: [1, by] }, { collapsedGroups: [] }]),
    divisor.map((by) => [{ data: firstNodes(data, Math.floor(SIZE / by)) }, {}]),
  );
  const round = fc.record({
    detours: fc.uniqueArray(detour, { minLength: 1, maxLength: 3, selector: ([on]) => Object.keys(on)[0] }),
    growth: fc.integer({ min: 0, max: 7 }),
  });
  const options = fc.record({
    nodeGroup: fc.constantFrom(undefined, 'group'),
    dagMode: fc.constantFrom(undefined, undefined, 'td', 'lr', 'radialin'),
  });

  it('leaves the picture as it was after a round trip, and nearly so after growth', async () => {
    const holds = fc.asyncProperty(
      options,
      fc.array(round, { minLength: 1, maxLength: 2 }),
      async (options, rounds) => {
        let count = SIZE;
        const graph = await mount({ data: firstNodes(data, count), ...options });
        for (const { detours, growth } of rounds) {
          const before = picture(graph.nodes);
          for (const [on] of detours) await set(graph, on);
          for (const [on, off] of detours.toReversed())
            await set(graph, on.data ? { data: firstNodes(data, count) } : off);
          expect(movement(before, graph.nodes)).to.be.below(0.05);
          expect(radiusOf(picture(graph.nodes)) / radiusOf(before)).to.be.closeTo(1, 0.05);
          await set(graph, { data: firstNodes(data, (count += growth)) });
          expect(movement(before, graph.nodes)).to.be.below(options.dagMode ? 0.3 : 0.12);
          expect(graph.nodes.every(({ x, y }) => Number.isFinite(x + y))).to.equal(true);
        }
        graph.remove();
      },
    );
    await fc.assert(holds, { seed: 1, numRuns: 12, endOnFailure: true });
  });
});
