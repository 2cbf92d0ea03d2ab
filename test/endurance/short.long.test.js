import { actAtRandom } from './random-actions.js';

describe('a run of random actions', () => {
  it('leaves a small graph sound', () => actAtRandom({ size: 40, actions: 120, seed: 1 })).timeout(180_000);
  it('leaves a worker-sized graph sound', () => actAtRandom({ size: 4000, actions: 50, seed: 2 })).timeout(180_000);
});
