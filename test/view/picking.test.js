import { expect } from '@open-wc/testing';
import { seededRandom } from '../../demo/generators.js';
import { loadDataset } from '../support/datasets.js';
import { attach, mount, mountStill, onPage, part, pickAt, pixelAt, record, until } from '../support/graph.js';
import { itInChromium, mouse, setPixelRatio } from '../support/input.js';

const pair = () => ({
  nodes: [
    { id: 'a', x: -80, y: 0, val: 25, color: '#ff0000' },
    { id: 'b', x: 80, y: 0, val: 25, color: '#0000ff' },
  ],
  links: [{ source: 'a', target: 'b' }],
});
const idAt = (graph, x, y) => {
  const pick = pickAt(graph, { x, y });
  return pick && (pick.node?.id ?? `link ${pick.link.index}`);
};

const random = seededRandom();
const PIXEL_READS = {
  'as they are': () => {},
  'with low bits flipped': ({ data }) => data.forEach((_, i) => (data[i] ^= random() < 0.3)),
  'all shifted alike': ({ data }) => data.forEach((_, i) => (data[i] ^= i % 4 === 2)),
  'as junk': ({ data }) => data.forEach((_, i) => (data[i] = random() * 256)),
  blank: ({ data }) => data.fill(0),
  white: ({ data }) => data.fill(255),
  refused: () => {
    throw new DOMException('', 'SecurityError');
  },
};

for (const [name, spoil] of Object.entries(PIXEL_READS)) {
  describe(`picking, with pixel reads ${name}`, () => {
    const { prototype } = CanvasRenderingContext2D;
    const { getImageData } = prototype;
    beforeEach(() => {
      prototype.getImageData = function (...area) {
        const image = getImageData.apply(this, area);
        spoil(image);
        return image;
      };
    });
    afterEach(() => (prototype.getImageData = getImageData));

    it('finds every node and link', async () => {
      const nodes = Array.from({ length: 60 }, (_, id) => ({
        id,
        x: (id % 10) * 36 - 160,
        y: Math.floor(id / 10) * 40 - 100,
      }));
      const links = nodes.slice(10).map(({ id }) => ({ source: id - 10, target: id }));
      const graph = await mountStill({ data: { nodes, links } });
      expect(nodes.map(({ x, y }) => idAt(graph, x + 3, y))).to.eql(nodes.map(({ id }) => id));
      expect(links.map((_, i) => idAt(graph, nodes[i].x + 2, nodes[i].y + 20))).to.eql(
        links.map((_, i) => `link ${i}`),
      );
      expect(nodes.map(({ x, y }) => idAt(graph, x + 5, y + 20))).to.eql(nodes.map(() => null));
    });

    it('finds the node on top', async () => {
      const data = pair();
      data.nodes[1].x = -60;
      const graph = await mountStill({ data });
      expect([-90, -70, -50].map((x) => idAt(graph, x, 0))).to.eql(['a', 'b', 'b']);
    });

    it('goes by the areas that the user paints', async () => {
      const graph = await mountStill({
        data: pair(),
        nodePointerAreaPaint({ x, y }, color, ctx) {
          ctx.fillStyle = color;
          ctx.translate(x, y);
          ctx.beginPath();
          for (const corner of [
            [0, 30],
            [40, 90],
            [-40, 90],
          ])
            ctx.lineTo(...corner);
          ctx.fill();
        },
        linkPointerAreaPaint(link, color, ctx) {
          Object.assign(ctx, { strokeStyle: color, lineWidth: 10 });
          ctx.beginPath();
          ctx.moveTo(link.source.x, -60);
          ctx.lineTo(link.target.x, -60);
          ctx.stroke();
        },
      });
      const points = [
        [80, 80],
        [-110, 85],
        [110, 40],
        [80, 0],
        [0, -64],
        [0, 0],
      ];
      expect(points.map((point) => idAt(graph, ...point))).to.eql(['b', 'a', null, null, 'link 0', null]);
    });

    it('hits a painted node where it is drawn', async () => {
      const graph = await mountStill({
        data: pair(),
        nodeCanvasObject({ id, x, y }, ctx) {
          if (id === 'a') return ctx.fillRect(x - 5, y, 10, 120);
          Object.assign(ctx, { font: '30px sans-serif', textAlign: 'center', textBaseline: 'middle' });
          ctx.fillText('MMM', x, y - 70);
        },
      });
      const points = [
        [-80, 115],
        [-70, 115],
        [100, -72],
        [150, -72],
      ];
      expect(points.map((point) => idAt(graph, ...point))).to.eql(['a', null, 'b', null]);
    });
  });
}

describe('picking', () => {
  afterEach(() => mouse.move({ x: 790, y: 590 }));

  it('hovers, clicks and drags every node of miserables', async () => {
    const graph = await mount({ data: await loadDataset('miserables') }, { style: 'width: 780px; height: 580px' });
    graph.cooldownTicks = 0;
    const [hovers, clicks, drops] = ['node-hover', 'node-click', 'node-drag-end'].map((type) => record(graph, type));
    for (const node of graph.nodes) {
      const point = onPage(graph, node);
      await mouse.click(point);
      expect([hovers.at(-1).node.id, clicks.at(-1).node.id]).to.eql([node.id, node.id]);
      await mouse.drag(point, { x: point.x + 5, y: point.y }, 1);
      expect(drops.at(-1).node.id).to.equal(node.id);
      expect(onPage(graph, node).x).to.be.closeTo(point.x + 5, 0.1);
    }
    expect(drops).to.have.length(77);
  }).timeout(180_000);

  it('widens links by linkHoverPrecision, and leaves out what is hidden', async () => {
    const graph = await mountStill({ data: pair() });
    expect([idAt(graph, 0, 2), idAt(graph, 0, 8)]).to.eql(['link 0', null]);
    graph.linkHoverPrecision = 20;
    expect(idAt(graph, 0, 8)).to.equal('link 0');
    graph.nodeVisibility = ({ id }) => id === 'a';
    expect([idAt(graph, -80, 0), idAt(graph, 80, 0), idAt(graph, 0, 0)]).to.eql(['a', null, null]);
  });

  it('hits the new rim of a node that grows on hover, at once', async () => {
    const graph = await mountStill({ data: pair() });
    graph.addEventListener('node-hover', ({ detail }) => (graph.nodeVal = (node) => (node === detail.node ? 100 : 25)));
    const clicks = record(graph, 'node-click');
    await mouse.move(onPage(graph, { x: 80, y: 15 }));
    await mouse.click(onPage(graph, { x: 80, y: 35 }));
    expect(clicks.map(({ node }) => node.id)).to.eql(['b']);
  });

  it('tells of no removed node while the data changes under a moving pointer', async () => {
    const row = Array.from({ length: 40 }, (_, id) => ({ id, x: id * 5 - 80, y: 0, val: 4 }));
    const graph = await mountStill({ data: { nodes: row } });
    const seen = [];
    for (const type of ['node-hover', 'node-click', 'node-drag', 'node-drag-end']) {
      graph.addEventListener(type, ({ detail: { node } }) => node && seen.push(graph.getNode(node.id) === node));
    }
    for (let round = 0; round < 24; round++) {
      if (round % 6 === 2) await mouse.down();
      graph.data = { nodes: row.filter(({ id }) => (id + round) % 3) };
      if (round % 6 === 4) await mouse.up();
      await mouse.move(onPage(graph, { x: round * 5 - 60, y: 0 }));
    }
    expect(seen.length).to.be.above(5);
    expect(seen).to.not.include(false);
  });

  it('follows the pointer when an ancestor moves and scales the element', async () => {
    const parent = attach(document.createElement('div'));
    parent.style.cssText = 'transform: translate(120px, 70px) scale(0.5); transform-origin: 0 0';
    const graph = await mountStill({ data: pair() }, {}, parent);
    const from = onPage(graph, graph.getNode('b'));
    await mouse.drag(from, { x: from.x, y: from.y + 20 });
    expect(graph.getNode('b').y).to.be.closeTo(40, 0.01);
    const empty = onPage(graph, { x: 0, y: -100 });
    await mouse.drag(empty, { x: empty.x + 10, y: empty.y });
    expect(graph.centerAt().x).to.be.closeTo(-20, 0.01);
    const anchor = onPage(graph, graph.getNode('a'));
    await mouse.wheel(anchor, -200);
    expect(graph.zoom()).to.be.above(1.1);
    expect(onPage(graph, graph.getNode('a')).x).to.be.closeTo(anchor.x, 0.01);
  });

  itInChromium('stays sharp and exact while the pixel ratio changes', async () => {
    const graph = await mountStill({ data: pair() });
    const clicks = record(graph, 'node-click');
    try {
      for (const ratio of [0.8, 1.1, 2]) {
        await setPixelRatio(ratio);
        await until(() => part(graph, 'canvas').width === Math.round(400 * ratio));
        await graph.whenSettled();
        const edge = (devicePixels) => pixelAt(graph, { x: 80, y: 20 + devicePixels / ratio });
        expect([edge(-5), edge(2)]).to.eql([
          [0, 0, 255, 255],
          [0, 0, 0, 0],
        ]);
        await mouse.click(onPage(graph, { x: 80, y: 19 }));
        await mouse.click(onPage(graph, { x: 80, y: 22 }));
        expect(clicks.splice(0).map(({ node }) => node.id)).to.eql(['b']);
      }
    } finally {
      await setPixelRatio(1);
    }
  });
});
