import { expect } from '@open-wc/testing';
import { create, mountStill, onPage, part, pickAt, pixelAt, record } from '../../support/graph.js';
import { mouse } from '../../support/input.js';
import { shownText, textsOf } from '../../support/drawn-text.js';

const SHAPES = ['circle', 'square', 'diamond', 'triangle', 'star', 'text'];
const [RED, GREEN, BLUE, NOTHING] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const one = (fields, ...rest) => [
  { data: { nodes: [{ id: 'Box', x: 0, y: 0, val: 100, color: '#f00', ...fields }] }, ...rest[0] },
  rest[1],
];

function pixelsOf(graph) {
  const { data } = part(graph, 'canvas').getContext('2d').getImageData(0, 0, 400, 300);
  return (x, y) => data.subarray(4 * (400 * (y + 150) + x + 200)).subarray(0, 4);
}

/** An image three times as wide as high: blue, green, blue. */
async function stripes() {
  const canvas = new OffscreenCanvas(90, 30);
  const ctx = canvas.getContext('2d');
  ctx.fillStyle = '#00f';
  ctx.fillRect(0, 0, 90, 30);
  ctx.fillStyle = '#0f0';
  ctx.fillRect(30, 0, 30, 30);
  return URL.createObjectURL(await canvas.convertToBlob());
}

describe('node shapes', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  for (const nodeShape of SHAPES) {
    it(`hits a ${nodeShape} and its border where they are drawn`, async () => {
      const graph = await mountStill(...one({}, { nodeShape, nodeBorderWidth: 6 }));
      const pixel = pixelsOf(graph);
      const box = graph.getGraphBbox();
      const wrong = [];
      let hits = 0;
      for (let x = -100; x <= 100; x += 3) {
        for (let y = -100; y <= 100; y += 3) {
          const alpha = pixel(x, y)[3];
          const isHit = !!pickAt(graph, { x: x + 0.5, y: y + 0.5 });
          const inBox = x + 1 >= box.x[0] && x <= box.x[1] && y + 1 >= box.y[0] && y <= box.y[1];
          if (alpha === (isHit ? 0 : 255) || (alpha === 255 && !inBox)) wrong.push([x, y]);
          hits += isHit;
        }
      }
      expect(wrong).to.eql([]);
      expect(hits).to.be.above(500);
    });

    it(`ends arrows from all sides at the outline of a ${nodeShape}`, async () => {
      const angles = [0, 0.9, 1.7, 2.6, 3.5, 4.4, 5.4];
      const [properties] = one(
        { shape: nodeShape },
        { nodeShape: 'shape', nodeBorderWidth: 3, nodeBorderColor: '#f00', nodeTextColor: '#f00' },
      );
      properties.data.nodes.push(
        ...angles.map((angle, id) => ({ id, x: 140 * Math.cos(angle), y: 140 * Math.sin(angle) })),
      );
      properties.data.links = angles.map((_, source) => ({ source, target: 'Box' }));
      const arrows = {
        linkDirectionalArrowLength: 30,
        linkDirectionalArrowRelPos: 1,
        linkDirectionalArrowColor: '#0f0',
      };
      const graph = await mountStill({ ...properties, ...arrows, linkColor: 'transparent' });
      const pixel = pixelsOf(graph);
      for (const angle of angles) {
        const at = (distance) => pixel(Math.floor(distance * Math.cos(angle)), Math.floor(distance * Math.sin(angle)));
        const farthest = (channel) =>
          Array.from({ length: 130 }, (_, i) => i).findLast((i) => at(i)[channel] > 128 && at(i)[3] > 128);
        // The arrow's notch lies 24 behind its tip.
        expect(farthest(1) - farthest(0), `at ${angle}`).to.be.closeTo(24, 2);
      }
    });
  }

  it('draws shapes that differ, at about the area of the disc', async () => {
    const graph = await mountStill(...one({}));
    const pictures = new Set();
    for (const shape of SHAPES.slice(0, 5)) {
      graph.setAttribute('node-shape', shape);
      await graph.whenSettled();
      const alphas = part(graph, 'canvas')
        .getContext('2d')
        .getImageData(0, 0, 400, 300)
        .data.filter((_, i) => i % 4 === 3);
      expect(alphas.reduce((sum, alpha) => sum + alpha / 255, 0) / (Math.PI * 40 ** 2), shape).to.be.closeTo(1, 0.08);
      pictures.add(alphas.join());
    }
    expect(pictures.size).to.equal(5);
  });

  it('puts the text in its box and not beside it, in an ink that shows, and takes a click at its end', async () => {
    const fields = { val: 9, color: '#000080', text: '<b>Some words</b>' };
    const graph = await mountStill(...one(fields, {}, { 'node-shape': 'text', 'node-text': 'text' }));
    const lines = await shownText(graph);
    expect(textsOf(lines)).to.eql([fields.text]);
    expect(lines[0].color).to.equal('#ffffff');
    const { x } = graph.getGraphBbox();
    expect(x[1] - x[0] - lines[0].width).to.be.within(10, 20);
    const clicks = record(graph, 'node-click');
    await mouse.click(onPage(graph, { x: x[1] - 2, y: 0 }));
    expect(clicks).to.have.length(1);
    graph.nodeColor = 'yellow';
    expect((await shownText(graph))[0].color).to.equal('#000000');
  });

  it('draws a border outside the node, and forgets it again', async () => {
    const graph = await mountStill(...one({}, {}, { 'node-border-width': '10', 'node-border-color': 'blue' }));
    const row = () => [37, 42, 48, 52].map((x) => pixelAt(graph, { x, y: 0 }));
    expect(row()).to.eql([RED, BLUE, BLUE, NOTHING]);
    Object.assign(graph, { nodeBorderWidth: null, nodeBorderColor: null });
    await graph.whenSettled();
    expect([row(), pickAt(graph, { x: 45, y: 0 })]).to.eql([[RED, NOTHING, NOTHING, NOTHING], null]);
  });

  it('draws an unknown shape as a circle, and names it', async () => {
    const graph = create(...one({ shape: 'blob' }, { nodeShape: 'shape', cooldownTicks: 0 }));
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect(warnings.map(({ code }) => code)).to.eql(['invalid-shape']);
    expect(warnings[0].message).to.contain('nodes[0] is "blob"');
    expect(graph.getGraphBbox().x).to.eql([-40, 40]);
  });

  it('warn of a name that is neither a shape nor a field', async () => {
    const graph = create(...one({}, { nodeShape: 'sqare', cooldownTicks: 0 }));
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect(warnings.map(({ code }) => code)).to.eql(['invalid-shape']);
    expect(warnings[0].message).to.contain('"sqare"');
  });
});

describe('node images', () => {
  it('fill the shape with their middle, unstretched, once they have loaded', async () => {
    const graph = await mountStill(...one({}, { nodeShape: 'diamond' }));
    graph.nodeImage = await stripes();
    await graph.whenSettled();
    expect(
      [
        [0, 0],
        [44, 0],
        [-44, 0],
        [35, 35],
      ].map(([x, y]) => pixelAt(graph, { x, y })),
    ).to.eql([GREEN, GREEN, GREEN, NOTHING]);
  });

  it('fall back on the colour, with one warning for all', async () => {
    const nodes = ['data:image/png;base64,AAAA', 'http://[', null].map((image, id) => ({
      id,
      image,
      x: 40 * id,
      y: 0,
      color: '#f00',
    }));
    const graph = await mountStill({ data: { nodes } });
    const warnings = record(graph, 'graph-warning');
    graph.nodeImage = 'image';
    await graph.whenSettled();
    expect(nodes.map((node) => pixelAt(graph, node))).to.eql([RED, RED, RED]);
    expect(warnings.map(({ code }) => code)).to.eql(['image-failed']);
    expect(warnings[0].message).to.contain('(2)').and.contain('http://[');
  });
});
