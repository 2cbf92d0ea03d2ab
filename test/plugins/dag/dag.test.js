import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { randomTree, seededRandom } from '../../../demo/generators.js';
import { buildAdjacency } from '../../../src/graph/graph.ts';
import { createBodies } from '../../../src/layout/bodies.ts';
import { DagLayout, defaultLevelDistance } from '../../../src/layout/dag/dag-layout.ts';
import { buildHierarchy } from '../../../src/layout/dag/hierarchy.ts';
import { attach, create, mount, nextEvent, onPage, positions, record, until } from '../../support/graph.js';
import { mouse } from '../../support/input.js';
import { crosses } from '../../support/geometry.js';

const MODES = ['td', 'bu', 'lr', 'rl', 'radialout', 'radialin'];
const QUICK = { warmupTicks: 300 };

const dataOf = (size, pairs) => ({
  nodes: Array.from({ length: size }, (_, id) => ({ id })),
  links: pairs.map(([source, target]) => ({ source, target })),
});
const flipped = ({ nodes, links }) => ({
  nodes,
  links: links.map(({ source, target }) => ({ source: target, target: source })),
});
const diamond = () =>
  dataOf(6, [
    [0, 1],
    [0, 2],
    [1, 3],
    [3, 4],
    [0, 4],
    [5, 4],
  ]);

function digraph(nodeCount, pairs) {
  const [source, target] = [0, 1].map((end) => Uint32Array.from(pairs, (pair) => pair[end]));
  return { nodeCount, source, target, adjacency: buildAdjacency({ nodeCount, source, target }) };
}
const hierarchyOf = (size, pairs) => buildHierarchy(digraph(size, pairs), new Uint8Array(size).fill(1));

function countCrossings(links) {
  const cross = (a, b) =>
    new Set([a.source, a.target, b.source, b.target]).size === 4 && crosses(a.source, a.target, b.source, b.target);
  return links.reduce((count, a, i) => count + links.slice(i + 1).filter((b) => cross(a, b)).length, 0);
}

describe('depths', () => {
  it('come for a chain of 200,000 nodes, open or closed', () => {
    const size = 200_000;
    const chain = Array.from({ length: size - 1 }, (_, i) => [i, i + 1]);
    expect(hierarchyOf(size, chain).maxDepth).to.equal(size - 1);
    const ring = hierarchyOf(size, [...chain, [size - 1, 0]]);
    expect([ring.maxDepth, ring.cycles.map((cycle) => cycle.length)]).to.eql([size - 1, [size + 1]]);
  });

  it('come for a ladder of diamonds with 2 to the 5,000 paths', () => {
    const pairs = Array.from({ length: 10_000 }, (_, i) => [2, 3].map((step) => [i, (i & ~1) + step])).flat();
    expect(hierarchyOf(10_002, pairs).maxDepth).to.equal(5000);
  });

  it('give up only the one link that turns a dense DAG into a knot', () => {
    const pairs = [[0, 7]];
    for (let a = 7; a > 0; a--) for (let b = 0; b < a; b++) pairs.push([a, b]);
    expect([...hierarchyOf(8, pairs).depth]).to.eql([7, 6, 5, 4, 3, 2, 1, 0]);
  });

  it('are the longest paths where there is no cycle, and else name real cycles', () => {
    const pair = fc.tuple(fc.nat(11), fc.nat(11));
    const property = fc.property(fc.array(pair, { maxLength: 24 }), (pairs) => {
      const longest = Array(12).fill(0);
      for (let round = 0; round < 13; round++) {
        for (const [a, b] of pairs) longest[b] = Math.max(longest[b], longest[a] + 1);
      }
      const { depth, cycles, preorder } = hierarchyOf(12, pairs);
      expect(new Set(preorder).size).to.equal(12);
      expect(cycles.length > 0).to.equal(Math.max(...longest) > 11);
      if (!cycles.length) expect([...depth]).to.eql(longest);
      for (const cycle of cycles) {
        expect(cycle.at(-1)).to.equal(cycle[0]);
        cycle.slice(1).forEach((node, i) => expect(pairs).to.deep.include([cycle[i], node]));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe('the order within levels', () => {
  it('leaves no crossing in any forest, whatever the forces did', () => {
    const choices = fc.array(fc.nat(1000), { minLength: 1, maxLength: 40, size: 'max' });
    const property = fc.property(
      choices,
      fc.constantFrom(...MODES),
      fc.boolean(),
      fc.nat(),
      (picks, mode, up, seed) => {
        const size = picks.length + 1;
        const pairs = picks.flatMap((pick, i) =>
          pick > 950 ? [] : [up ? [i + 1, pick % (i + 1)] : [pick % (i + 1), i + 1]],
        );
        const dag = new DagLayout(
          digraph(size, pairs),
          hierarchyOf(size, pairs),
          mode,
          40,
          new Float32Array(size).fill(5),
        );
        const random = seededRandom(seed);
        const scattered = () => Float64Array.from({ length: size }, () => 400 * random() - 200);
        const bodies = createBodies(scattered(), scattered());
        dag.constrain(bodies);
        const points = Array.from(bodies.x, (x, i) => ({ x, y: bodies.y[i] }));
        expect(points.every(({ x, y }) => Number.isFinite(x + y))).to.be.true;
        expect(countCrossings(pairs.map(([a, b]) => ({ source: points[a], target: points[b] })))).to.equal(0);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('dag-mode', () => {
  it('has the levels and the default distance of force-graph', async () => {
    await import('../../../node_modules/force-graph/dist/force-graph.min.js');
    const random = seededRandom(2);
    const pairs = Array.from({ length: 150 }, () =>
      [random(), random()].map((r) => Math.floor(r * 200)).sort((a, b) => a - b),
    );
    const data = dataOf(
      200,
      pairs.filter(([a, b]) => a !== b),
    );
    const dagNodeFilter = ({ id }) => id % 7 > 0;
    for (const dagMode of MODES) {
      const copy = structuredClone(data);
      const peer = new window.ForceGraph(attach(document.createElement('div'))).width(10).height(10);
      peer.dagMode(dagMode).dagNodeFilter(dagNodeFilter).graphData(copy);
      await until(() => copy.nodes[0].index === 0);
      const ring = peer.d3Force('dagRadial')?.radius();
      peer._destructor();
      const graph = await mount({ data, dagMode, dagNodeFilter, cooldownTicks: 2 });
      for (const node of graph.nodes.filter(dagNodeFilter)) {
        const theirs = copy.nodes[node.id];
        const ours = ring ? Math.hypot(node.x, node.y) : theirs.fx === undefined ? node.y : node.x;
        // On rings, the peer piles the innermost level on one point, and puts the sources a level too early.
        const comparable = !ring || (ring(theirs) > 0 && ring(theirs) !== ring(copy.nodes[1]));
        if (comparable) expect(ours, dagMode).to.be.closeTo(ring?.(theirs) ?? theirs.fx ?? theirs.fy, 1e-6);
      }
    }
  });

  it('keeps the levels of a small graph apart', async () => {
    const graph = await mount({ data: diamond(), ...QUICK }, { 'dag-mode': 'td' });
    expect(defaultLevelDistance('td', 6, 3)).to.equal(4);
    expect(graph.nodes.map(({ y }) => y)).to.eql([-60, -20, -20, 20, 60, -60]);
  });

  for (const dagMode of MODES) {
    it(`settles a tree without crossings in ${dagMode}, whichever way its links point`, async () => {
      for (const data of [randomTree(120, 3), flipped(randomTree(120, 3))]) {
        const graph = await mount({ data, dagMode, ...QUICK });
        expect(countCrossings(graph.links)).to.equal(0);
      }
    });
  }

  it('lays out a cycle, and names it once', async () => {
    const data = { links: ['ab', 'bc', 'cd', 'db', 'de'].map(([source, target]) => ({ source, target })) };
    const graph = create({ data, dagMode: 'lr', dagLevelDistance: 10, ...QUICK });
    const errors = record(graph, 'dag-error');
    await graph.whenSettled();
    expect(graph.nodes.map(({ x }) => x)).to.eql([-20, -10, 0, 10, 20]);
    graph.data = structuredClone(data);
    await graph.whenSettled();
    expect(errors).to.eql([{ cycle: ['b', 'c', 'd', 'b'] }]);
  });

  it('follows patches, and keeps a growing tree free of crossings', async () => {
    const graph = await mount({ data: flipped(randomTree(30)), dagMode: 'td', dagLevelDistance: 50, ...QUICK });
    const deepest = graph.nodes.reduce((a, b) => (b.y > a.y ? b : a));
    const links = [deepest.id, 0, 3].map((source, i) => ({ source, target: `new${i}` }));
    graph.patch({ add: { nodes: links.map(({ target }) => ({ id: target })), links } });
    await graph.whenSettled();
    expect(graph.links.map(({ source, target }) => target.y - source.y)).to.eql(Array(32).fill(50));
    expect(countCrossings(graph.links)).to.equal(0);
  });

  it('moves nothing for equal data and options', async () => {
    const graph = await mount({ data: randomTree(30), dagMode: 'radialin', dagNodeFilter: () => true, ...QUICK });
    const [before, ticks] = [positions(graph), record(graph, 'engine-tick')];
    Object.assign(graph, { data: randomTree(30), dagMode: 'radialin', dagNodeFilter: () => true });
    await graph.whenSettled();
    expect([positions(graph), ticks]).to.eql([before, []]);
  });

  it('lets pins win, and leaves them when it is switched off', async () => {
    const data = diamond();
    Object.assign(data.nodes[1], { fx: 70, fy: 5 });
    const graph = await mount({ data, dagMode: 'td', dagLevelDistance: 200, ...QUICK });
    const pins = () => graph.nodes.map(({ fx, fy }) => (fx ?? fy ?? null) && [fx, fy]);
    expect([positions(graph)[1], graph.getNode(4).y]).to.eql([[70, 5], 300]);
    graph.dagMode = null;
    await graph.whenSettled();
    expect(pins()).to.eql([null, [70, 5], null, null, null, null]);
    expect(graph.getNode(4).y).to.be.below(150);
  });

  it('returns a dragged node to its level', async () => {
    const graph = await mount({ data: diamond(), dagMode: 'td', ...QUICK });
    const node = graph.getNode(3);
    await mouse.move(onPage(graph, node));
    await mouse.down();
    await mouse.move(onPage(graph, { x: node.x + 20, y: 45 }), 3);
    await nextEvent(graph, 'engine-tick');
    expect(node.y).to.be.closeTo(45, 1);
    await mouse.up();
    await graph.whenSettled();
    expect(node.y).to.equal(20);
  });

  for (const [collide, least] of [
    [undefined, 8],
    [15, 30],
    [24, 47],
  ]) {
    it(`keeps a tree's nodes ${least} apart with collide ${collide}, whichever way its links point`, async () => {
      for (const data of [randomTree(40), flipped(randomTree(40))]) {
        const { nodes } = await mount({ data, dagMode: 'td', dagLevelDistance: 40, collide, ...QUICK });
        const gaps = nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
        expect(Math.min(...gaps)).to.be.above(least);
        expect(nodes.every(({ y }) => y % 20 === 0)).to.be.true;
      }
    });
  }

  it('reports a filter that throws, and carries on', async () => {
    const graph = create({ data: diamond(), dagMode: 'td', dagNodeFilter: (node) => node.a.b, ...QUICK });
    const errors = record(graph, 'graph-error');
    await graph.whenSettled();
    expect(errors.map(({ message }) => message.split(':')[0])).to.eql(['dagNodeFilter threw']);
    expect(positions(graph).flat().every(Number.isFinite)).to.be.true;
  });
});
