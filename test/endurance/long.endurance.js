// npm run test:endurance

import { expect } from '@open-wc/testing';
import { heapSize } from '../support/input.js';
import { actAtRandom } from './random-actions.js';

describe('long runs of random actions', () => {
  for (const [size, actions] of [
    [60, 300],
    [5000, 120],
  ]) {
    it(`leave a graph of ${size} nodes sound, and the memory flat`, async () => {
      const heap = [];
      await actAtRandom({ size, actions, seed: size, rounds: 8, afterRound: async () => heap.push(await heapSize()) });
      console.log(
        `${size} nodes, heap after each round: ${heap.map((bytes) => (bytes / 1e6).toFixed(2)).join(', ')} MB`,
      );
      // The first rounds load the features.
      expect(heap.at(-1) - heap[2]).to.be.below(1e6);
    }).timeout(580_000);
  }
});
