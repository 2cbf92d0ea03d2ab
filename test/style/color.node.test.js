import { expect } from 'chai';
import fc from 'fast-check';
import { Color } from '../../src/style/color/index.ts';

const RUNS = { seed: 7, numRuns: 300 };
const colors = fc
  .tuple(fc.nat(0xffffff), fc.integer({ min: 1, max: 100 }))
  .map(([rgb, alpha]) => Color.from(rgb).setComponent('alpha', alpha / 100));
const spaces = fc.constantFrom('rgb', 'hsl', 'hsv', 'lab', 'lch');
const orange = Color.from('#e74812');

function expectNear(actual, expected, tolerance) {
  expected.forEach((value, i) => expect(actual[i], `${actual} against ${expected}`).to.be.closeTo(value, tolerance));
}

describe('Color', () => {
  it('writes each format', () => {
    expect(`${orange}`).to.equal('rgb(231,72,18)');
    expect(orange.toString({ format: 'hsl', syntax: 'space', alpha: true })).to.equal(
      'hsl(15.21deg 85.54% 48.82% / 1)',
    );
    expect(orange.toString({ format: 'hsv', precision: 0 })).to.equal('hsv(15,92%,91%)');
    expect(orange.toString({ format: 'lch', precision: 1 })).to.equal('lch(54.5 86.9 45.6deg)');
    const half = orange.setComponent('alpha', 0.5);
    expect([`${half}`, half.toString('hex'), half.toString({ alpha: false })]).to.eql([
      'rgba(231,72,18,0.5)',
      '#e7481280',
      `${orange}`,
    ]);
    expect(JSON.stringify({ half })).to.equal('{"half":"rgba(231,72,18,0.5)"}');
  });

  it('is made from each form', () => {
    const forms = [
      [' #E74812 '],
      ['rgb(231 72 18)'],
      ['hsl(15.21deg 85.54% 48.82% / 1)'],
      ['hsl(0.04225turn 85.54% 48.82%)'],
      ['oklch(0.6233 0.2037 36.4)'],
      [0xe74812],
      [[231, 72, 18]],
      [231, 72, 18],
      [231, 72, 18, 1],
      [231, 72, 18, 'rgb'],
      [[15.21, 85.54, 48.82], 'hsl'],
      [15.21, 92.21, 90.59, 1, 'hsv'],
      [{ r: 231, g: 72, b: 18 }],
      [{ h: 15.21, s: 85.54, l: 48.82, a: 1 }],
      [{ l: 54.51, a: 60.8, b: 62.06 }],
      [{ l: 54.51, c: 86.88, h: 45.59 }],
      [orange],
    ];
    for (const form of forms) expect(Color.from(...form).toString('hex'), JSON.stringify(form)).to.equal('#e74812');
    expect(['rebeccapurple', 'transparent', 0, [1, 2, 3]].map(Color.from).map(String)).to.eql([
      'rgb(102,51,153)',
      'rgba(0,0,0,0)',
      'rgb(0,0,0)',
      'rgb(1,2,3)',
    ]);
    expect(
      [
        { r: 1, g: 2, b: 3, a: 0.5 },
        { l: 50, a: 0.2, b: 0, alpha: 0.5 },
      ].map((form) => Color.from(form).getComponent('alpha')),
    ).to.eql([0.5, 0.5]);
  });

  it('names what is wrong', () => {
    for (const [act, message] of [
      [() => Color.from('blurple'), '"blurple" is no colour'],
      [() => Color.from(0x1000000), '16777216 is no colour'],
      [() => Color.from(), 'undefined is no colour'],
      [() => Color.from([1, 2]), 'has 3 components'],
      [() => Color.from(1, NaN, 3), 'component g'],
      [() => Color.from([1, 2, 3], 'cmyk'), '"cmyk" is no colour space'],
      [() => Color.from({ r: 1, g: 2 }), '{ r, g } is no colour'],
      [() => Color.average([]), 'at least one'],
      [() => orange.getComponent('hsl.v'), '"hsl.v" is no component'],
      [() => orange.modifyComponent('rgb.r', '1'), 'component r'],
      [() => orange.toString('xyz'), '"xyz" is no colour space'],
      [() => orange.toString({ precision: -1 }), 'precision'],
    ]) {
      expect(act).to.throw(message);
    }
    expect(['', 'blurple', 'hsl(1e999 0% 0%)', 5].map(Color.parse)).to.eql([null, null, null, null]);
  });

  it('changes components in a copy, holds them to their ranges, and keeps the hue of a grey', () => {
    expect(orange.modifyComponent('hsl.h', -30).getComponent('hsl.h')).to.be.closeTo(345.21, 0.01);
    expect(orange.modifyComponent('rgb.g', (g) => g * 9).toObject()).to.eql({ r: 231, g: 255, b: 18, alpha: 1 });
    expect(`${orange.setComponent('hsl.s', 0).clone().setComponent('hsl.s', 85.54)}`).to.equal('rgb(231,72,18)');
    expect([Object.isFrozen(orange), orange.clone() === orange, `${orange}`]).to.eql([true, false, 'rgb(231,72,18)']);
  });

  it('averages hues as angles, and measures differences', () => {
    expect(`${Color.average(['#000', '#fff', [0, 0, 0, 0.4]])}`).to.equal('rgba(85,85,85,0.8)');
    expect(Color.from('hsl(340 50% 50%)').average('hsl(40 50% 50%)', 'hsl').getComponent('hsl.h')).to.be.closeTo(
      10,
      1e-9,
    );
    expect(`${Color.average('red', 'blue')} ${Color.average([255, 0, 0], [0, 0, 255])}`).to.equal(
      'rgb(128,0,128) rgb(128,0,128)',
    );
    expect(`${Color.average(Color.from('red'), 0x0000ff, 'hsl')}`).to.equal('rgb(255,0,255)');
    expect(Color.average(['blue', 'white'], 'hsl').getComponent('hsl.h')).to.be.closeTo(240, 1e-9);
    expect([orange.difference(orange), Color.difference('#000', '#fff')]).to.eql([0, 100]);
    expect(Color.from('hsl(350 0% 0%)').getMutationTo('hsl(10 5% 0% / 0.5)', 'hsl')).to.eql({
      h: 20,
      s: 5,
      l: 0,
      alpha: -0.5,
    });
  });

  it('comes back the same from any space, as components, as an object and as text', () => {
    const holds = (color, format, syntax) => {
      const text = color.toString({ format, syntax, precision: 4 });
      for (const copy of [
        Color.from(color.getComponents(format), format),
        Color.from(color.toObject(format)),
        Color.parse(text),
      ]) {
        expectNear(copy.getComponents(), color.getComponents(), format[0] === 'l' ? 1 : 0.001);
      }
    };
    fc.assert(fc.property(colors, spaces, fc.constantFrom('comma', 'space'), holds), RUNS);
  });

  it('reaches the target by its mutation, and differs from it as much as the other way round', () => {
    const holds = (from, to, space) => {
      const reached = Object.entries(from.getMutationTo(to, space)).reduce(
        (color, [name, step]) => color.modifyComponent(name === 'alpha' ? name : `${space}.${name}`, step),
        from,
      );
      expectNear(reached.getComponents(), to.getComponents(), 1);
      expect(from.difference(to)).to.equal(to.difference(from));
    };
    fc.assert(fc.property(colors, colors, spaces, holds), RUNS);
  });

  it('parses any text to a finite colour or to null', () => {
    const pieces = fc.constantFrom(
      'hsl(',
      'lch(',
      'rgb(',
      'hsva(',
      '#',
      '1',
      '.5',
      '-',
      'e400',
      '%',
      'deg',
      ' ',
      ',',
      '/',
      ')',
      'f',
      'constructor',
    );
    const holds = (text) => Color.parse(text)?.getComponents().every(Number.isFinite) ?? true;
    fc.assert(fc.property(fc.string({ unit: pieces }), holds), { ...RUNS, numRuns: 3000 });
  });
});
