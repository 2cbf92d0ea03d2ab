import { expect } from '@open-wc/testing';
import { randomTree } from '../../../demo/generators.js';
import { mount, mountStill } from '../../support/graph.js';
import { overlap, overlappingPairs, shownText, textsOf } from '../../support/drawn-text.js';

const SIZE = { width: 780, height: 560 };

function coveredNodes(graph, lines) {
  const radius = 0.7 * graph.nodeRelSize * graph.zoom();
  return graph.nodes.filter((node) => {
    const { x, y } = graph.graph2ScreenCoords(node.x, node.y);
    const square = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([dx, dy]) => ({ x: x + dx * radius, y: y + dy * radius }));
    return lines.some(({ corners }) => overlap(corners, square));
  });
}

describe('the labels of a small graph', () => {
  const machines = {
    'three states with two loops':
      'idle run start, run run keep going, run done finish, done idle reset, idle idle wait',
    'links in both directions':
      'open shut close the door, shut open open the door, shut lock turn the key, lock shut unlock, lock lock rattle',
  };
  for (const [name, text] of Object.entries(machines)) {
    it(`all show, for ${name}`, async () => {
      const links = text.split(', ').map((line) => {
        const [source, target, ...words] = line.split(' ');
        return { source, target, name: words.join(' ') };
      });
      const graph = await mount({ ...SIZE, data: { links }, directed: true, nodeText: 'id', linkText: 'name' });
      const lines = await shownText(graph);
      expect(textsOf(lines)).to.eql([...graph.nodes.map(({ id }) => id), ...links.map(({ name }) => name)].sort());
      expect([overlappingPairs(lines), coveredNodes(graph, lines)]).to.eql([[], []]);
      expect(graph.zoom()).to.be.above(4);
    });
  }

  it('all show and cover no node, for trees of 40 nodes', async () => {
    for (const seed of [1, 2, 3]) {
      const graph = await mount({ ...SIZE, data: randomTree(40, seed), nodeText: ({ id }) => `Node ${id}` });
      const lines = await shownText(graph);
      expect([lines.length, overlappingPairs(lines), coveredNodes(graph, lines)], `seed ${seed}`).to.eql([40, [], []]);
      graph.remove();
    }
  });

  it('have as many lines as the page chooses', async () => {
    const graph = await mountStill({ data: { nodes: [{ id: 'a\nb\nc\nd\ne', x: 0, y: 0 }] }, nodeText: 'id' });
    expect(textsOf(await shownText(graph))).to.eql(['a', 'b…']);
    graph.textMaxLines = 5;
    expect(textsOf(await shownText(graph))).to.eql(['a', 'b', 'c', 'd', 'e']);
    Object.assign(graph, { textMaxLines: 3, nodeShape: 'text' });
    expect(textsOf(await shownText(graph))).to.eql(['a', 'b', 'c…']);
  });
});
