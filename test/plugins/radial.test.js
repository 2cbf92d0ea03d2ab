import { expect } from '@open-wc/testing';
import { mount, onPage, part, pickAt, record } from '../support/graph.js';
import { itInChromium, keyboard, mouse } from '../support/input.js';

function star() {
  const leaves = Array.from({ length: 16 }, (_, i) => ({ id: `a long name ${i}` }));
  const data = { nodes: [{ id: 'hub' }, ...leaves], links: leaves.map(({ id }) => ({ source: 'hub', target: id })) };
  return mount({ layout: 'radial', nodeText: 'id', data });
}

describe('layout="radial"', () => {
  it('picks each node and each link', async () => {
    const graph = await star();
    for (const link of graph.links) {
      const { x, y, id } = link.target;
      expect(pickAt(graph, { x, y }).node.id).to.equal(id);
      expect(pickAt(graph, { x: 0.7 * x, y: 0.7 * y }).link.target.id).to.equal(id);
    }
  });

  itInChromium('lets the arrow keys leave the centre', async () => {
    const graph = await star();
    await mouse.click(onPage(graph, graph.getNode('hub')));
    part(graph, 'canvas').focus();
    const clicks = record(graph, 'node-click');
    for (const key of ['ArrowRight', 'Enter']) await keyboard.press(key);
    expect(clicks[0].node.x).to.be.above(10);
  });
});
