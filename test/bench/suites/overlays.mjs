import { megabytes, ms, times } from '../statistics.js';

export async function traces({ inPage, report }) {
  await inPage('overlays.js', async (call) => {
    const few = { count: 8, breadth: 3 };
    const [ours, peer] = [await call('layOut', few), await call('layOut', { ...few, peer: true })];
    report({
      what: 'layout of 8 tangled traces of 12 hops',
      ours: ms(ours),
      peer: `tracegraph: ${ms(peer)}`,
      result: `${times(peer / ours)} as fast`,
    });
    const many = await call('layOut', { count: 1000, breadth: 30 });
    report({ what: 'layout of 1,000 tangled traces of 12 hops', ours: ms(many) });
  });
}

export async function exports({ inPage, report }) {
  const files = await inPage('overlays.js', (call) => call('exportTree', 100_000));
  for (const [format, { time, bytes }] of Object.entries(files)) {
    report({ what: `export of 100,000 nodes as ${format.toUpperCase()}`, ours: `${ms(time)}, ${megabytes(bytes)}` });
  }
}
