import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { seededRandom } from '../../demo/generators.js';
import { ColorRegistry } from '../../src/interaction/color-registry.ts';

const channels = (hex) => hex.match(/\w\w/g).map((pair) => parseInt(pair, 16));
const fill = (registry, count) => Array.from({ length: count }, (_, i) => registry.register(i));

describe('ColorRegistry', () => {
  it('finds any value again, from text, channels or pixels', () => {
    const registry = new ColorRegistry();
    for (const value of [0, '', false, NaN, undefined, {}]) {
      const color = registry.register(value);
      const [r, g, b] = channels(color);
      const pixel = Uint8ClampedArray.of(r, g, b, 255);
      expect(color).to.match(/^#[\da-f]{6}$/);
      for (const form of [
        color,
        color.toUpperCase(),
        `rgb(${r}, ${g}, ${b})`,
        `rgb(${r} ${g} ${b} / 1)`,
        [r, g, b],
        pixel,
        new ImageData(pixel, 1),
      ]) {
        expect(Object.is(registry.lookup(form), value), String(form)).to.be.true;
      }
    }
  });

  for (const bits of [6, 12, 23]) {
    it(`has 2^${24 - bits} − 1 unique colours with ${bits} checksum bits, and again after reset`, () => {
      const registry = new ColorRegistry(bits);
      const colors = fill(registry, 2 ** (24 - bits) - 1);
      expect(new Set(colors).size).to.equal(colors.length);
      expect(colors.every((color, i) => registry.lookup(color) === i)).to.be.true;
      expect(registry.register('one more')).to.be.null;
      registry.reset();
      expect(registry.lookup(colors[0])).to.be.null;
      expect(registry.lookup(registry.register('again'))).to.equal('again');
    });
  }

  it('answers null to anything that is no colour of its own', () => {
    const registry = new ColorRegistry();
    registry.register('value');
    const junk = fc.anything({ withTypedArray: true, withBigInt: true, withNullPrototype: true });
    fc.assert(
      fc.property(junk, (input) => registry.lookup(input) === null),
      { seed: 1, numRuns: 500 },
    );
  });

  it('lets about 1 in 64 blends pass when full, and far fewer with a pick’s few candidates', () => {
    const passRate = (count) => {
      const registry = new ColorRegistry();
      const colors = fill(registry, count).map(channels);
      const random = seededRandom();
      let wrong = 0;
      for (let trial = 0; trial < 50_000; trial++) {
        const [a, b] = [0, 0].map(() => Math.floor(random() * count));
        const share = random();
        const found = registry.lookup(colors[a].map((value, i) => Math.round(value + (colors[b][i] - value) * share)));
        if (found !== null && found !== a && found !== b) wrong++;
      }
      return wrong / 50_000;
    };
    expect(passRate(2 ** 18 - 1)).to.be.within(0.012, 0.018);
    expect(passRate(10)).to.be.below(0.005);
  });
});
