import { expect } from '@open-wc/testing';
import { frames } from '../support/graph.js';
import { create, find, showStill, tree } from './support.js';

describe("the element's own options in compat", () => {
  for (const options of [
    { nodeText: 'id', linkText: () => 'link' },
    { nodeText: 'id', highlight: 'neighbors', highlighted: [1], selection: [2] },
    { nodeShape: 'text', nodeColorScale: 'id', legend: true },
    { nodeGroup: ({ id }) => id % 2, nodeText: 'id', minimap: true, controls: true },
  ]) {
    it(`come to rest: ${Object.keys(options).join(', ')}`, async () => {
      const graph = create();
      for (const [name, value] of Object.entries(options)) graph[name](value);
      await showStill(graph, tree(6));
      const host = find(graph, '.force-graph-container');
      await host.whenSettled();
      // New styles on a frame must not ask for the next one.
      graph.nodeColor(graph.nodeColor());
      await host.whenSettled();
      let painted = 0;
      graph.onRenderFramePost(() => painted++);
      await frames(3);
      expect(painted).to.equal(0);
    });
  }

  it('keep the picture of many shapes until one of them changes', async () => {
    let shape = 'star';
    const graph = create().nodeShape(() => shape);
    await showStill(graph, tree(1000));
    const host = find(graph, '.force-graph-container');
    await host.whenSettled();
    const polygonsInFrame = async () => {
      let count = 0;
      const { prototype } = CanvasRenderingContext2D;
      const { closePath } = prototype;
      prototype.closePath = function () {
        count++;
        closePath.call(this);
      };
      graph.nodeColor(graph.nodeColor());
      await host.whenSettled().finally(() => (prototype.closePath = closePath));
      return count;
    };
    expect(await polygonsInFrame()).to.equal(0);
    shape = 'square';
    expect(await polygonsInFrame()).to.be.above(0);
  });
});
