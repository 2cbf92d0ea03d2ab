import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { createHitTest } from '../../src/interaction/hit-context.ts';

const number = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10);
const [place, size, angle] = [number(-40, 40), number(1, 40), number(-7, 7)];
const call = (name, ...values) => fc.tuple(fc.constant(name), ...values);
const segment = fc.oneof(
  call('lineTo', place, place),
  call('arc', place, place, size, angle, angle, fc.boolean()),
  call('ellipse', place, place, size, size, angle, angle, angle),
  call('rect', place, place, size, size),
  call('quadraticCurveTo', place, place, place, place),
  call('bezierCurveTo', place, place, place, place, place, place),
  call('rotate', angle),
  call('closePath'),
);

describe('hit testing by geometry', () => {
  it('agrees with the browser on what a path fills', () => {
    const hitTest = createHitTest();
    const ctx = document.createElement('canvas').getContext('2d');
    const outcomes = new Set();
    const agrees = (segments, x, y, rule) => {
      const trace = (target) => {
        target.beginPath();
        target.moveTo(0, 0);
        for (const [name, ...values] of segments) target[name](...values);
      };
      ctx.resetTransform();
      trace(ctx);
      ctx.lineWidth = 1;
      // Curves are flattened, so the outline itself may go either way.
      fc.pre(!ctx.isPointInStroke(x, y));
      const hit = hitTest({ e: -x, f: -y }, (target) => {
        trace(target);
        target.fill(rule);
      });
      outcomes.add(hit);
      return hit === ctx.isPointInPath(x, y, rule);
    };
    const offGrid = place.map((value) => value / 2 + 0.013);
    const rule = fc.constantFrom('nonzero', 'evenodd');
    fc.assert(fc.property(fc.array(segment, { minLength: 1, maxLength: 4 }), offGrid, offGrid, rule, agrees), {
      seed: 1,
      numRuns: 600,
    });
    expect(outcomes.size).to.equal(2);
  });
});
