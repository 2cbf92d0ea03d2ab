import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { seededRandom } from '../../demo/generators.js';
import { DensityRaster, OPAQUE } from '../../src/render/density/density-raster.ts';
import { createJsKernel } from '../../src/render/density/kernel-js.ts';
import { createWasmKernel } from '../../src/render/density/kernel.ts';
import { BORDER } from '../../src/render/raster/raster.ts';
import { mountStill, pixelAt } from '../support/graph.js';
import { firstWrongPixel } from './line-coverage.js';
import { compare, keptPicture, shownPicture } from './pictures.js';

const [WIDTH, HEIGHT] = [101, 75];
const between = (min, max) => fc.integer({ min: min * 64, max: max * 64 }).map((value) => value / 64);
const anywhere = fc.oneof(between(-40, 140), between(-1e6, 1e6), fc.integer({ min: 0, max: WIDTH }));
const check = (...parameters) => fc.assert(fc.property(...parameters), { seed: 5, numRuns: 120 });
const [wasm, js] = [createWasmKernel, createJsKernel].map((create) => new DensityRaster(WIDTH, HEIGHT, create));

function sum(raster, colored, spread, lines, stretched = false) {
  raster.clear();
  raster.begin(colored, spread, stretched);
  for (const line of lines) {
    raster.setStroke(...line.slice(4));
    raster.addLine(Float64Array.from(line), 0, 2);
  }
  Array.from(raster.flush());
  return Array.from(raster.density, (density) => density / OPAQUE);
}

describe('the density kernel', () => {
  const mode = [fc.boolean(), fc.constantFrom(1, 2)];

  it('inks the pixels on a line and no others, wherever its ends lie', () => {
    check(...mode, anywhere, anywhere, anywhere, anywhere, (colored, spread, x0, y0, x1, y1) => {
      const coverages = sum(wasm, colored, spread, [[x0, y0, x1, y1, spread, 0, 1]]);
      const wrong = firstWrongPixel(coverages, WIDTH, HEIGHT, [x0, y0, x1, y1, spread]);
      expect(wrong).to.equal(-1);
    });
  });

  it('gives a line the ink of its area', () => {
    const inside = between(14, 60);
    check(...mode, inside, inside, inside, inside, between(0.25, 6), (colored, spread, x0, y0, x1, y1, width) => {
      const ink = sum(wasm, colored, spread, [[x0, y0, x1, y1, width, 0, 0.5]]).reduce((a, b) => a + b);
      const area = 0.5 * width * Math.hypot(x1 - x0, y1 - y0);
      expect(ink).to.be.closeTo(area, width + 0.09 * area);
    });
  });

  it('gives a stretched line the same ink, in the same place of each row', () => {
    const across = between(14, 60);
    check(fc.boolean(), fc.boolean(), across, across, (colored, steep, from, to) => {
      const line = [...(steep ? [from, -9, to, 110] : [-9, from, 110, to]), 2, 0, 1];
      const [exact, stretched] = [false, true].map((mode) => sum(wasm, colored, 2, [line], mode));
      const [length, breadth] = steep ? [HEIGHT, WIDTH] : [WIDTH, HEIGHT];
      for (let u = BORDER; u < length - BORDER; u++) {
        const [first, second] = [exact, stretched].map((pixels) => {
          const row = Array.from({ length: breadth }, (_, v) => pixels[steep ? u * WIDTH + v : v * WIDTH + u]);
          const ink = row.reduce((a, b) => a + b);
          return { ink, middle: row.reduce((total, own, v) => total + own * v, 0) / ink };
        });
        expect(second.ink).to.be.closeTo(first.ink, 0.01);
        expect(second.middle).to.be.closeTo(first.middle, 0.05);
      }
    });
  });

  it('gives the same pixels in WebAssembly and in JavaScript', () => {
    const line = fc.tuple(anywhere, anywhere, anywhere, anywhere, between(0.25, 6), fc.nat(0xffffff), between(0, 1));
    check(...mode, fc.array(line, { maxLength: 40 }), fc.boolean(), (colored, spread, lines, stretched) => {
      const [first, second] = [wasm, js].map((raster) => {
        sum(raster, colored, spread, lines, stretched);
        raster.applyInk((density) => density / (density + OPAQUE), 0x336699);
        return new Uint8Array(raster.pixels.slice().buffer);
      });
      expect(first.findIndex((value, at) => Math.abs(value - second[at]) > 2)).to.equal(-1);
    });
  });
});

/** Horizontal bundles, 10 units high, with so many links each. */
function bundles(counts) {
  const random = seededRandom(2);
  const nodes = counts.flatMap((_, row) =>
    Array.from({ length: 200 }, (_, i) => ({
      id: `${row} ${i}`,
      row,
      x: i < 100 ? -150 : 150,
      y: yOf(row) - 5 + (i % 100) / 10,
    })),
  );
  const end = (row, first) => `${row} ${first + Math.floor(100 * random())}`;
  const links = counts.flatMap((length, row) =>
    Array.from({ length }, () => ({ source: end(row, 0), target: end(row, 100) })),
  );
  return { nodes, links };
}
const yOf = (row) => 40 * row - 80;

describe('dense links', () => {
  const COUNTS = [60, 300, 1500, 7500];
  const inks = (graph) => COUNTS.map((_, row) => pixelAt(graph, { x: 0, y: yOf(row) }));

  for (const [name, options] of Object.entries({
    'the default colour': {},
    'an opaque colour': { linkColor: 'black' },
    "their nodes' colours": { linkColor: '@source', nodeAutoColorBy: 'row' },
  })) {
    it(`of ${name} get more ink at every density, and never all`, async () => {
      const alphas = inks(await mountStill({ data: bundles(COUNTS), linkCurvature: 0, ...options })).map(
        (pixel) => pixel[3],
      );
      for (let row = 1; row < alphas.length; row++) expect(alphas[row] - alphas[row - 1]).to.be.above(15);
      expect(alphas[0]).to.be.above(12);
      expect(alphas.at(-1)).to.be.below(215);
    });
  }

  it("keep their nodes' colours, with the nodes in front", async () => {
    const nodeColor = ({ row }) => (row % 2 ? 'red' : 'blue');
    const graph = await mountStill({ data: bundles(COUNTS), linkCurvature: 0, linkColor: '@target', nodeColor });
    expect(inks(graph).map(([r, g, b]) => [r, g, b].join())).to.eql(['0,0,255', '255,0,0', '0,0,255', '255,0,0']);
    expect(pixelAt(graph, { x: -150, y: yOf(3) })[3]).to.equal(255);
  });

  it('leave a few links of another colour on top', async () => {
    const data = bundles(COUNTS);
    data.nodes.push({ id: 'top', x: 0.5, y: -140 }, { id: 'bottom', x: 0.5, y: 140 });
    data.links.unshift({ source: 'top', target: 'bottom', color: 'red' });
    expect(inks(await mountStill({ data, linkCurvature: 0 })).at(-1)).to.eql([255, 0, 0, 255]);
  });

  it('in their hundreds of thousands show first as a draft that is near the exact picture', async () => {
    const graph = await mountStill({ data: bundles([3000, 15_000, 75_000, 180_000]), linkCurvature: 0 });
    const exact = keptPicture(graph);
    expect(exact.isSample).to.be.false;
    let draft;
    graph.addEventListener('render-frame-post', () => keptPicture(graph).isSample && (draft = shownPicture(graph)));
    // On a slow clock, the exact picture cannot be done in the frame that finishes the draft.
    let time = performance.now();
    performance.now = () => (time += 0.5);
    await graph
      .zoom(1.2)
      .whenSettled()
      .finally(() => delete performance.now);
    expect(keptPicture(graph).isSample).to.be.false;
    expect(compare(draft, shownPicture(graph)).error).to.be.below(0.1);
  }).timeout(20_000);
});
