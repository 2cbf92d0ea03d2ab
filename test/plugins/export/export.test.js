import { expect } from '@open-wc/testing';
import { grid } from '../../../demo/generators.js';
import { create, failureOf, mount, mountStill, onPage, record, urlOf } from '../../support/graph.js';
import { itOutsideWebKit, mouse } from '../../support/input.js';
import {
  blobPixels,
  canvasPixels,
  colorAt,
  difference,
  expectSamePicture,
  parseSvg,
  svgPixels,
  twoColorCanvas,
} from '../../support/svg-pictures.js';

const square = () => ({
  nodes: [
    { id: 'north', x: -110, y: -70, val: 16, team: 'red', shape: 'star' },
    { id: 'east', x: 110, y: -70, val: 25, team: 'blue', shape: 'diamond' },
    { id: 'south', x: 110, y: 70, val: 9, team: 'blue', shape: 'triangle' },
    { id: 'west', x: -110, y: 70, val: 16, team: 'red', shape: 'square' },
  ],
  links: [
    { source: 'north', target: 'east', name: 'first' },
    { source: 'east', target: 'north' },
    { source: 'east', target: 'south', color: 'crimson' },
    { source: 'south', target: 'west', name: 'last' },
    { source: 'west', target: 'west' },
  ],
});
const dot = { nodes: [{ id: 'a', x: 0, y: 0, val: 25, color: 'red' }] };
const sizeOf = (svg) => ['width', 'height'].map((side) => +parseSvg(svg).getAttribute(side));
const textsOf = (svg) => [...new Set([...parseSvg(svg).querySelectorAll('text')].map((text) => text.textContent))];
const imageUrl = async () => urlOf(await new Promise((resolve) => twoColorCanvas(64).toBlob(resolve)));

describe('an export of the view', () => {
  const CASES = {
    'arrows, curves, loops and dashes': () => ({
      directed: true,
      linkWidth: 3,
      linkLineDash: ({ name }) => name && [8, 4],
    }),
    labels: () => ({ nodeText: 'id', linkText: 'name' }),
    'shapes and borders': () => ({ nodeShape: 'shape', nodeBorderWidth: 3, nodeBorderColor: 'black' }),
    images: async () => ({ nodeImage: await imageUrl().then((url) => () => url) }),
    'text boxes': () => ({ nodeShape: 'text', nodeText: 'id' }),
    hulls: () => ({ nodeGroup: 'team' }),
    'a collapsed group': () => ({ nodeGroup: 'team', collapsedGroups: ['blue'] }),
    'bounds and walls': () => ({
      bounds: [[-160, -120], [160, -125], [165, 120], [0, 130], [-160, 120]], // prettier-ignore
      walls: [{ from: { x: 0, y: -40 }, to: { x: 20, y: 40 } }],
      wallColor: 'black',
    }),
    'a highlight': () => ({ highlighted: ['north'] }),
    traces: () => ({ traces: [{ hops: [...'abcd'] }, { hops: [...'e*cd'] }, { hops: [...'ad'] }] }),
    'a painter': () => ({
      nodeCanvasObject({ x, y, id }, ctx, scale) {
        ctx.fillRect(x - 20, y - 20, 40, 10);
        ctx.font = `${16 / scale}px serif`;
        ctx.fillText(id, x - 20, y + 10);
      },
    }),
  };

  for (const [name, make] of Object.entries(CASES)) {
    // WebKitGTK's canvas rounds the widths of glyphs before it scales them, so a painter's text is wider than in SVG.
    (name === 'a painter' ? itOutsideWebKit : it)(`matches the canvas, with ${name}`, async () => {
      const base = { data: square(), nodeAutoColorBy: 'team' };
      const plain = await mountStill(base);
      const before = canvasPixels(
        await plain
          .zoom(1.1)
          .centerAt(3, 2)
          .whenSettled()
          .then(() => plain),
      );
      plain.remove();
      const graph = await mountStill({ ...base, ...(await make()) });
      await graph.zoom(1.1).centerAt(3, 2).whenSettled();
      const canvas = canvasPixels(graph);
      expect(difference(canvas, before).share, 'what the feature adds').to.be.above(0.1);
      // Glyphs snap to whole pixels, and an edge that moves by one changes a quarter of its cell.
      expectSamePicture(await svgPixels(await graph.toSVG({ area: 'view' })), canvas, { worst: 64, share: 0.08 });
      expectSamePicture(await blobPixels(await graph.toBlob({ area: 'view' })), canvas);
    });
  }

  it('matches the canvas for a graph large enough to be drawn from a bitmap', async () => {
    const { nodes, links } = grid(36, 26);
    const placed = nodes.map((node, i) => ({
      ...node,
      x: (i % 36) * 10 - 175,
      y: Math.floor(i / 36) * 10 - 125,
      team: i % 7,
    }));
    const graph = await mountStill({ data: { nodes: placed, links }, nodeAutoColorBy: 'team', nodeRelSize: 3 });
    expectSamePicture(await svgPixels(await graph.toSVG({ area: 'view' })), canvasPixels(graph), { share: 0.08 });
  });

  it('takes in what frame listeners draw, and leaves out the hover', async () => {
    const graph = await mountStill({ data: square(), highlight: 'neighbors' });
    graph.addEventListener('render-frame-pre', ({ detail: { ctx } }) => ctx.fillRect(-10, -10, 20, 20));
    const before = await graph.toSVG({ area: 'view' });
    expect(colorAt(await svgPixels(before), 200, 150)).to.eql([0, 0, 0, 255]);
    await mouse.move(onPage(graph, graph.getNode('west')));
    await graph.whenSettled();
    expect(await graph.toSVG({ area: 'view' })).to.equal(before);
    await mouse.move({ x: 700, y: 550 });
  });
});

describe('an export of the whole graph', () => {
  it('holds what is out of view, and what labels and painters add at the rim', async () => {
    const graph = await mountStill({ data: dot, nodeText: () => 'A label that is wider than its node' });
    await graph.zoom(5).centerAt(900, 900).whenSettled();
    const svg = await graph.toSVG({ zoom: 1, padding: 0 });
    expect(textsOf(svg).join(' ')).to.equal('A label that is wider than its node');
    expect(sizeOf(svg)[0]).to.be.above(80);

    graph.nodeText = null;
    graph.nodeCanvasObject = (_, ctx) => ctx.fillRect(-100, -30, 150, 60);
    expect(sizeOf(await graph.toSVG({ zoom: 2, padding: 5 }))).to.eql([310, 130]);
    expect([graph.zoom(), graph.centerAt()]).to.eql([5, { x: 900, y: 900 }]);
  });

  it('takes a background, a padding and a scale', async () => {
    const graph = await mountStill({ data: dot, backgroundColor: '#102030' });
    const options = { zoom: 1, padding: 10, scale: 3 };
    const formats = [(given) => graph.toSVG(given).then(svgPixels), (given) => graph.toBlob(given).then(blobPixels)];
    for (const pixelsWith of formats) {
      const pixels = await pixelsWith(options);
      expect(pixels.width).to.be.within(180, 186);
      expect([colorAt(pixels, 90, 90), colorAt(pixels, 20, 90)]).to.eql([[255, 0, 0, 255], [16, 32, 48, 255]]); // prettier-ignore
      expect(colorAt(await pixelsWith({ background: 'transparent' }), 1, 1)).to.eql([0, 0, 0, 0]);
      expect(colorAt(await pixelsWith({ background: 'lime' }), 1, 1)).to.eql([0, 255, 0, 255]);
    }
    const jpeg = await graph.toBlob({ type: 'image/jpeg', background: 'transparent' });
    expect([jpeg.type, colorAt(await blobPixels(jpeg), 1, 1)]).to.eql(['image/jpeg', [255, 255, 255, 255]]);
  });

  it('keeps markup in names as text', async () => {
    const name = '<b>&"x"</b>\x01';
    const graph = await mountStill(
      { data: { nodes: [{ id: name, x: 0, y: 0 }] }, nodeText: 'id' },
      { 'aria-label': name },
    );
    const svg = await graph.toSVG();
    expect(parseSvg(svg).querySelector('b')).to.be.null;
    expect(textsOf(svg)[0]).to.contain('<b>&"x"</b>');
    expect(parseSvg(svg).querySelector('title').textContent).to.equal('<b>&"x"</b>\ufffd');
  });

  it('waits for the file, the features, the images and the layout of a hidden element', async () => {
    const url = await imageUrl();
    const src = urlOf(JSON.stringify({ links: [{ source: 'a', target: 'b' }] }));
    const graph = create({ src, nodeText: 'id', nodeImage: () => url, cooldownTicks: 20 }, { hidden: '' });
    const stops = record(graph, 'engine-stop');
    const svg = await graph.toSVG({ area: 'view' });
    expect(textsOf(svg)).to.have.members(['a', 'b']);
    expect([...parseSvg(svg).querySelectorAll('image')].map(({ href }) => href.baseVal.slice(0, 14))).to.eql([
      'data:image/png',
    ]);
    expect(stops).to.have.length(1);
  });

  it('waits for images that were too many to load ahead', async () => {
    const image = (width) => `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"/>`;
    const nodes = Array.from({ length: 301 }, (_, id) => ({ id, x: 9 * id, y: 0, image: image(id + 1) }));
    const svg = await create({ data: { nodes }, nodeImage: 'image', cooldownTicks: 0 }, { hidden: '' }).toSVG();
    expect(parseSvg(svg).querySelectorAll('image')).to.have.length(nodes.length);
  });

  for (const [name, value] of Object.entries({ linkDistance: 90, bounds: '[[0, 0], [50, 50]]' })) {
    it(`waits for the layout that a new ${name} starts`, async () => {
      const graph = await mount({ data: grid(3), walls: [], warmupTicks: 300 });
      graph[name] = value;
      const svg = await graph.toSVG();
      await graph.whenSettled();
      expect(svg === (await graph.toSVG())).to.be.true;
    });
  }

  it('does not wait for a layout that is endless, paused, fed or detached', async () => {
    const slow = { data: square(), d3AlphaDecay: 1e-9 };
    const fed = create(slow);
    fed.addEventListener('engine-tick', () => fed.patch({ add: { nodes: [{ id: fed.nodes.length }] } }));
    const detached = Object.assign(document.createElement('force-graph'), slow);
    for (const graph of [fed, create({ ...slow, d3AlphaDecay: 0 }), create(slow).pauseAnimation(), detached]) {
      expect(parseSvg(await graph.toSVG()).querySelectorAll('circle').length).to.be.at.least(4);
    }
  });

  it('gives a blank picture of an empty graph', async () => {
    expect(sizeOf(await (await mount()).toSVG())).to.eql([40, 40]);
  });

  it('writes 100,000 nodes, in under 150 bytes for each with its link', async () => {
    const nodes = Array.from({ length: 100_000 }, (_, id) => ({
      id,
      x: (id % 400) * 20,
      y: Math.floor(id / 400) * 20,
    }));
    const links = nodes.slice(1).map(({ id }) => ({ source: id, target: id % 400 ? id - 1 : id - 400 }));
    const svg = await create({ data: { nodes, links }, cooldownTicks: 0 }, { hidden: '' }).toSVG();
    expect([svg.match(/<circle/g).length, svg.match(/<path/g).length]).to.eql([100_000, 99_999]);
    expect(svg.length).to.be.below(150 * nodes.length);
  });
});

describe('an export that cannot be made', () => {
  it('says that the image is too large', async () => {
    const graph = await mountStill({ data: square() });
    for (const options of [{ scale: 100 }, { scale: 1e9 }, { scale: 45, type: 'image/webp' }]) {
      const error = await failureOf(graph.toBlob({ area: 'view', ...options }));
      expect(error.code).to.equal('too-large');
      expect(error.message).to.contain(`${400 * options.scale} × ${300 * options.scale} pixels`);
    }
  });

  it('names an invalid option, an unknown type and a failed load', async () => {
    const graph = await mountStill({ data: dot });
    for (const options of [{ area: 'all' }, { scale: 0 }, { padding: NaN }, { zoom: '2' }, { background: '"/>' }]) {
      expect((await failureOf(graph.toSVG(options))).message).to.contain(`option ${Object.keys(options)} takes`);
    }
    expect((await failureOf(graph.toBlob({ type: 'image/unknown' }))).message).to.contain('cannot write image/unknown');
    const broken = create({ src: urlOf('{"nodes": [') });
    const errors = record(broken, 'graph-error');
    expect((await failureOf(broken.toSVG())).message).to.equal(errors[0].message);
  });
});
