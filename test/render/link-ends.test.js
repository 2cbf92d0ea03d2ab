import { expect } from '@open-wc/testing';
import { mountStill, pixelAt } from '../support/graph.js';
import { expectTruePicture, scatter } from './pictures.js';

const data = {
  nodes: [
    { id: 'a', x: -100, y: 0, kind: 'p', size: 1 },
    { id: 'b', x: 100, y: 0, kind: 'q', size: 9 },
  ],
  links: [{ source: 'a', target: 'b' }],
};
const at = (graph, x, y = 0) => pixelAt(graph, { x, y });

describe("links that take a node's colour", () => {
  for (const [name, colors] of Object.entries({
    'its own': { nodeColor: ({ id }) => (id === 'a' ? 'red' : 'blue') },
    'an automatic one': { nodeAutoColorBy: 'kind' },
    'that of a scale': { nodeColorScale: 'size' },
  })) {
    it(`take ${name}, and so do their arrows`, async () => {
      const graph = await mountStill({ data, ...colors, linkWidth: 6, nodeRelSize: 8, directed: true });
      expect(at(graph, -100)).not.to.eql(at(graph, 100));
      for (const [linkColor, x] of [
        ['@source', -100],
        ['@target', 100],
        [() => '@source', -100],
      ]) {
        await Object.assign(graph, { linkColor }).whenSettled();
        expect(at(graph, 0), 'the line').to.eql(at(graph, x));
        expect(at(graph, 85), 'the arrow').to.eql(at(graph, x));
      }
    });
  }

  it('keep it in an export', async () => {
    const graph = await mountStill({ data, nodeColor: '#ff0000', linkColor: '@target' });
    expect(await graph.toSVG()).to.match(/stroke="(#ff0000|#f00|red|rgb\(255, ?0, ?0\))"/);
  });
});

describe('the arrow of a wide directed link', () => {
  it('is wider than the line, which stops short of the tip', async () => {
    const graph = await mountStill({ data, directed: true, linkWidth: 8, linkColor: 'black' });
    expect(at(graph, 75, 5)[3], 'beside the line').to.be.above(200);
    expect(at(graph, 50, 5)[3], 'behind the arrow').to.equal(0);
    expect(at(graph, 92, 3)[3], 'beside the tip').to.equal(0);
    for (let x = 60; x < 90; x += 2) expect(at(graph, x)[3], `on the line at ${x}`).to.equal(255);
  });

  it('keeps a length that the page gave', async () => {
    const options = { linkDirectionalArrowLength: 5, linkDirectionalArrowRelPos: 1 };
    const graph = await mountStill({ data, directed: true, linkWidth: 8, linkColor: 'black', ...options });
    expect(at(graph, 75, 5)[3]).to.equal(0);
  });

  it('is the same on the fast path', async () => {
    const options = { directed: true, linkWidth: 3, linkColor: '@target', nodeRelSize: 1 };
    expectTruePicture(await mountStill({ data: scatter(), ...options }));
  });
});
