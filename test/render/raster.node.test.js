import { expect } from 'chai';
import fc from 'fast-check';
import { PolygonFiller } from '../../src/render/raster/polygon.ts';
import { MAX_LINE_WIDTH, Raster } from '../../src/render/raster/raster.ts';
import { firstWrongPixel } from './line-coverage.js';

const SIZE = 64;
const between = (min, max) => fc.integer({ min: min * 64, max: max * 64 }).map((value) => value / 64);
const anywhere = fc.oneof(between(-40, SIZE + 40), between(-1e6, 1e6), fc.integer({ min: 0, max: SIZE }));
const check = (...parameters) => fc.assert(fc.property(...parameters), { seed: 3, numRuns: 300 });

function paint(draw) {
  const raster = new Raster(SIZE, SIZE);
  raster.setColor([10, 20, 30, 1]);
  draw(raster);
  return Array.from(raster.pixels, (pixel) => (pixel >>> 24) / 255);
}

const area = (coverage) => coverage.reduce((sum, value) => sum + value);
const centerOf = (at) => [(at % SIZE) + 0.5, Math.floor(at / SIZE) + 0.5];

describe('the raster', () => {
  it('inks the pixels on a line and no others, wherever its ends lie', () => {
    check(anywhere, anywhere, anywhere, anywhere, between(1, MAX_LINE_WIDTH), (x0, y0, x1, y1, width) => {
      const coverages = paint((raster) => raster.line(x0, y0, x1, y1, width));
      const wrong = firstWrongPixel(coverages, SIZE, SIZE, [x0, y0, x1, y1, width]);
      expect(wrong).to.equal(-1);
    });
  });

  it('gives a disc its area, however small', () => {
    check(between(25, 39), between(25, 39), between(0.5, 20), (x, y, radius) => {
      const expected = Math.PI * radius ** 2;
      expect(area(paint((raster) => raster.disc(x, y, radius, 0)))).to.be.closeTo(expected, 0.35 + expected * 0.04);
    });
  });

  it('covers of each pixel what lies within a triangle, also of one that reaches far outside', () => {
    const filled = new Raster(SIZE, SIZE);
    // One filler for all, so that what a polygon leaves behind in it would show in the next.
    const filler = new PolygonFiller(filled);
    check(fc.array(anywhere, { minLength: 6, maxLength: 6 }), (points) => {
      filled.clear();
      filler.fill(points, 6);
      const sides = (x, y) =>
        [0, 2, 4].map((i) => {
          const [dx, dy] = [points[(i + 2) % 6] - points[i], points[(i + 3) % 6] - points[i + 1]];
          return ((x - points[i]) * dy - (y - points[i + 1]) * dx) / Math.hypot(dx, dy);
        });
      const wrong = filled.pixels.findIndex((pixel, at) => {
        const distances = sides(...centerOf(at));
        const [least, most] = [Math.min(...distances), Math.max(...distances)];
        if (least > 0.71 || most < -0.71) return pixel >>> 24 !== 255;
        return least < -0.71 && most > 0.71 && pixel !== 0;
      });
      expect(wrong).to.equal(-1);
    });
  });
});
