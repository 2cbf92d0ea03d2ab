import { expect } from '@open-wc/testing';
import { placeText } from '../../../src/render/svg/text.ts';

it('text keeps its baseline in an SVG where the browser has no alphabeticBaseline', () => {
  const [ctx, old] = [0, 1].map(() => document.createElement('canvas').getContext('2d'));
  const measure = old.measureText.bind(old);
  old.measureText = (text) => Object.defineProperty(measure(text), 'alphabeticBaseline', { value: undefined });
  for (const textBaseline of ['top', 'hanging', 'middle', 'alphabetic', 'bottom']) {
    const [expected, found] = [ctx, old].map((context) => {
      Object.assign(context, { font: '40px sans-serif', textBaseline });
      return placeText(context, new DOMMatrix(), ['Ag', 0, 50]).baseline;
    });
    expect(found, textBaseline).to.be.closeTo(expected, 0.01);
    expect(old.textBaseline).to.equal(textBaseline);
  }
});
