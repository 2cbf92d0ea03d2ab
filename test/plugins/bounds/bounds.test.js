import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { randomTree, seededRandom } from '../../../demo/generators.js';
import { Region } from '../../../src/layout/walls/region.ts';
import { readPaths } from '../../../src/layout/walls/shapes.ts';
import {
  create,
  frames,
  mount,
  mountStill,
  nextEvent,
  onPage,
  pixelAt,
  positions,
  record,
  until,
} from '../../support/graph.js';
import { mouse } from '../../support/input.js';
import { boxOf, depthIn, starOf } from '../../support/geometry.js';

const QUICK = { warmupTicks: 300 };
const STAR = starOf([140, 60, 140, 60, 140, 60, 140, 60, 140, 60]);
const RADIUS = 4 - 1e-6;
const square = (x, y, half) => starOf([1, 1, 1, 1]).map(([a, b]) => [x + half * (a - b), y + half * (a + b)]);
const leastDepth = (ring, graph) => Math.min(...graph.nodes.map((node) => depthIn(ring, node)));
const placed = (...nodes) => ({ nodes: nodes.map((node, id) => ({ id, ...node })), links: [] });

function expectOnScreen(graph) {
  for (const node of graph.nodes) {
    const { x, y } = graph.graph2ScreenCoords(node.x, node.y);
    expect(x).to.be.within(3, graph.offsetWidth - 3);
    expect(y).to.be.within(3, graph.offsetHeight - 3);
  }
}

describe('a region', () => {
  it('takes in any disc, wholly and for good', () => {
    const outline = fc.array(fc.integer({ min: 60, max: 500 }), { minLength: 5, maxLength: 40 });
    const property = fc.property(outline, fc.boolean(), fc.nat(), (radii, reversed, seed) => {
      const [shell, hole, random] = [starOf(radii), square(0, 0, 8), seededRandom(seed)];
      const coordinates = [reversed ? shell.toReversed() : shell, hole];
      const region = new Region(readPaths({ type: 'Polygon', coordinates }, 'bounds'), 'bounds');
      const scattered = Array.from({ length: 30 }, (_, i) => [0, 1].map(() => (random() - 0.5) * 1.4 ** i));
      for (const [x, y] of [...shell, ...hole, [0, 0], ...scattered]) {
        const disc = { x, y, radius: 0.01 + 8 * random() };
        region.confine(disc);
        expect(Math.min(depthIn(shell, disc), -depthIn(hole, disc))).to.be.above(disc.radius - 1e-6);
        const again = { ...disc };
        region.confine(again);
        expect(again).to.eql(disc);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('takes the centre of a disc that is too large', () => {
    const sliver = [...boxOf(0, 0, 1000, 1000), [1000, 1001]];
    const disc = { x: -50, y: 300, radius: 20 };
    new Region(readPaths(sliver, 'bounds'), 'bounds').confine(disc);
    expect(depthIn(sliver, disc)).to.be.above(0);
  });
});

describe('bounds', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('hold every node on every frame of a run, and few lean on the outline', async () => {
    const graph = create({ data: randomTree(120) }, { bounds: JSON.stringify(STAR) });
    const depths = [];
    await nextEvent(graph, 'engine-tick');
    graph.addEventListener('render-frame-post', () => depths.push(leastDepth(STAR, graph)));
    await graph.whenSettled();
    expect(depths.length).to.be.above(5);
    expect(Math.min(...depths)).to.be.above(RADIUS);
    expect(graph.nodes.filter((node) => depthIn(STAR, node) < 4.1).length).to.be.below(30);
  });

  it('get the graph in their middle, however far from the origin', async () => {
    const graph = await mount({ data: randomTree(20), bounds: boxOf(4600, 600, 5400, 1400), ...QUICK });
    expect(leastDepth(square(5000, 1000, 400), graph)).to.be.above(100);
  });

  it('take in outside and pinned nodes with the layout stopped, and leave the others', async () => {
    const data = placed({ x: 300, y: 10 }, { fx: -20, fy: -400 }, { x: 5, y: 6 });
    const graph = await mountStill({ data, bounds: boxOf(-100, -100, 100, 100) });
    expect(positions(graph).flat()).to.eql([96, 10, -20, -96, 5, 6]);
    graph.patch({
      update: {
        nodes: [
          { id: 2, x: -999 },
          { id: 0, val: 25 },
        ],
      },
    });
    await graph.whenSettled();
    expect(positions(graph).flat()).to.eql([80, 10, -20, -96, -96, 6]);
  });

  for (const cooldownTicks of [0, Infinity]) {
    it(`hold a dragged node, with cooldownTicks ${cooldownTicks}`, async () => {
      const graph = await mountStill({ data: placed({ x: 0, y: 0 }), bounds: boxOf(-50, -50, 50, 50), cooldownTicks });
      const [node] = graph.nodes;
      await mouse.move(onPage(graph, node));
      await mouse.down();
      await mouse.move(onPage(graph, { x: 150, y: 20 }), 3);
      await frames(2);
      expect(node.x).to.equal(46);
      await mouse.up();
      await graph.whenSettled();
      expect(node.x).to.be.at.most(46);
      expect(node.fx).to.be.undefined;
    });
  }

  it('win over a DAG mode that is set later', async () => {
    const graph = await mount({ data: randomTree(40), bounds: STAR, ...QUICK });
    Object.assign(graph, { dagMode: 'td', dagLevelDistance: 200 });
    await graph.whenSettled();
    expect(leastDepth(STAR, graph)).to.be.above(RADIUS);
  });

  it('move nothing when equal ones are assigned, and let go when removed', async () => {
    const graph = await mount({ data: randomTree(120), bounds: STAR, walls: boxOf(0, 0, 9, 9), ...QUICK });
    const [before, ticks] = [positions(graph), record(graph, 'engine-tick')];
    Object.assign(graph, { data: randomTree(120), bounds: structuredClone(STAR), walls: boxOf(0, 0, 9, 9) });
    await graph.whenSettled();
    expect([positions(graph), ticks]).to.eql([before, []]);
    graph.bounds = null;
    await graph.whenSettled();
    expect(leastDepth(STAR, graph)).to.be.below(0);
  });

  it('name a faulty item, and keep the last good shape', async () => {
    const graph = await mount({ data: randomTree(60), bounds: STAR, ...QUICK });
    const errors = record(graph, 'graph-error');
    for (const bounds of ['window', [...STAR.slice(0, 2), [1, 'a']], boxOf(0, 0, 0, 5), { type: 'Point' }]) {
      await Object.assign(graph, { bounds }).d3ReheatSimulation().updateComplete;
    }
    await graph.whenSettled();
    expect(errors.map(({ code, message }) => `${code}: ${message}`)).to.eql([
      'invalid-shape: bounds must be a box, a list of points, a segment or GeoJSON, but is "window".',
      'invalid-shape: bounds[2] must be two finite numbers, but has "a".',
      'invalid-shape: bounds encloses no area.',
      'invalid-shape: bounds encloses no area.',
    ]);
    expect(leastDepth(STAR, graph)).to.be.above(RADIUS);
  });

  describe('of the viewport', () => {
    it('do not feed back with the fitted view, and follow a resize', async () => {
      const graph = create({ data: randomTree(150), bounds: 'viewport' });
      const zooms = new Set();
      graph.addEventListener('render-frame-post', ({ detail }) => zooms.add(detail.scale.toFixed(6)));
      await graph.whenSettled();
      expectOnScreen(graph);
      graph.style.width = '220px';
      await frames(2);
      await graph.whenSettled();
      expectOnScreen(graph);
      expect([...zooms]).to.eql(['1.000000']);
    });

    it('follow the view once it is moved', async () => {
      const graph = await mount({ data: randomTree(40), bounds: 'viewport', ...QUICK });
      await graph.zoom(2).centerAt(300, 0).whenSettled();
      expectOnScreen(graph);
    });

    it('come to rest where the program fits the view on each stop', async () => {
      const graph = create({ data: randomTree(150), bounds: 'viewport', ...QUICK });
      const stops = record(graph, 'engine-stop');
      graph.addEventListener('engine-stop', () => graph.zoomToFit());
      await graph.whenSettled();
      expect(stops.length).to.equal(1);
    });
  });
});

describe('walls', () => {
  it('keep the nodes of each side on that side', async () => {
    const random = seededRandom();
    const data = randomTree(60);
    for (const node of data.nodes)
      Object.assign(node, { x: (node.id % 2 ? 1 : -1) * (5 + 60 * random()), y: 99 * random() });
    const walls = [{ from: [0, -9999], to: [0, 9999] }];
    const graph = await mount({ data, walls, chargeStrength: -400, ...QUICK });
    expect(Math.min(...graph.nodes.map(({ id, x }) => (id % 2 ? x : -x)))).to.be.above(RADIUS);
  });

  it('throw a node back by wall-elasticity', async () => {
    const walls = [{ from: [50, -99], to: [50, 99] }];
    const graph = await mountStill(
      { data: placed({ x: 0, y: 0 }), walls, d3VelocityDecay: 0 },
      { 'wall-elasticity': 0.25 },
    );
    const [node] = graph.nodes;
    graph.d3Force('center', null).cooldownTicks = 1;
    node.vx = 400;
    graph.d3ReheatSimulation();
    await until(() => node.x);
    expect(node.vx).to.be.closeTo(-100, 0.1);
    expect(node.x).to.be.closeTo(46 - 354 / 4, 0.1);
  });

  it('are drawn with the bounds, in wall-color', async () => {
    const bounds = { type: 'Polygon', coordinates: [square(0, 0, 100.5), square(50, 50, 20)] };
    const walls = [{ from: [-50, -50], to: [50, -50] }];
    const graph = await mountStill({ data: placed({ x: 0, y: 0 }), bounds, walls, wallColor: '#f00' });
    const alphas = () =>
      [
        [0, -50],
        [100, 0],
        [-50, 50],
        [50, 50],
        [150, 0],
      ].map(([x, y]) => pixelAt(graph, { x, y })[3]);
    expect(pixelAt(graph, { x: 0, y: -50 })).to.eql([255, 0, 0, 255]);
    expect(alphas()).to.eql([255, 255, 18, 0, 0]);
    graph.wallColor = 'transparent';
    await graph.whenSettled();
    expect(alphas()).to.eql([0, 0, 0, 0, 0]);
  });
});

describe('exports', () => {
  it('show walls, bounds and hulls, whole', async () => {
    const data = placed({ x: -30, y: 0, group: 'a' }, { x: 30, y: 0, group: 'a' });
    const options = { bounds: square(0, 0, 200), walls: [{ from: [-300, 90], to: [300, 90] }], wallColor: '#f00' };
    const graph = await mountStill({ data, nodeGroup: 'group', nodeColor: '#00f', ...options });
    const svg = new Blob([await graph.toSVG()], { type: 'image/svg+xml' });
    for (const file of [svg, await graph.toBlob()]) {
      const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
      await image.decode();
      const ctx = new OffscreenCanvas(image.width, image.height).getContext('2d');
      ctx.drawImage(image, 0, 0);
      const pixel = (x, y) => ctx.getImageData(x, y, 1, 1).data;
      const redness = ([r, g, , alpha]) => ((r - g) * alpha) / 255;
      const lines = (size, pixelOf) => {
        const isRed = Array.from({ length: size }, (_, i) => redness(pixelOf(i)) > 100);
        return isRed.filter((red, i) => red && !isRed[i - 1]).length;
      };
      const [x, y] = [image.width >> 1, image.height >> 1];
      expect([lines(image.width, (i) => pixel(i, y)), lines(image.height, (i) => pixel(x, i))]).to.eql([2, 3]);
      expect(pixel(x, y)[2]).to.be.above(pixel(x, y)[0] + 5);
    }
  });
});
