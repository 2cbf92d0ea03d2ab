import { expect } from 'chai';
import fc from 'fast-check';
import { create } from '../headless/support.js';
import { isRightAngled, routesOf } from './measures.js';

const maybe = (...values) => fc.constantFrom(undefined, undefined, ...values);
const place = fc.oneof(fc.constantFrom(0, 20, 40), fc.integer({ min: -90, max: 90 }));
const node = fc.record({
  fx: place,
  fy: place,
  shape: fc.constantFrom('text', 'card', 'circle', 'diamond', 'triangle', 'point'),
  size: maybe(1, 150),
  group: maybe('g', 'g/h', 'k'),
});
const end = fc.oneof(
  { weight: 6, arbitrary: fc.nat(5) },
  { weight: 1, arbitrary: fc.constantFrom('group:g', 'group:k') },
);
const port = maybe('n', 'w', 'se', 'row', 'row:s');
const link = fc.record({
  source: end,
  target: end,
  from: port,
  to: port,
  label: maybe('a label'),
  bends: maybe(
    undefined,
    [[0, 0]],
    [
      [20, 40],
      [20, -30],
    ],
  ),
});
const options = fc.record({
  linkRouting: fc.constantFrom('orthogonal', 'orthogonal', 'curved', 'straight', undefined),
  layout: fc.constantFrom('force', 'layered'),
  layoutDirection: fc.constantFrom('td', 'rl'),
  linkSourceMarker: maybe('many'),
  diagram: fc.boolean(),
});

describe('routes among awkward shapes, ports and groups', () => {
  it('are whole, finite and right-angled where they should be, also after a move', async () => {
    const graphs = [fc.array(node, { minLength: 6, maxLength: 6 }), fc.array(link, { minLength: 1, maxLength: 8 })];
    const property = fc.asyncProperty(...graphs, options, place, async (nodes, links, options, to) => {
      const isFree = options.layout === 'layered';
      const { graph, problems } = create({
        ...options,
        data: {
          nodes: nodes.map((node, id) => ({ ...node, id, ...(isFree && { fx: undefined, fy: undefined }) })),
          links: links.map((link) => ({ ...link })),
        },
        directed: true,
        nodeShape: 'shape',
        nodeWidth: 'size',
        nodeHeight: 'size',
        nodeRows: ({ shape }) => (shape === 'card' ? [{ id: 'row', cells: ['a'] }, 'b'] : undefined),
        nodeGroup: 'group',
        groupSeparator: '/',
        linkText: 'label',
        linkSourcePort: 'from',
        linkTargetPort: 'to',
        linkBends: 'bends',
      });
      for (const fx of [undefined, to]) {
        if (fx !== undefined) graph.patch({ update: { nodes: [{ id: 0, fx, fy: 0 }] } });
        await graph.whenSettled();
        routesOf(graph).forEach((route, i) => {
          expect(route.points.flat().every(Number.isFinite), JSON.stringify(route)).to.equal(true);
          expect(route.points.length, JSON.stringify(route)).to.not.equal(1);
          const isRouted = options.linkRouting === 'orthogonal' && !graph.links[i].bends;
          if (isRouted) expect(isRightAngled(route), JSON.stringify(route)).to.equal(true);
        });
        expect(await graph.toSVG()).to.not.include('NaN');
      }
      expect(problems.filter((problem) => !/^(unknown-port|missing-node|unknown-group)/.test(problem))).to.eql([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30, endOnFailure: true });
  });
});
