// Collapsing, expanding and bounds must not stir up more of the picture than they have to.

import { expect } from 'chai';
import { polygonArea, polygonHull } from 'd3-polygon';
import fc from 'fast-check';
import { evenPaths, nestedGraph } from '../../support/nested-graphs.js';
import { movesDuring, radiusOf, rowOfGroups } from './moves.js';
import { expectNested, grouped, hostOf, randomGraph, set, violationsIn } from './support.js';

const LAYOUTS = ['force', 'clusters'];

for (const layout of LAYOUTS) {
  describe(`groups in ${layout}`, () => {
    it('move outsiders by about their radius at most as they collapse, and by their width as they first expand', async () => {
      const holds = fc.asyncProperty(fc.nat(), fc.constantFrom(0, 30, 80, 230), async (seed, size) => {
        const data = () => (size ? randomGraph(seed, size).data : rowOfGroups(seed));
        const open = await grouped(data(), { layout });
        const groups = open.getGroups().filter(({ nodes }) => nodes.length > 1);
        const group = groups[seed % groups.length];
        const closed = await grouped(data(), { layout, collapsedGroups: [group.id] });
        for (const [graph, collapsedGroups, limit] of [
          [open, [group.id], 1.2],
          [closed, [], 2],
        ]) {
          const outsiders = graph.nodes.filter(({ id }) => !group.nodes.some((node) => node.id === id));
          const moves = await movesDuring(outsiders, () => set(graph, { collapsedGroups }));
          expect(Math.max(...moves) / radiusOf(group), `${collapsedGroups}`).to.be.below(limit);
          expectNested(graph);
        }
      });
      await fc.assert(holds, { seed: 1, numRuns: 16, endOnFailure: true });
    });

    it('do not travel when a row in them closes up', async () => {
      for (const seed of [0, 1, 2, 3]) {
        const graph = await grouped(rowOfGroups(seed), { layout });
        const others = graph.nodes.filter(({ path }) => path[0] !== 'row');
        const moves = await movesDuring(others, () => set(graph, { collapsedGroups: ['row/middle'] }));
        expect(Math.max(...moves)).to.be.below(20);
      }
    });

    it('are as compact when they open late as when they start open', async () => {
      const data = () => nestedGraph(300, evenPaths(3, 3, 3));
      const sizesOf = (graph) => {
        const groups = graph.getGroups();
        const all = Math.sqrt(Math.abs(polygonArea(polygonHull(groups.flatMap(({ outline }) => outline)))));
        return [all, Math.max(...groups.map(radiusOf))];
      };
      const usual = sizesOf(await grouped(data(), { layout }));
      for (const [groupDepth, ...later] of [
        [0, 3],
        [1, 3],
        [0, 1, 2, 3],
      ]) {
        const graph = await grouped(data(), { layout, groupDepth });
        for (const groupDepth of later) await set(graph, { groupDepth });
        expectNested(graph);
        sizesOf(graph).forEach((size, i) => expect(size / usual[i], `${later}`).to.be.within(0.85, 1.15));
      }
    });

    const within = (width, height) =>
      grouped(nestedGraph(120, evenPaths(3, 4)), {
        layout,
        bounds: [
          [0, 0],
          [width, height],
        ],
      });
    const expectInside = ({ nodes }, width, height) =>
      expect(nodes.filter(({ x, y }) => !(x >= 0 && x <= width && y >= 0 && y <= height))).to.eql([]);

    it('stay nested in bounds that have room for that', async () => {
      for (const size of [
        [800, 800],
        [380, 380],
        [1000, 280],
      ]) {
        const graph = await within(...size);
        expectInside(graph, ...size);
        expectNested(graph, `${size}`);
        for (const collapsedGroups of [['g.1'], ['g.0/g.0.2'], []]) {
          await set(graph, { collapsedGroups });
          expectNested(graph, `${size} ${collapsedGroups}`);
        }
      }
    });

    it('come to rest in bounds that have none', async () => {
      const graph = await within(180, 180);
      expect(violationsIn(graph)).not.to.eql([]);
      const moves = await movesDuring(graph.nodes, () => {
        hostOf(graph).layout.reheat(0.02);
        return graph.whenSettled();
      });
      expect(Math.max(...moves)).to.be.below(12);
      expectInside(graph, 180, 180);
    });
  });
}
