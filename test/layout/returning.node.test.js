// An earlier state of the filters and groups gives the earlier picture, by whatever path.

import { expect } from 'chai';
import fc from 'fast-check';
import { grid, planted, randomTree, seededRandom } from '../../demo/generators.js';
import { positions, settled } from '../headless/support.js';
import { firstNodes } from '../support/stability.js';

const set = (graph, options) => Object.assign(graph, options).whenSettled();
const shown = (graph) => {
  const { nodes, groups = [] } = graph.getLayout();
  const ids = new Set(graph.getData({ shown: true }).nodes.map(({ id }) => id));
  const hidden = new Set(
    graph.getGroups().flatMap(({ collapsed, nodes }) => (collapsed ? nodes.map(({ id }) => id) : [])),
  );
  return [...nodes.filter(({ id }) => ids.has(id) && !hidden.has(id)), ...groups];
};
const farthest = (before, after) =>
  Math.max(...before.map(([x, y], i) => Math.hypot(x - after[i][0], y - after[i][1])));

const SETTINGS = {
  nodeFilter: [undefined, ({ id }) => id % 3, ({ id }) => id < 30, ({ id }) => id >= 30],
  linkFilter: [undefined, ({ source }) => source.id % 2],
  collapsedGroups: [[], [1], [1, 2], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
};
const step = fc
  .constantFrom(...Object.keys(SETTINGS))
  .chain((name) => fc.tuple(fc.constant(name), fc.nat(SETTINGS[name].length - 1), fc.boolean()));

describe('a state that returns', () => {
  for (const [name, options] of Object.entries({
    'the default layout': {},
    'colliding nodes': { collide: true, nodeRelSize: 12 },
    'a DAG mode': { dagMode: 'td' },
    clusters: { layout: 'clusters' },
    layered: { layout: 'layered' },
  })) {
    it(`has its earlier picture, in ${name}`, async () => {
      const holds = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 14 }), async (steps) => {
        const graph = await settled({ data: randomTree(60), nodeGroup: 'group', ...options });
        const state = { nodeFilter: 0, linkFilter: 0, collapsedGroups: 0 };
        const pictures = new Map([[JSON.stringify(state), shown(graph)]]);
        for (const [name, choice, waits] of [...steps, ...Object.keys(state).map((name) => [name, 0, true])]) {
          state[name] = choice;
          graph[name] = SETTINGS[name][choice];
          // Reading the nodes applies the option, and the next one then interrupts the layout.
          if (!waits && graph.nodes) continue;
          await graph.whenSettled();
          const key = JSON.stringify(state);
          if (pictures.has(key)) expect(shown(graph), key).to.eql(pictures.get(key));
          pictures.set(key, shown(graph));
        }
      });
      await fc.assert(holds, { seed: 23, numRuns: 4, endOnFailure: true });
    });
  }

  it('does so after a slider has passed through more states than are kept', async () => {
    for (const layout of ['force', 'layered']) {
      const graph = await settled({ data: randomTree(130), layout });
      const before = positions(graph);
      for (let count = 129; count > 10; count--) await set(graph, { nodeFilter: ({ id }) => id < count });
      await set(graph, { nodeFilter: undefined });
      expect(positions(graph)).to.eql(before);
    }
  });

  it('does so after links of one kind were swapped for those of another, which starts the layout afresh', async () => {
    const links = [...planted(300, 4).links, ...grid(20, 15).links.map((link) => ({ ...link, grid: true }))];
    const graph = await settled({ data: { nodes: grid(20, 15).nodes, links } });
    const before = positions(graph);
    for (const linkFilter of ['grid', ({ grid }) => !grid, undefined]) await set(graph, { linkFilter });
    expect(positions(graph)).to.eql(before);
  });

  it('does so for another way of grouping, and for none', async () => {
    const graph = await settled({ data: randomTree(60) });
    const pictures = new Map([[undefined, positions(graph)]]);
    const byParity = ({ id }) => id % 2;
    for (const nodeGroup of ['group', undefined, byParity, 'group', byParity, undefined, 'group']) {
      await set(graph, { nodeGroup });
      if (!pictures.has(nodeGroup)) pictures.set(nodeGroup, positions(graph));
      expect(positions(graph)).to.eql(pictures.get(nodeGroup));
    }
    expect(farthest(pictures.get('group'), pictures.get(undefined))).to.be.above(30);
  });

  it('nearly does so when a patch has come between', async () => {
    const graph = await settled({ data: randomTree(100) });
    const before = positions(graph);
    await set(graph, { nodeFilter: ({ id }) => id < 50 });
    await set(graph, { linkFilter: ({ source }) => source.id % 4 });
    graph.patch({ add: { nodes: [{ id: -1 }], links: [{ source: -1, target: 3 }] } });
    await set(graph, { nodeFilter: undefined });
    await set(graph, { linkFilter: undefined });
    const moves = before.map((point, i) => farthest([point], [positions(graph)[i]])).sort((a, b) => a - b);
    expect(moves[80]).to.be.below(10);
  });

  it('does so for data that the page cuts down itself, also with starting positions', async () => {
    const data = randomTree(60);
    for (const node of data.nodes) Object.assign(node, { x: node.id, y: node.id % 7 });
    const graph = await settled({ data });
    const before = positions(graph);
    await set(graph, { data: firstNodes(data, 20) });
    await set(graph, { data });
    expect(positions(graph)).to.eql(before);
  });

  it('yields to new positions in the data', async () => {
    const at = (count, y) => {
      const { nodes, links } = randomTree(count);
      return { nodes: nodes.map(({ id }) => ({ id, x: 40 * id, y })), links };
    };
    const graph = await settled({ data: at(8, 0), cooldownTicks: 0 });
    await set(graph, { data: at(4, 50) });
    await set(graph, { data: at(8, 90) });
    expect(graph.nodes.map(({ y }) => y)).to.eql(Array(8).fill(90));
  });

  it('has the picture of setLayout(), which the layout would not have drawn', async () => {
    for (const layout of ['force', 'layered']) {
      const graph = await settled({ data: randomTree(30), layout });
      const saved = graph.getLayout();
      saved.nodes[5].x += 77;
      await graph.setLayout(saved).whenSettled();
      const before = positions(graph);
      await set(graph, { nodeFilter: ({ id }) => id < 12 });
      await set(graph, { nodeFilter: undefined });
      expect(positions(graph)).to.eql(before);
    }
  });
});

it('a stream of changes with a steady count of nodes keeps its size', async () => {
  const graph = await settled({ data: randomTree(60) });
  const size = () => Math.max(...graph.nodes.map(({ x, y }) => Math.hypot(x, y)));
  const [first, random] = [size(), seededRandom()];
  for (let id = 60; id < 400; id++) {
    const parent = graph.nodes[Math.floor(random() * 60)];
    const leaf = graph.nodes.find((node) => node !== parent && !graph.links.some(({ target }) => target === node));
    graph.patch({ remove: { nodes: [leaf.id] }, add: { nodes: [{ id }], links: [{ source: id, target: parent.id }] } });
    await graph.whenSettled();
  }
  expect(size() / first).to.be.within(0.8, 1.3);
});
