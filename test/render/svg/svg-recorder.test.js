import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { SvgRecorder } from '../../../src/render/svg/svg-recorder.ts';
import { expectSamePicture, parseSvg, pixelsOf, svgPixels, twoColorCanvas } from '../../support/svg-pictures.js';
import { canvasRuler } from '../../../src/measure/measure-text.ts';

const SIDE = 160;
const blank = () => Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE }).getContext('2d');

function recordSvg(draw) {
  const recorder = new SvgRecorder(SIDE, SIDE, 2, canvasRuler());
  draw(recorder.ctx);
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return `<svg ${namespaces} width="${SIDE}" height="${SIDE}"><rect width="100%" height="100%" fill="#fff"/>${recorder.markup}</svg>`;
}

async function expectAsOnCanvas(draw, limits) {
  const ctx = blank();
  draw(ctx);
  const svg = recordSvg(draw);
  expectSamePicture(await svgPixels(svg), pixelsOf(ctx.canvas, 'white'), limits);
  return parseSvg(svg);
}

function withStops(gradient) {
  gradient.addColorStop(1, 'rgba(0, 0, 255, 0.5)');
  gradient.addColorStop(0, 'red');
  return gradient;
}

const VECTOR_CASES = {
  'dashes, caps and joins under a zoom'(ctx) {
    ctx.scale(4, 4);
    Object.assign(ctx, { lineWidth: 3, lineCap: 'round', lineJoin: 'bevel', lineDashOffset: 2, strokeStyle: 'teal' });
    ctx.setLineDash([9, 6]);
    ctx.strokeRect(5, 5, 28, 25);
  },
  'a stretched pen'(ctx) {
    ctx.scale(4, 1);
    ctx.lineWidth = 6;
    ctx.arc(20, 80, 12, 0, 2 * Math.PI, true);
    ctx.stroke();
  },
  'a path that goes on from a whole circle, under another transform'(ctx) {
    ctx.lineWidth = 4;
    for (const [y, goOn] of [
      [40, () => ctx.lineTo(150, 10)],
      [110, () => ctx.arcTo(150, 150, 150, 90, 12)],
    ]) {
      ctx.beginPath();
      ctx.setTransform(0, 2, -2, 0, 40, y);
      ctx.arc(0, 0, 12, 0, 2 * Math.PI);
      ctx.resetTransform();
      goOn();
      ctx.stroke();
    }
  },
  'a circle under a pen that is stretched later'(ctx) {
    ctx.arc(80, 80, 40, 0, 2 * Math.PI);
    ctx.scale(5, 1);
    ctx.lineWidth = 4;
    ctx.stroke();
  },
  'the even-odd rule, and alpha'(ctx) {
    Object.assign(ctx, { fillStyle: 'oklch(60% 0.12 20 / 0.8)', globalAlpha: 0.6 });
    ctx.rect(10, 10, 120, 120);
    ctx.rect(40, 40, 50, 50);
    ctx.fill('evenodd');
  },
  'gradients under a transform'(ctx) {
    ctx.rotate(0.2);
    ctx.fillStyle = withStops(ctx.createLinearGradient(30, 0, 120, 0));
    ctx.fillRect(30, 0, 90, 50);
    ctx.fillStyle = withStops(ctx.createRadialGradient(70, 90, 5, 80, 90, 35));
    ctx.fillRect(40, 60, 80, 60);
  },
  'nested clips, which end with restore()'(ctx) {
    ctx.save();
    for (const x of [60, 100]) {
      ctx.beginPath();
      ctx.arc(x, 60, 40, 0, 2 * Math.PI);
      ctx.clip();
    }
    ctx.fillRect(0, 0, SIDE, SIDE);
    ctx.restore();
    ctx.fillRect(10, 120, 100, 20);
  },
  'shadows, and drawing behind'(ctx) {
    Object.assign(ctx, { fillStyle: 'gold', shadowColor: 'black', shadowBlur: 10, shadowOffsetX: 12 });
    ctx.fillRect(30, 30, 60, 60);
    Object.assign(ctx, {
      fillStyle: 'green',
      shadowColor: 'transparent',
      globalCompositeOperation: 'destination-over',
    });
    ctx.fillRect(10, 50, 50, 90);
  },
  'points that are no numbers'(ctx) {
    for (const [x, y] of [[10, 10], [NaN, 5], [150, 10], [undefined, 1], [80, 150]]) ctx.lineTo(x, y); // prettier-ignore
    ctx.fill();
  },
};

const TEXT_CASES = {
  'every alignment and baseline'(ctx) {
    ctx.font = 'italic bold 18px serif';
    ['top', 'middle', 'alphabetic', 'bottom', 'hanging'].forEach((textBaseline, i) => {
      Object.assign(ctx, { textBaseline, textAlign: ['left', 'center', 'right', 'start', 'end'][i] });
      ctx.fillText(' Hop  gy', 80, 10 + 30 * i);
    });
  },
  'turned, squeezed and outlined text with a gradient'(ctx) {
    ctx.translate(20, 40);
    ctx.rotate(0.5);
    ctx.scale(10, 10);
    Object.assign(ctx, { font: '3px "No Such Font", sans-serif', lineWidth: 0.3 });
    ctx.fillStyle = withStops(ctx.createLinearGradient(0, 0, 12, 0));
    ctx.strokeText('Wide words', 1, 1, 12);
    ctx.fillText('Wide words', 1, 1, 12);
  },
  'right-to-left text'(ctx) {
    Object.assign(ctx, { font: '20px sans-serif', direction: 'rtl' });
    ctx.fillText('שלום abc!', 140, 40);
    ctx.textAlign = 'left';
    ctx.fillText('abc!', 40, 100);
  },
};

const PIXEL_CASES = {
  'whole and cropped images'(ctx) {
    const image = twoColorCanvas(64);
    ctx.drawImage(image, 4, 4);
    ctx.globalAlpha = 0.5;
    ctx.drawImage(image, 80, 4, 72, 32);
    ctx.drawImage(image, 24, 0, 32, 32, 8, 80, 128, 64);
  },
  'a Path2D, between shapes'(ctx) {
    ctx.fillRect(0, 0, 80, 80);
    ctx.scale(8, 8);
    Object.assign(ctx, { fillStyle: 'red', strokeStyle: 'blue' });
    ctx.fill(new Path2D('M2 2h12v12z'));
    ctx.stroke(new Path2D('M2 16h12'));
    ctx.fillStyle = 'green';
    ctx.fillRect(11, 1, 6, 6);
  },
  'patterns, and gradients from another context'(ctx) {
    ctx.fillStyle = ctx.createPattern(twoColorCanvas(32), 'repeat');
    ctx.fillRect(8, 8, 120, 60);
    ctx.fillStyle = withStops(blank().createLinearGradient(0, 0, SIDE, 0));
    ctx.fillRect(8, 80, 120, 60);
  },
};

describe('the SVG recorder', () => {
  for (const [name, draw] of Object.entries(VECTOR_CASES)) {
    it(`writes ${name} as vectors`, async () =>
      expect((await expectAsOnCanvas(draw)).querySelector('image')).to.be.null);
  }
  for (const [name, draw] of Object.entries(TEXT_CASES)) {
    it(`writes ${name} as text`, async () => {
      const svg = await expectAsOnCanvas(draw, { worst: 64, share: 0.15 });
      expect(svg.querySelector('text')).to.exist;
    });
  }
  for (const [name, draw] of Object.entries(PIXEL_CASES)) {
    it(`embeds ${name}`, async () => {
      expect((await expectAsOnCanvas(draw)).querySelector('image').href.baseVal).to.match(/^data:image\/png/);
    });
  }

  it('fills any path as the canvas does', async () => {
    const [place, radius, size] = [fc.integer({ min: 10, max: 150 }), fc.nat(50), fc.integer({ min: -90, max: 90 })];
    const angle = fc.integer({ min: -40, max: 40 }).map((n) => n / 5);
    const call = (name, ...values) => fc.tuple(fc.constant(name), ...values);
    const calls = fc.oneof(
      call('lineTo', place, place),
      call('moveTo', place, place),
      call('closePath'),
      call('quadraticCurveTo', place, place, place, place),
      call('bezierCurveTo', place, place, place, place, place, place),
      call('arc', place, place, radius, angle, angle, fc.boolean()),
      call('ellipse', place, place, radius, radius, angle, angle, angle, fc.boolean()),
      call('arcTo', place, place, place, place, radius),
      call('rect', place, place, size, size),
      call('roundRect', place, place, size, size, fc.array(radius, { minLength: 1, maxLength: 4 })),
      call('rotate', angle.map((value) => value / 20)), // prettier-ignore
    );
    const property = fc.asyncProperty(fc.array(calls, { minLength: 2, maxLength: 5 }), async (list) => {
      const draw = (ctx) => {
        ctx.fillRect(0, 0, SIDE, 8);
        for (const [name, ...values] of list) {
          ctx[name](...values);
          // Chromium leaves the pen at another corner than the standard does, when a side is negative.
          if (name === 'roundRect' && Math.min(...values.slice(2, 4)) <= 0) ctx.moveTo(80, 80);
        }
        ctx.fill('evenodd');
      };
      await expectAsOnCanvas(draw, { worst: 64, share: 0.1 });
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('keeps any text as text, in well-formed XML', () => {
    const unit = fc.constantFrom(...'<>&"\'a ]\0\x08\n\uffff😀', '\ud800', '\udc00x', ']]>', '&amp;', '</text>');
    const property = fc.property(fc.string({ unit }), (text) => {
      const svg = parseSvg(recordSvg((ctx) => ctx.fillText(`x${text}`, 10, 50)));
      // eslint-disable-next-line no-control-regex -- they are the subject
      const expected = `x${text}`.toWellFormed().replace(/[\0\x08\uffff]/g, '\ufffd');
      expect([...svg.children].map((child) => child.textContent)).to.eql(['', expected.replaceAll('\n', ' ')]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('states a shared style once, and an image once', () => {
    const image = twoColorCanvas();
    const svg = recordSvg((ctx) => {
      for (const x of [10, 20]) {
        ctx.beginPath();
        ctx.arc(x, 10, 4, 0, 2 * Math.PI);
        ctx.fill();
      }
      for (const x of [10, 20]) ctx.drawImage(image, x, 50);
    });
    expect(svg).to.contain('<g fill="#000000"><circle cx="10" cy="10" r="4"/><circle cx="20" cy="10" r="4"/></g>');
    expect([svg.match(/<image/g).length, svg.match(/<use/g).length]).to.eql([1, 2]);
  });
});
