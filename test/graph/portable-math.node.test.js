import { expect } from 'chai';
import fc from 'fast-check';
import * as portable from '../../src/graph/portable-math.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const RANGES = {
  sin: [between(-1e4, 1e4)],
  cos: [between(-1e4, 1e4)],
  tan: [between(-1.5, 1.5)],
  asin: [between(-1, 1)],
  acos: [between(-1, 1)],
  atan2: [between(1e-6, 1e6), between(-1e6, 1e6)],
  exp: [between(-50, 50)],
  log: [between(1e-30, 1e30)],
  pow: [between(1e-3, 1e3), between(-4, 4)],
  hypot: [between(-1e6, 1e6), between(-1e6, 1e6)],
};

describe('portable math', () => {
  for (const [name, ranges] of Object.entries(RANGES)) {
    it(`gives ${name} as Math does, to twelve digits`, () => {
      const holds = (...values) => {
        const expected = Math[name](...values);
        expect(portable[name](...values)).to.be.closeTo(expected, 1e-12 * Math.max(1, Math.abs(expected)));
      };
      fc.assert(fc.property(...ranges, holds), { seed: 1, numRuns: 2000 });
    });
  }
});
