import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import Graphology from 'graphology';
import louvain from 'graphology-communities-louvain';
import betweennessOf from 'graphology-metrics/centrality/betweenness';
import pageRankOf from 'graphology-metrics/centrality/pagerank';
import modularityOf from 'graphology-metrics/graph/modularity';
import { grid, planted } from '../../../demo/generators.js';
import { runAtOnce } from '../../../src/steps.ts';
import { betweenness } from '../../../src/graph/metrics/centrality.ts';
import compute from '../../../src/graph/metrics/compute.ts';
import { create, mount } from '../../support/graph.js';
import { linksOf } from '../auto/support.js';
import { skipAnimations } from '../../support/input.js';

skipAnimations();

function networkOf({ nodes, links }, directed = false) {
  const [source, target] = ['source', 'target'].map((end) => Uint32Array.from(links, (link) => link[end]));
  return { nodeCount: nodes.length, source, target, directed: directed ? new Uint8Array(links.length).fill(1) : null };
}

function peerOf({ nodes, links }, directed = false) {
  const peer = new Graphology({ type: directed ? 'directed' : 'undirected' });
  for (const { id } of nodes) peer.addNode(id);
  for (const { source, target } of links) peer.mergeEdge(source, target);
  return peer;
}

const computed = (field, ...network) => runAtOnce(compute({ field, network: networkOf(...network) }));
const valuesOf = (graph, field) => graph.nodes.map((node) => node[field]);

const simpleGraphs = fc.integer({ min: 3, max: 14 }).chain((size) => {
  const pairs = fc.tuple(fc.nat(size - 1), fc.nat(size - 1)).filter(([a, b]) => a !== b);
  return fc.uniqueArray(pairs, { maxLength: 30, selector: (pair) => pair.toSorted().join() }).map((ends) => ({
    nodes: Array.from({ length: size }, (_, id) => ({ id })),
    links: ends.map(([source, target]) => ({ source, target })),
  }));
});

describe('the metrics', () => {
  it("give graphology's PageRank and betweenness, with and without directions", () => {
    const agrees = (data, directed) => {
      const peer = peerOf(data, directed);
      const expected = {
        '@pagerank': pageRankOf(peer, { tolerance: 1e-10, maxIterations: 1000 }),
        '@betweenness': betweennessOf(peer, { getEdgeWeight: null }),
      };
      for (const [field, values] of Object.entries(expected)) {
        computed(field, data, directed).forEach((value, id) => expect(value, field).to.be.closeTo(values[id], 1e-6));
      }
    };
    fc.assert(fc.property(simpleGraphs, fc.boolean(), agrees), { seed: 1, numRuns: 80 });
  });

  it('count parallel links and loops as no further paths', () => {
    const data = grid(3);
    const more = { ...data, links: [...data.links, data.links[0], { source: 4, target: 4 }] };
    expect(computed('@betweenness', more)).to.eql(computed('@betweenness', data));
  });

  it('estimate betweenness from a sample', () => {
    const network = networkOf(planted(600, 6));
    const [exact, sampled] = [Infinity, 1e6].map((steps) => runAtOnce(betweenness(network, steps)));
    const top = exact.indexOf(Math.max(...exact));
    expect(sampled[top]).not.to.equal(exact[top]);
    expect(sampled[top] / exact[top]).to.be.closeTo(1, 0.25);
  });

  it("reach the modularity of graphology's Louvain, and number communities by size", () => {
    for (const data of [planted(1500, 12), planted(400, 1), grid(25)]) {
      const peer = peerOf(data);
      const ours = computed('@community', data);
      const modularity = modularityOf(peer, { getNodeCommunity: (id) => ours[id] });
      expect(modularity).to.be.above(0.99 * louvain.detailed(peer, { randomWalk: false }).modularity);
      const sizes = [];
      for (const community of ours) sizes[community] = (sizes[community] ?? 0) + 1;
      expect(sizes).to.eql(sizes.toSorted((a, b) => b - a));
    }
  });
});

describe('computed fields', () => {
  const data = { links: linksOf('x-y a-b a-c c-b c-d') };

  it('exist only while an option names them, and stay out of copies', async () => {
    const graph = await mount({ data });
    expect(valuesOf(graph, '@degree')).to.eql(Array(6).fill(undefined));
    const options = {
      nodeVal: '@degree',
      nodeText: '@indegree',
      nodeLabel: '@outdegree',
      nodeAutoColorBy: '@component',
    };
    await Object.assign(graph, options).whenSettled();
    expect(Object.values(options).map((field) => valuesOf(graph, field).join(''))).to.eql([
      '112231',
      '010211',
      '102020',
      '110000',
    ]);
    expect(JSON.stringify(graph.nodes)).not.to.contain('@');
    await Object.assign(graph, { nodeVal: null }).whenSettled();
    expect('@degree' in graph.nodes[0]).to.equal(false);
  });

  it('follow patches and the direction of the links', async () => {
    const graph = await mount({ data, nodeVal: '@degree', nodeColorScale: { value: '@betweenness' } });
    graph.patch({ add: { nodes: [{ id: 'e' }], links: linksOf('d-e') } });
    expect(valuesOf(graph, '@degree').join('')).to.equal('1122321');
    expect(graph.getNode('c')['@betweenness']).to.be.closeTo(4 / 15, 1e-9);
    await Object.assign(graph, { directed: true }).whenSettled();
    expect(graph.getNode('c')['@betweenness']).to.be.closeTo(2 / 30, 1e-9);
  });

  it("give way to a record's own field, also one that comes later or goes", async () => {
    const nodes = [{ id: 'a', '@degree': 9 }, { id: 'b' }];
    const graph = await mount({ data: { nodes, links: linksOf('a-b') }, nodeVal: '@degree' });
    expect(valuesOf(graph, '@degree')).to.eql([9, 1]);
    graph.patch({ update: { nodes: [{ id: 'b', '@degree': 7 }] }, add: { links: linksOf('b-a') } });
    expect(valuesOf(graph, '@degree')).to.eql([9, 7]);
    graph.data = { nodes: [{ id: 'a' }, { id: 'b' }], links: linksOf('a-b') };
    await graph.whenSettled();
    expect(valuesOf(graph, '@degree')).to.eql([1, 1]);
  });

  it('count what a filter leaves out', async () => {
    const graph = await mount({ data, nodeVal: '@degree', nodeFilter: (node) => node['@degree'] > 1 });
    expect(['a', 'b', 'c'].map((id) => graph.getNode(id)['@degree'])).to.eql([2, 2, 3]);
  });

  it('come from the worker with the same values, before the first frame where they shape the layout', async () => {
    const large = planted(1000, 8);
    const graph = create({ data: large, nodeVal: '@betweenness', nodeAutoColorBy: '@community', cooldownTicks: 1 });
    const seen = new Set();
    graph.addEventListener('render-frame-post', () => graph.nodes.length && seen.add('@betweenness' in graph.nodes[0]));
    await graph.whenSettled();
    expect([...seen]).to.eql([true]);
    for (const field of ['@community', '@betweenness'])
      expect(valuesOf(graph, field)).to.eql([...computed(field, large)]);
  });

  it("keep a community's number when another outgrows it", async () => {
    const graph = await mount({
      data: { links: linksOf('a-b b-c c-a a-d x-y y-z z-x') },
      nodeAutoColorBy: '@community',
    });
    const before = ['b', 'x'].map((id) => graph.getNode(id)['@community']);
    graph.patch({ add: { nodes: [{ id: 'v' }, { id: 'w' }], links: linksOf('v-x v-y v-z w-x w-y w-z') } });
    expect(['b', 'x'].map((id) => graph.getNode(id)['@community'])).to.eql(before);
  });
});
