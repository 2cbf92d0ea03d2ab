import { expect } from 'chai';
import { dataOf, drawn, expectClearRoutes, expectNoOverlap } from './support.js';

const diagram = (data, options) => drawn(data, { diagram: true, ...options });

/** Each node is in the group of its first letter, and the nodes come in the order of their names. */
function grouped(text) {
  const { nodes, links } = dataOf(text);
  return { nodes: nodes.sort((a, b) => (a.id < b.id ? -1 : 1)).map(({ id }) => ({ id, group: id[0] })), links };
}

describe('the layered layout of a diagram', () => {
  for (const [layoutDirection, axis] of [
    ['td', 'x'],
    ['lr', 'y'],
  ]) {
    it(`centres a fork and a join, with the chains that hang on them, in ${layoutDirection}`, async () => {
      const { graph, at } = await diagram(dataOf('top>fork fork>a fork>b a>join b>join join>next next>end'), {
        layoutDirection,
      });
      for (const id of ['top', 'fork', 'join', 'next', 'end'])
        expect(at[id][axis], id).to.be.closeTo((at.a[axis] + at.b[axis]) / 2, 1e-6);
      expectNoOverlap(graph);
      expectClearRoutes(graph);
    });
  }

  it('centres a parent over children whose links have labels, also in a group', async () => {
    const fields = { 'fork>a': { label: 'yes' }, 'fork>b': { label: 'no' } };
    for (const nodeGroup of [undefined, () => 'all']) {
      const { at } = await diagram(dataOf('top>fork fork>a fork>b a>join b>join', fields), { nodeGroup });
      expect(at.fork.x).to.be.closeTo((at.a.x + at.b.x) / 2, 1e-6);
      expect(at.top.x).to.be.closeTo(at.fork.x, 1e-6);
    }
  });

  it('puts a legend beside a picture that is as high as wide, where a screen has room', async () => {
    const links = ['a0>a1 a1>a2 a2>a3 a3>a4', ...[5, 6, 7, 8, 9].map((i) => `a0>a${i}`)].join(' ');
    const { graph } = await diagram(grouped(`${links} z1 z2 z3 z4 z5 z6`), { nodeGroup: 'group' });
    const rightOf = (id) => Math.max(...graph.nodes.filter((node) => node.group === id).map(({ x }) => x));
    expect(graph.nodes.filter(({ group }) => group === 'z').every(({ x }) => x > rightOf('a'))).to.equal(true);
  });

  it("breaks cycles between groups in the order of the groups' nodes", async () => {
    const data = grouped('c1>c2 a1>b1 b1>c1 c2>d1 d1>a2 d1>a3 d1>b2 b1>a4');
    const { at } = await diagram(
      { ...data, groupFields: { a: { direction: 'lr' }, b: { direction: 'lr' } } },
      { nodeGroup: 'group' },
    );
    expect(['d1', 'c1', 'b1', 'a1'].sort((a, b) => at[a].y - at[b].y)).to.eql(['a1', 'b1', 'c1', 'd1']);
  });

  it('keeps a group a box where only a round trip returns to it, and makes lanes where the flow goes on', async () => {
    const trip = await diagram(grouped('A>a1 a1>b1 b1>b2 b2>a2 a2>A'), { nodeGroup: 'group' });
    expect(trip.at.a2.y).to.be.below(trip.at.b1.y);
    const { at } = await diagram(grouped('a1>b1 b1>a2 a2>b2 b2>a1'), { nodeGroup: 'group' });
    expect(['b2', 'a2', 'b1', 'a1'].sort((a, b) => at[a].y - at[b].y)).to.eql(['a1', 'b1', 'a2', 'b2']);
  });
});
