// The peer has none of these features, so each is set against a plain pan of the same graph.

import { ms, times } from '../statistics.js';

const SIDE = 317;

export async function features({ inPage, report }) {
  await inPage('explore.js', async (call) => {
    await call('mount', SIDE);
    const plain = await call('pan', {});
    const frames = {
      'an arrow key, until painted': await call('arrowKey'),
      'a pan frame with the minimap': await call('pan', { minimap: true }),
      'a pan frame with every node selected': await call('pan', { selectAll: true }),
    };
    for (const [what, time] of Object.entries(frames)) {
      const result = `${times(time / plain)} a plain pan frame`;
      report({ what: `100,000 nodes: ${what}`, ours: ms(time), result });
    }
    report({ what: '100,000 nodes: getLayout to JSON and back', ours: ms(await call('saveAndRestore')) });
  });
}
