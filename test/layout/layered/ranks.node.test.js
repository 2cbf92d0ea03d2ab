import { expect } from 'chai';
import fc from 'fast-check';
import { crossings, routesOf } from './measures.js';
import { along, anyDirection, between, listOf, maybe, range } from './nested-diagrams.js';
import { dataOf, drawn, expectClearRoutes, expectNoOverlap, HEIGHT, WIDTH } from './support.js';

const GROUPINGS = {
  'without groups': {},
  'inside a group': { nodeGroup: () => 'all' },
  'across groups': { nodeGroup: ({ id }) => (id < 'c' ? 'one' : 'two') },
};

for (const [name, grouping] of Object.entries(GROUPINGS)) {
  describe(`ranks ${name}`, () => {
    it('are shared by nodes with one value, the first by min and the last by max', async () => {
      const fields = { b: { rank: 1 }, e: { rank: 1 }, f: { rank: 'min' }, g: { rank: 'max' } };
      const { at, problems } = await drawn(dataOf('a>b b>c d>h h>e a>f g>a', fields), grouping);
      expect(problems, problems.join()).to.eql([]);
      expect(at.b.y).to.be.closeTo(at.e.y, 1e-6);
      for (const { y } of Object.values(at)) expect(y).to.be.within(at.f.y - 1e-6, at.g.y + 1e-6);
    });

    it('ignore a link that is no constraint, and follow least lengths', async () => {
      const fields = {
        'b>c': { constraint: false },
        'a>d': { minlen: 3 },
        'c>e': { minlen: 0 },
        'f>b': { minlen: -1 },
      };
      const { at } = await drawn(dataOf('a>b a>c b>c a>d c>e f>b', fields), grouping);
      for (const id of 'ce') expect(at[id].y).to.be.closeTo(at.b.y, 1e-6);
      expect(at.b.y).to.be.below(at.f.y);
      expect(at.f.y).to.be.below(at.d.y);
    });

    it('have straight links between neighbours, in their direction and with room for a label', async () => {
      const row = { rank: 'row' };
      const fields = { b: row, c: row, d: row, 'd>c': { label: 'a rather long label' } };
      const { at, graph } = await drawn(dataOf('a>b a>c a>d d>c c>b', fields), grouping);
      expect(at.d.x).to.be.below(at.c.x);
      expect(at.c.x - at.d.x - WIDTH).to.be.above(30);
      for (const [, y] of graph.getLinkPath(graph.links[3])) expect(y).to.be.closeTo(at.c.y, 1e-6);
      expectClearRoutes(graph);
    });

    for (const gap of [2, 60]) {
      it(`keep gaps of ${gap}`, async () => {
        const { at } = await drawn(dataOf('c>d c>e d>f'), { ...grouping, rankGap: gap, nodeGap: gap + 1 });
        expect(at.d.y - at.c.y - HEIGHT).to.be.within(gap - 1e-6, gap + 0.5);
        expect(Math.abs(at.e.x - at.d.x) - WIDTH).to.be.within(gap + 1 - 1e-6, gap + 1.5);
      });
    }
  });
}

describe('ranks', () => {
  it('give a warning where a group cannot share them', async () => {
    const data = dataOf('a>b b>c c>d', { a: { rank: 1 }, b: { group: 'g' }, c: { group: 'g', rank: 1 } });
    const { problems } = await drawn({ ...data, groupFields: { g: { direction: 'lr' } } }, { nodeGroup: 'group' });
    expect(problems).to.have.length(1);
    expect(problems[0]).to.match(/^rank-ignored: .*"1"/);
  });

  it('leave room for the texts at the ends of links', async () => {
    const options = { layoutDirection: 'lr', rankGap: 2 };
    const { at } = await drawn(dataOf('a>b'), { ...options, linkSourceText: () => 'exactly one' });
    expect(at.b.x - at.a.x - WIDTH).to.be.above(15);
  });

  it('are ordered by the rows at which links leave a card', async () => {
    const ids = [...'dbeac'];
    const data = {
      nodes: [{ id: 'hub', rows: [...'abcde'].map((id) => ({ id, cells: [id] })) }, ...ids.map((id) => ({ id }))],
      links: ids.map((id) => ({ source: 'hub', target: id, port: id })),
    };
    const looks = { nodeShape: 'card', nodeRows: 'rows', nodeWidth: undefined, nodeHeight: undefined };
    const { at } = await drawn(data, { ...looks, layoutDirection: 'lr', linkSourcePort: 'port' });
    expect(ids.sort((a, b) => at[a].y - at[b].y).join('')).to.equal('abcde');
  });

  it('draw a ladder without crossings', async () => {
    const text = range(6, (i) => `b${i}>b${i + 1} a${i}>a${i + 1} a${i}>b${i}`).join(' ');
    const { graph, at } = await drawn(dataOf(text), { nodeRank: ({ id }) => id[1] });
    expect(crossings(routesOf(graph))).to.equal(0);
    expect(at.a3.x).to.be.below(at.b3.x);
  });

  it('start a cycle through a group where its author did', async () => {
    const inside = { group: 'payment' };
    const data = dataOf('cart>pending pending>failed pending>paid failed>cart paid>cart', {
      pending: inside,
      failed: inside,
      paid: inside,
    });
    const { at } = await drawn(data, { nodeGroup: 'group' });
    expect(at.cart.y).to.be.below(at.pending.y);
  });

  it('hold under any rules, with no overlap and no link through a node', async () => {
    const anyNode = fc.record({
      rank: maybe(fc.constantFrom('min', 'max', 1, 2), 1),
      group: maybe(fc.constantFrom('g', 'h', 'g/i'), 1),
    });
    const anyLink = fc.record({
      ...{ source: fc.nat(99), target: fc.nat(99), minlen: maybe(between(-1, 3), 2) },
      ...{ constraint: maybe(fc.constant(false), 4), label: maybe(fc.constant('label'), 3) },
    });
    const check = async (nodes, links, layoutDirection, isGrouped) => {
      const data = {
        nodes: nodes.map((node, id) => ({ ...node, id })),
        links: links.map((link) => ({
          ...link,
          source: link.source % nodes.length,
          target: link.target % nodes.length,
        })),
      };
      const grouping = isGrouped && { nodeGroup: ({ group }) => group?.split('/') };
      const { graph, problems } = await drawn(data, { layoutDirection, ...grouping });
      expect(problems, problems.join()).to.eql([]);
      const places = graph.nodes.map(({ x, y }) => along(layoutDirection, x, y));
      graph.nodes.forEach(({ rank }, i) => {
        const first = places[graph.nodes.findIndex((other) => other.rank === rank)];
        if (rank) expect(places[i]).to.be.closeTo(first, 1e-6);
      });
      expectNoOverlap(graph);
      expectClearRoutes(graph);
    };
    const graphs = fc.asyncProperty(listOf(anyNode, 1, 10), listOf(anyLink, 0, 14), anyDirection, fc.boolean(), check);
    await fc.assert(graphs, { seed: 1, numRuns: 40, includeErrorInReport: true });
  });
});

describe('pins in a layered picture', () => {
  const TEXT = 'a>b a>c a>d b>e c>e d>f';
  const offsets = ({ at }) => Object.values(at).flatMap(({ x, y }) => [x - at.a.x, y - at.a.y].map(Math.round));

  it('move the whole drawing to one pin', async () => {
    const pinned = await drawn(dataOf(TEXT, { c: { fx: 500, fy: -300 } }));
    expect([pinned.at.c.x, pinned.at.c.y]).to.eql([500, -300]);
    expect(offsets(pinned)).to.eql(offsets(await drawn(dataOf(TEXT))));
  });

  for (const [name, grouping] of Object.entries(GROUPINGS)) {
    it(`get room ${name}`, async () => {
      for (const fx of [-40, 0, 25, 300]) {
        const { graph } = await drawn(dataOf(TEXT, { a: { fx: 0, fy: 0 }, e: { fx, fy: 22 } }), grouping);
        expectNoOverlap(graph);
      }
    });
  }

  it('that come later leave the rest in place', async () => {
    const { graph, at } = await drawn(dataOf(TEXT, { c: { fx: 500, fy: -300 } }));
    const before = [at.a.x, at.a.y];
    graph.patch({ update: { nodes: [{ id: 'f', fx: 0, fy: 0 }] } });
    await graph.whenSettled();
    expect([at.a.x, at.a.y]).to.eql(before);
  });

  it('get room when a patch brings them', async () => {
    const { graph, at } = await drawn(dataOf(TEXT));
    graph.patch({ update: { nodes: [{ id: 'f', fx: at.b.x, fy: at.b.y }] } });
    await graph.whenSettled();
    expect(at.f.x).to.equal(at.f.fx);
    expectNoOverlap(graph);
  });
});
