import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { Color } from '../../src/style/color/index.ts';
import { readRgba } from '../../src/style/color/spaces.ts';
import { parseCssColor } from '../../src/style/css-color.ts';

const RUNS = { seed: 7, numRuns: 300 };
const colors = fc
  .tuple(fc.nat(0xffffff), fc.integer({ min: 1, max: 100 }))
  .map(([rgb, alpha]) => Color.from(rgb).setComponent('alpha', alpha / 100));
const formats = fc.constantFrom('hex', 'rgb', 'hsl', 'lab', 'lch');

function expectNear(actual, expected, tolerance) {
  expect(actual).to.have.length(expected.length);
  actual.forEach((value, i) => expect(value).to.be.closeTo(expected[i], tolerance));
}

describe('the browser', () => {
  it('reads the CSS that Color writes as the same colour', () => {
    const holds = (color, format) =>
      expectNear(parseCssColor(color.toString(format)), color.getComponents(), format[0] === 'l' ? 2 : 0.01);
    fc.assert(fc.property(colors, formats, holds), RUNS);
  });

  it('reads colours as headless does', () => {
    const written = fc.tuple(colors, formats).map(([color, format]) => color.toString(format));
    const others = fc.constantFrom(
      'tomato',
      'Transparent',
      '#f80',
      'rgb(10 20 30 / 50%)',
      'hwb(90 10% 20%)',
      'oklch(0.7 0.1 200)',
    );
    fc.assert(
      fc.property(fc.oneof(written, others), (css) => expectNear(readRgba(css), parseCssColor(css), 2)),
      RUNS,
    );
  });
});
