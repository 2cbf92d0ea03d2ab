import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { buildAdjacency, Graph } from '../../src/graph/graph.ts';
import { MAX_LINKS, MAX_NODES } from '../../src/formats/limits.ts';
import { fanOut } from '../../src/style/fan-out.ts';
import { mountStill, pixelAt, record } from '../support/graph.js';

function bendsOf(graph) {
  const fan = fanOut(graph, new Uint8Array(graph.links.length).fill(1), new Float32Array(graph.nodeCount).fill(4));
  return fan && [fan.curvature, fan.rotation];
}

describe('a graph that only grows', () => {
  it('has the adjacency and the fans of one that is built whole', () => {
    const ends = (minLength, maxLength) => fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength, maxLength });
    const property = fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(3), ends(130, 160), ends(0, 4), (...input) => {
      const [oldCount, newCount, oldEnds, newEnds] = input;
      const nodes = Array.from({ length: oldCount + newCount }, () => ({}));
      const link = (count, step) => (pair) => ({
        source: nodes.at(step * (pair[0] % count) - (step < 0)),
        target: nodes[pair[1] % count],
      });
      const oldLinks = oldEnds.map(link(oldCount, 1));
      const links = [...oldLinks, ...newEnds.map(link(Math.min(2, nodes.length), -1))];
      const first = new Graph(nodes.slice(0, oldCount), oldLinks.slice(0, -1));
      bendsOf(first);
      // Twice, so that columns are grown both into their spare room and out of it.
      const second = new Graph(nodes.slice(0, oldCount), oldLinks, 'id', first);
      bendsOf(second);
      const grown = new Graph(nodes, links, 'id', second);
      const whole = new Graph(nodes, links);
      expect(grown.adjacency).to.eql(buildAdjacency(whole));
      expect(bendsOf(grown)).to.eql(bendsOf(whole));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('reads fields that only the new records have, and those that an update adds', async () => {
    const graph = await mountStill({ data: { nodes: [{ id: 'a', x: -50, y: 0 }] } });
    graph.patch({ add: { nodes: [{ id: 'b', x: 50, y: 0, color: 'red', val: 25 }] } });
    await graph.whenSettled();
    expect(pixelAt(graph, { x: 65, y: 0 })).to.eql([255, 0, 0, 255]);
    graph.patch({ add: { nodes: [{ id: 'c', x: 0, y: 90 }] }, update: { nodes: [{ id: 'a', color: 'blue' }] } });
    await graph.whenSettled();
    expect(pixelAt(graph, { x: -50, y: 0 })).to.eql([0, 0, 255, 255]);
  });
});

describe('the size limit', () => {
  for (const [part, limit] of Object.entries({ nodes: MAX_NODES, links: MAX_LINKS })) {
    it(`refuses too many ${part} without reading one, and keeps the last graph`, async () => {
      const graph = await mountStill({ data: { nodes: [{ id: 'a', x: 0, y: 0 }] } });
      const errors = record(graph, 'graph-error');
      const read = new Set();
      const tooMany = new Proxy([], { get: (_, key) => (read.add(key), key === 'length' ? limit + 1 : undefined) });
      graph.data = { [part]: tooMany };
      const failure = await graph.whenSettled().catch((error) => error);
      expect(failure.code).to.equal('too-large');
      expect(errors[0].message).to.include(`${(limit + 1).toLocaleString('en')} ${part}`);
      expect(errors[0].message).to.include(limit.toLocaleString('en'));
      expect([...read]).to.eql(['length']);
      expect(graph.nodes.map(({ id }) => id)).to.eql(['a']);
    });
  }
});
