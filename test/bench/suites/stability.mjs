// How far the picture moves when the graph changes, and how long a large graph holds up the page.

import { ms } from '../statistics.js';

const CHANGES = {
  one: ['adding 1 node', 0.02],
  tenth: ['adding 10%', 0.1],
  fourfold: ['adding 300%', 0.35],
  filter: ['filtering out a third, and back', 0.05],
};
const SIZES = [100, 1000, 10_000];

const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** The radius is the root mean square distance from the centroid before the change. Layouts are seeded: one run each. */
async function reportMovements({ inPage, report }, kind, layout) {
  const results = [];
  await inPage('stability.js', async (call, page) => {
    // Small graphs are then not slowed down for the eye. They end in the same picture.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    for (const size of SIZES) results.push(await call('movements', kind, size, layout));
  });
  for (const [name, [what, goal]] of Object.entries(CHANGES)) {
    report({
      what: `median movement after ${what}: ${kind}, layout ${layout}, 100 / 1,000 / 10,000 nodes`,
      ours: results.map((result) => percent(result[name])).join(' / '),
      goal: `under ${100 * goal}% of the radius`,
      met: results.every((result) => result[name] < goal),
    });
  }
}

export const trees = (bench) => reportMovements(bench, 'tree', 'force');
export const networks = (bench) => reportMovements(bench, 'planted', 'force');
export const clusters = (bench) => reportMovements(bench, 'planted', 'clusters');

/** One run each, at pixel ratio 2. Tasks are those that the browser reports as long. */
export async function largeLoad({ inPage, report }) {
  const measure = (asFile) => inPage('stability.js', (call) => call('load', 200_000, asFile), { pixelRatio: 2 });
  const [file, data] = [await measure(true), await measure(false)];
  report({
    what: 'planted(200,000): longest task from load() to settled',
    ours: ms(file.longest),
    value: file.longest,
    result: `settled after ${ms(file.settled)}`,
    goal: '100 ms',
    met: file.longest <= 100,
  });
  report({
    what: 'planted(200,000): data to settled',
    ours: ms(data.settled),
    value: data.settled,
    result: `laid out after ${ms(data.laidOut)}`,
  });
}
