import { expect } from 'chai';
import fc from 'fast-check';
import { computeMetric } from '../../../src/algorithms.ts';
import { create, settled } from '../../headless/support.js';

const nodes = [...'abcde'].map((id) => ({ id }));
const links = 'a b 3,a b 1,a c 0.5,b c 2,c a 7,c c 4,d a 0'.split(',').map((row) => {
  const [source, target, amount] = row.split(' ');
  return { id: row, source, target, amount: +amount };
});
const valuesOf = (graph, field) => graph.nodes.map((node) => node[field]);

describe('linkWeight', () => {
  // From NetworkX 3.6: `pagerank` and `degree` of a MultiDiGraph and a MultiGraph, with `weight`.
  for (const [directed, ranks] of [
    [true, [0.262928, 0.244111, 0.402052, 0.045455, 0.045455]],
    [false, [0.33482, 0.192517, 0.381753, 0.045455, 0.045455]],
  ]) {
    it(`gives NetworkX's values ${directed ? 'with' : 'without'} directions, for loops, parallel links and weights of 0`, async () => {
      const options = { linkWeight: 'amount', nodeVal: '@pagerank', nodeTextPriority: '@strength' };
      const graph = await settled({ data: { nodes, links }, directed, ...options });
      valuesOf(graph, '@pagerank').forEach((rank, i) => expect(rank).to.be.closeTo(ranks[i], 2e-6));
      expect(valuesOf(graph, '@strength')).to.eql([11.5, 6, 17.5, 0, 0]);
    });
  }

  it('counts a weight of k as k parallel links, in any unit', () => {
    const lists = fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.integer({ min: 0, max: 4 })), { maxLength: 20 });
    const networkOf = (list, weights) => {
      const [source, target] = [0, 1].map((end) => Uint32Array.from(list, (link) => link[end]));
      return { nodeCount: 8, source, target, directed: null, weights };
    };
    const check = (list, unit) => {
      const weighted = networkOf(
        list,
        Float64Array.from(list, (link) => unit * link[2]),
      );
      const parallel = networkOf(list.flatMap((link) => Array(link[2]).fill(link)));
      for (const [field, factor] of [
        ['@pagerank', 1],
        ['@strength', unit],
      ]) {
        const [ours, expected] = [weighted, parallel].map((network) => computeMetric({ field, network }));
        ours.forEach((value, i) => expect(value / factor).to.be.closeTo(expected[i], 1e-6));
      }
    };
    fc.assert(fc.property(lists, fc.constantFrom(1, 1e-60, 1e60), check), { seed: 1 });
  });

  it('decides the communities', async () => {
    const ring = [...'abcd'].map((source, i) => ({
      source,
      target: 'bcda'[i],
      even: i % 2 ? 1 : 9,
      odd: i % 2 ? 9 : 1,
    }));
    const graph = await settled({
      data: { nodes: nodes.slice(0, 4), links: ring },
      nodeAutoColorBy: '@community',
      linkWeight: 'even',
    });
    const withA = () =>
      graph.nodes.filter((node) => node['@community'] === graph.nodes[0]['@community']).map(({ id }) => id);
    expect(withA()).to.eql(['a', 'b']);
    await Object.assign(graph, { linkWeight: 'odd' }).whenSettled();
    expect(withA()).to.eql(['a', 'd']);
  });

  it('follows a changed weight, keeps sums exact, and warns of a weight that is none', async () => {
    const { graph, problems } = create({ data: { nodes, links }, nodeVal: '@strength' });
    await graph.whenSettled();
    expect(valuesOf(graph, '@strength')).to.eql([5, 3, 5, 1, 0]);
    graph.linkWeight = 'amount';
    graph.data = {
      nodes,
      links: links.with(6, { ...links[6], amount: '16777217.01' }).with(3, { ...links[3], amount: -2 }),
    };
    await graph.whenSettled();
    expect(valuesOf(graph, '@strength').slice(1, 4)).to.eql([5, 16.5, 16777217.01]);
    expect(problems.join()).to.match(/^invalid-number: .*linkWeight.*links\[3\]/);
  });
});
