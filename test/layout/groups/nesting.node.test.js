// Each node lies in its own groups and in no other, and siblings never overlap, whatever has happened before.

import { expect } from 'chai';
import fc from 'fast-check';
import { CHANGES, expectNested, grouped, randomGraph, SETUPS, violationsIn } from './support.js';

describe('the nesting', () => {
  const changes = fc.array(fc.constantFrom(...Object.keys(CHANGES)), { minLength: 6, maxLength: 8 });

  Object.entries(SETUPS).forEach(([name, options], seed) => {
    it(`holds after any changes, with ${name}`, async () => {
      const holds = fc.asyncProperty(fc.nat(), fc.constantFrom(12, 50, 230), changes, async (seed, size, names) => {
        const world = randomGraph(seed, size);
        const graph = await grouped(world.data, options);
        expectNested(graph, 'at first');
        for (const name of names) {
          await CHANGES[name](graph, world);
          await graph.whenSettled();
          expectNested(graph, name);
        }
      });
      await fc.assert(holds, { seed, numRuns: 4, endOnFailure: true });
    });
  });

  it('is left to chance with a groupStrength of 0', async () => {
    const faults = violationsIn(await grouped(randomGraph(2, 120).data, { groupStrength: 0 })).join();
    expect(faults).to.include('is inside the other group').and.to.include('overlap');
  });
});
