import { expect } from 'chai';
import fc from 'fast-check';
import { breakWhole } from '../../src/measure/line-breaks.ts';

const measure = (line) => 0.5 * [...line].length;
const linesOf = (text, width = 13, isExact = false) => breakWhole(text, { width, isExact, measure }).flat();
const bare = (text) => text.replace(/\s/g, '');

describe('whole texts', () => {
  it('lose no character, whatever the text and the width', () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom(' ', '\n', '_', '/', '語', 'a', 'b'),
        fc.string({ unit: 'grapheme', maxLength: 1 }),
      ),
      maxLength: 300,
      size: 'max',
    });
    const keeps = (text, width, isExact) => bare(linesOf(text, width, isExact).join('')) === bare(text);
    fc.assert(fc.property(text, fc.integer({ min: 1, max: 30 }), fc.boolean(), keeps), { seed: 1, numRuns: 200 });
  });

  it('break only between words, and keep to an exact width', () => {
    const words = fc.array(fc.stringMatching(/^[a-z]{1,12}$/), { minLength: 1, maxLength: 40 });
    const check = (words, width) => {
      const lines = linesOf(words.join(' '), width, true);
      expect(lines.flatMap((line) => line.split(' '))).to.eql(words);
      expect(Math.max(...lines.map(measure))).to.be.at.most(width);
    };
    fc.assert(fc.property(words, fc.integer({ min: 6, max: 30 }), check), { seed: 2 });
  });

  it('keep the author’s lines, empty ones and indents too', () => {
    expect(linesOf('if (ready) {\n\n  send(everything, to, everyone, at, once)\n}')).to.eql([
      'if (ready) {',
      '',
      '  send(everything, to, everyone, at, once)',
      '}',
    ]);
  });

  it('part a long name only at its separators', () => {
    expect(linesOf('aws_route_table_association')).to.eql(['aws_route_table_association']);
    expect(linesOf('module.network.aws_route_table_association.private')).to.eql([
      'module.network.aws_route_',
      'table_association.private',
    ]);
    expect(linesOf('Donaudampfschifffahrtsgesellschaftskapitän', 5, true)).to.have.length(1);
  });

  it('wrap a script without spaces, and a run with no natural break', () => {
    expect(linesOf('注文を受け付けて在庫を確認します。'.repeat(6)).length).to.be.above(2);
    expect(Math.max(...linesOf('f'.repeat(5000)).map(measure))).to.be.at.most(40);
  });
});
