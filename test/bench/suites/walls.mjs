import { ms, times } from '../statistics.js';

export async function segments({ inPage, report }) {
  await inPage('walls.js', async (call) => {
    for (const pressed of [false, true]) {
      const [few, many] = [
        await call('tick', { segments: 100, pressed }),
        await call('tick', { segments: 10_000, pressed }),
      ];
      const peer = await call('tick', { peer: true, segments: 10_000, pressed, rounds: 3, ticks: 1, warmup: 1 });
      report({
        what: `tick of 1,000 nodes ${pressed ? 'pressed against' : 'flying inside'} 10,000 wall segments`,
        ours: `${ms(many)} (100 segments: ${ms(few)})`,
        peer: `d3-force-surface: ${ms(peer)}`,
        result: `${times(many / few)} the tick with 100`,
        goal: 'at most 3×',
        met: many <= 3 * few,
      });
    }
  });
}
