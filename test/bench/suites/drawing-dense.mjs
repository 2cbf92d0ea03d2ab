// Dense networks at pixel ratio 2.

import { ms, times } from '../statistics.js';

const RUNS = 5;
const COLORS = { 'one colour': {}, "their nodes' colours": { nodeAutoColorBy: 'truth', linkColor: '@source' } };
const range = (values) => `${ms(Math.min(...values))} to ${ms(Math.max(...values))}`;

export async function raster({ inPage, report }) {
  const measure = async (call) => {
    await call('open', 100_000);
    for (const [name, options] of Object.entries(COLORS)) {
      await call('setOptions', options);
      const { raster, plain } = await call('timeRaster', RUNS);
      report({
        what: `sharp picture of planted(100,000), links in ${name}, median of ${RUNS}`,
        ours: ms(raster),
        value: raster,
        peer: `a plain loop over the same lines: ${ms(plain)}`,
        result: times(raster / plain),
        ...(!options.linkColor && { goal: `at most ${times(2.5)}`, met: raster / plain <= 2.5 }),
      });
    }
  };
  await inPage('drawing-dense.js', measure, { pixelRatio: 2 });
}

export async function sharpAgain({ inPage, report }) {
  const measure = async (call) => {
    const { settled, longest } = await call('open', 200_000);
    report({
      what: 'planted(200,000), data to settled, one run',
      ours: ms(settled),
      value: settled,
      result: `longest task ${ms(longest)}`,
    });
    const zooms = [];
    for (const factor of [1.5, 2, 2, 1 / 6]) zooms.push(await call('timeZoom', factor));
    const [draft, sharp, tasks] = ['draft', 'sharp', 'longest'].map((name) => zooms.map((zoom) => zoom[name]));
    report({
      what: `planted(200,000), sharp again after each of ${zooms.length} zooms`,
      ours: range(sharp),
      result: `draft after ${range(draft)}; longest task ${ms(Math.max(50, ...tasks))}`,
      goal: `no task over ${ms(200)}`,
      met: Math.max(...tasks) <= 200,
    });
  };
  await inPage('drawing-dense.js', measure, { pixelRatio: 2 });
}
