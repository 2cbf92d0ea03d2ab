import { expect } from 'chai';
import fc from 'fast-check';
import { limitTexts } from '../../src/measure/limit-texts.ts';
import { Typesetter } from '../../src/measure/typesetter.ts';
import { create } from '../headless/support.js';

const TEXTS = { words: 'lorem ipsum ', 'one word': 'x', CJK: '漢字かな', lines: 'a\n' };
const long = (unit, length = 50_000) => unit.repeat(length / unit.length);

describe('long texts', () => {
  for (const [name, unit] of Object.entries(TEXTS)) {
    it(`of ${name} are cut with a warning, in boxes, labels and exports`, async () => {
      const nodes = Array.from({ length: 40 }, (_, id) => ({ id, text: id + long(unit) }));
      for (const nodeShape of ['text', undefined]) {
        const options = { nodeText: 'text', nodeShape, textMaxLines: Infinity, cooldownTicks: 0 };
        const { graph, problems } = create({ data: { nodes, links: [] }, ...options });
        const shown = [...(await graph.toSVG()).matchAll(/<text[^>]*>([^<]*)/g)].map(([, line]) => line).join('');
        expect(shown)
          .to.include('…')
          .and.have.length.at.most(40 * 251);
        expect(problems).to.eql(['text-too-long: Long values of nodeText are cut at 250 characters.']);
      }
    });
  }

  it('give no warning where the limit on lines cuts them first', async () => {
    const text = long('lorem ipsum ');
    const data = { nodes: [{ id: 0, text }, { id: 1 }], links: [{ source: 0, target: 1, text }] };
    const { graph, problems } = create({ data, nodeText: 'text', linkText: 'text', nodeShape: 'text' });
    expect(await graph.toSVG()).to.include('…');
    expect(problems).to.eql([]);
  });

  it('stay whole while they are few or short, and are never cut inside a character', () => {
    const limit = (texts) => limitTexts(texts, 'nodeText', Infinity, { warn() {} });
    const whole = [long('x', 10_000), ...Array(100).fill(long('x', 1000))];
    expect(limit(whole)).to.eql(whole);
    expect(limit([long('👩‍🚀')])[0]).to.match(/^(👩‍🚀)+…$/u);
    expect(limit([`x${long('👩‍🚀')}`])[0]).to.match(/^x(👩‍🚀)+…$/u);
  });

  it('are wrapped by measuring each character a few times', () => {
    for (const unit of Object.values(TEXTS)) {
      let measured = 0;
      new Typesetter('serif', 13, ({ length }) => ((measured += length), 8 * length)).set(long(unit, 6000), Infinity);
      expect(measured / 6000).to.be.below(10);
    }
  });

  it('fill each line with as many words as fit', () => {
    const word = fc.string({ unit: fc.constantFrom(...'iiiW'), minLength: 1, maxLength: 12 });
    const widthOf = (text) => [...text].reduce((sum, letter) => sum + (letter === 'W' ? 16 : 2), 0);
    const fills = (words) => {
      const expected = [words[0]];
      for (const next of words.slice(1)) {
        const joined = `${expected.at(-1)} ${next}`;
        if (widthOf(joined) <= 13 * 16) expected[expected.length - 1] = joined;
        else expected.push(next);
      }
      expect(new Typesetter('serif', 13, widthOf).set(words.join(' '), Infinity).lines).to.eql(expected);
    };
    fc.assert(fc.property(fc.array(word, { minLength: 1, maxLength: 60, size: 'max' }), fills), { seed: 1 });
  });
});
