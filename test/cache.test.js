import { expect } from '@open-wc/testing';
import { Watch } from '../src/cache.ts';
import { collectGarbage, itInChromium } from './support/input.js';

describe('a watch', () => {
  itInChromium('tells an object that has been freed from an input that is now absent', async () => {
    const watch = new Watch();
    expect(watch.changed(1, {})).to.be.true;
    await collectGarbage();
    expect([watch.changed(1, undefined), watch.changed(1, undefined)]).to.eql([true, false]);
  });
});
