// What the nesting must leave alone, and how its pictures look.

import { expect } from 'chai';
import { polygonArea } from 'd3-polygon';
import fc from 'fast-check';
import { randomTree, seededRandom } from '../../../demo/generators.js';
import { positions } from '../../headless/support.js';
import { evenPaths, nestedGraph } from '../../support/nested-graphs.js';
import { CHANGES, drag, expectNested, grouped, hostOf, randomGraph, set, unpin, violationsIn } from './support.js';

const LAYOUTS = ['force', 'clusters'];
const teams = (size = 240, settings) => nestedGraph(size, evenPaths(3, 4), settings);
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const centerOf = (nodes) => ({ x: mean(nodes.map(({ x }) => x)), y: mean(nodes.map(({ y }) => y)) });
const movesSince = (before, graph) =>
  before.map(([x, y], i) => distance({ x, y }, graph.nodes[i])).sort((a, b) => a - b);

/** The least share of a hull that its inner groups fill. */
function leastFill(graph) {
  const groups = graph.getGroups();
  const areaOf = ({ outline }) => Math.abs(polygonArea(outline));
  const fillOf = (outer) => groups.reduce((sum, group) => sum + (group.parent === outer.id ? areaOf(group) : 0), 0);
  return Math.min(...groups.map((group) => fillOf(group) / areaOf(group) || 1));
}

describe('a picture with nested groups', () => {
  it('has its groups apart before the first tick', async () => {
    for (const layout of LAYOUTS) expectNested(await grouped(teams(300, { mixing: 1 }), { layout, cooldownTicks: 0 }));
  });

  it('has tight hulls and no piles of nodes, also where links ignore the groups, and after a drag', async () => {
    for (const layout of LAYOUTS) {
      const graph = await grouped(teams(240, { mixing: 1 }), { layout });
      const { nodes } = graph;
      const nearest = nodes.map((a) => Math.min(...nodes.map((b) => (a === b ? Infinity : distance(a, b)))));
      expect(nearest.filter((gap) => gap < 8).length, layout).to.be.below(8);
      expect(leastFill(graph), layout).to.be.above(0.4);
      await drag(graph, [nodes[0]], { x: 3000, y: 0 });
      expect(leastFill(graph), layout).to.be.above(0.33);
    }
  });

  it('has linked groups near each other', async () => {
    const nodes = Array.from({ length: 300 }, (_, id) => ({ id, path: [`g${(id * 7) % 30}`] }));
    const links = nodes.slice(0, 29).map(({ id }) => ({ source: id, target: id + 31 }));
    for (const layout of LAYOUTS) {
      const graph = await grouped({ nodes, links }, { layout });
      const middle = (i) => centerOf(graph.nodes.filter(({ id }) => id % 30 === i % 30));
      const apart = (step) => mean(links.map((_, i) => distance(middle(i), middle(i + step))));
      expect(apart(1), layout).to.be.below(0.55 * apart(15));
    }
  });

  it('grows in step with its depth', async () => {
    const chain = (depth) => Array.from({ length: depth }, (_, i) => Array.from({ length: i + 1 }, (_, j) => `c${j}`));
    const widths = [];
    for (const depth of [15, 60]) {
      const graph = await grouped(nestedGraph(5 * depth, chain(depth)));
      expectNested(graph);
      widths.push(graph.getGraphBbox().x[1] - graph.getGraphBbox().x[0]);
    }
    expect(widths[1] / widths[0]).to.be.below(6);
  });

  it('keeps more than 3,000 groups apart, also when they are new to a picture', async () => {
    const graph = await grouped(nestedGraph(6400, evenPaths(3200), { degree: 1 }), { cooldownTicks: 10 });
    expectNested(graph);
    await set(graph, { nodeGroup: ({ id }) => id % 3100 });
    expectNested(graph);
  });

  it('is at rest before its run ends, so that nothing jumps', async () => {
    for (const [layout, size] of LAYOUTS.flatMap((layout) => [
      [layout, 60],
      [layout, 400],
    ])) {
      const world = randomGraph(5, size);
      const graph = await grouped(world.data, { layout });
      const host = hostOf(graph);
      const { moveNodes } = Object.getPrototypeOf(host.layout);
      const jumps = [];
      host.layout.moveNodes = function (move) {
        return void jumps.push(moveNodes.call(this, move));
      };
      for (const name of ['collapse', 'add', 'regroup', 'drag', 'expand', 'grow']) {
        await CHANGES[name](graph, world);
        await graph.whenSettled();
      }
      expect([jumps.length > 2, jumps.includes(true)], `${layout} ${size}`).to.eql([true, false]);
    }
  });

  it('moves little else when a node changes its group', async () => {
    const graph = await grouped(teams());
    const before = positions(graph);
    graph.patch({ update: { nodes: [{ id: 0, path: graph.nodes.at(-1).path }] } });
    await graph.whenSettled();
    expectNested(graph);
    const moves = movesSince(before, graph);
    expect([moves[200] < 8, moves.at(-1) > 100]).to.eql([true, true]);
  });

  it('comes back after collapsing and expanding at several levels', async () => {
    for (const layout of LAYOUTS) {
      const graph = await grouped(teams(), { layout });
      const before = positions(graph);
      for (const collapsedGroups of [['g.0/g.0.1'], ['g.0/g.0.1', 'g.0', 'g.2'], ['g.1'], []]) {
        await set(graph, { collapsedGroups });
      }
      expect(positions(graph)).to.eql(before);
    }
  });

  it('stays as it was restored, faults and all', async () => {
    const saved = (await grouped(teams(), { groupStrength: 0 })).getLayout();
    for (const waits of [true, false]) {
      const graph = await grouped(teams());
      if (!waits) hostOf(graph).layout.reheat(1);
      await graph.setLayout(saved).whenSettled();
      await set(graph, { nodeColor: 'red', nodeRelSize: 5 });
      expect(graph.getLayout().nodes).to.eql(saved.nodes);
      expect(violationsIn(graph)).not.to.eql([]);
    }
  });

  it('is laid out anew from given positions that ignore the groups', async () => {
    const plain = await grouped(teams(240, { mixing: 1 }), { groupStrength: 0 });
    const data = teams(240, { mixing: 1 });
    data.nodes.forEach((node, i) => Object.assign(node, { x: plain.nodes[i].x, y: plain.nodes[i].y }));
    const graph = await grouped({ nodes: [] });
    await set(graph, { data });
    expectNested(graph);
    expect(leastFill(graph)).to.be.above(0.4);
  });

  it('lets a link to a group pull all of it', async () => {
    const apartWith = async (links) => {
      const data = nestedGraph(60, evenPaths(12), { degree: 1, mixing: 0 });
      const graph = await grouped({ nodes: data.nodes, links: [...data.links, ...links] });
      return [0, 1, 2].map((i) => distance(...[i, i + 6].map((at) => centerOf(graph.getGroups()[at].nodes))));
    };
    const links = [0, 1, 2].map((i) => ({ source: `group:g.${i}`, target: `group:g.${i + 6}` }));
    expect(mean(await apartWith(links))).to.be.below(0.7 * mean(await apartWith([])));
  });
});

describe('pins among groups', () => {
  it('stay, and the rest gives way, wherever one node of each outer group is pinned', async () => {
    const holds = fc.asyncProperty(fc.nat(), fc.constantFrom(...LAYOUTS), async (seed, layout) => {
      const random = seededRandom(seed);
      const graph = await grouped(teams(120, { seed }), { layout });
      const turn = 7 * random();
      const pins = [0, 1, 2].map((i) => {
        const [angle, radius] = [turn + 2.1 * i, 55 + 100 * random()];
        return {
          node: graph.nodes[40 * i + Math.floor(40 * random())],
          x: radius * Math.cos(angle),
          y: radius * Math.sin(angle),
        };
      });
      for (const pin of pins) await drag(graph, [pin.node], pin, true);
      expectNested(graph);
      for (const pin of pins) expect(distance(pin, pin.node)).to.be.below(1e-6);
    });
    await fc.assert(holds, { seed: 1, numRuns: 8, endOnFailure: true });
  });

  it('may hold each node on one axis', async () => {
    const data = teams(120);
    for (const node of data.nodes) node.fx = 20 * (node.id % 7);
    const graph = await grouped(data);
    expectNested(graph);
    expect(graph.nodes.every(({ x, fx }) => x === fx)).to.equal(true);
    expect(graph.getGraphBbox().y[1]).to.be.below(1500);
  });

  it('leave the picture calm where they make the nesting impossible', async () => {
    const data = teams(120);
    const corners = { 0: [-90, -90], 1: [90, 90], 50: [-90, 90], 51: [90, -90] };
    for (const [id, [fx, fy]] of Object.entries(corners)) Object.assign(data.nodes[id], { fx, fy });
    const graph = await grouped(data);
    for (const [id, [x, y]] of Object.entries(corners)) expect(graph.nodes[id]).to.include({ x, y });
    expect(violationsIn(graph).filter((fault) => fault.includes('g.2'))).to.eql([]);
    const before = positions(graph);
    hostOf(graph).layout.reheat(0.02);
    await graph.whenSettled();
    expect(movesSince(before, graph).at(-1)).to.be.below(10);
    unpin(graph);
    await graph.whenSettled();
    expectNested(graph);
  });
});

describe('groups on the levels of a dagMode', () => {
  const levelsOf = (graph, axis) => graph.nodes.map((node) => node[axis]);

  it('part along the free axis', async () => {
    const network = nestedGraph(90, evenPaths(2, 3), { degree: 1.2, mixing: 0.5 });
    network.links = network.links.filter(({ source, target }) => (source * 37) % 90 < (target * 37) % 90);
    const branches = randomTree(80);
    branches.nodes[0].path = [];
    for (const { source, target } of branches.links) {
      branches.nodes[source].path = [...branches.nodes[target].path, `g${source}`].slice(0, 2);
    }
    for (const [data, dagMode, axis] of [
      [network, 'td', 'y'],
      [network, 'lr', 'x'],
      [branches, 'bu', 'y'],
    ]) {
      const [graph, plain] = [await grouped(data, { dagMode }), await grouped(data, { dagMode, groupStrength: 0 })];
      expectNested(graph, dagMode);
      expect(levelsOf(graph, axis)).to.eql(levelsOf(plain, axis));
      const widthOf = (of) => of.getGraphBbox()[axis === 'x' ? 'y' : 'x'].reduce((a, b) => b - a);
      expect(widthOf(graph)).to.be.below(2 * widthOf(plain));
    }
  });
});

it('nodes that collide do not overlap among groups', async () => {
  for (const seed of [5, 7]) {
    const graph = await grouped(randomGraph(seed, 240).data, { collide: true, nodeVal: 'weight', nodeRelSize: 10 });
    const { radius } = hostOf(graph).scene.nodes;
    const overlaps = (a, b) => a.id < b.id && distance(a, b) < radius[a.index] + radius[b.index] - 0.01;
    expect(graph.nodes.filter((a) => graph.nodes.some((b) => overlaps(a, b)))).to.eql([]);
    expectNested(graph);
  }
});
