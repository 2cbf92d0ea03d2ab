import { expect } from '@open-wc/testing';
import { attach, mountStill, onPage, pixelAt, until } from '../../support/graph.js';
import { mouse } from '../../support/input.js';

const COLORS = [undefined, 'black', 'white', 'yellow', 'crimson'];
const data = {
  nodes: COLORS.map((color, id) => ({ id, color, x: 0, y: 50 * id - 120, val: 16 })).concat(
    { id: 'hovered', x: -140, y: 0, val: 16 },
    { id: 'labelled', x: 130, y: 0 },
  ),
  links: [],
};

function luminance([r, g, b, alpha], page) {
  const [red, green, blue] = [r, g, b]
    .map((value) => (value * alpha + page * (255 - alpha)) / 255 ** 2)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** WCAG's ratio between the middle of a text of solid blocks and the ground `beside` units to its right. */
function contrast(graph, { x, y }, beside, page) {
  const [ink, ground] = [x, x + beside].map((x) => luminance(pixelAt(graph, { x, y }), page) + 0.05);
  return Math.max(ink / ground, ground / ink);
}

describe('a diagram in which a box is hovered', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  async function hover(page, options) {
    const parent = attach(document.createElement('div'));
    parent.style.background = `rgb(${page} ${page} ${page})`;
    const nodeShape = ({ id }) => (id === 'labelled' ? 'circle' : 'text');
    const looks = { nodeShape, nodeText: () => '█', nodeTextSize: 20, nodeTextPosition: 'bottom' };
    const graph = await mountStill({ data, ...looks, highlight: 'neighbors', ...options }, {}, parent);
    await mouse.move(onPage(graph, graph.getNode('hovered')));
    await until(() => pixelAt(graph, { x: 11, y: -120 })[3] < 255);
    await graph.whenSettled();
    return graph;
  }

  for (const page of [255, 20]) {
    it(`dims the others, and keeps their text legible, on a page of ${page}`, async () => {
      const graph = await hover(page);
      for (const node of graph.nodes.slice(0, COLORS.length)) {
        expect(pixelAt(graph, { x: 11, y: node.y })[3]).to.be.within(50, 80);
        expect(contrast(graph, node, 11, page), node.color).to.be.above(4.5);
      }
      expect(contrast(graph, { x: 130, y: 18 }, 30, page)).to.be.within(4.5, 9);
    });
  }

  it('dims all alike once dimOpacity is set', async () => {
    const graph = await hover(255, { dimOpacity: 0.16 });
    expect(contrast(graph, graph.nodes[0], 11, 255)).to.be.below(1.5);
  });
});
