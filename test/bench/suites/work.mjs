// The timeline and the filters among many links, and undo in a large graph.

import { DISPLAY_FRAME, framesOf, slowFrame, stream } from '../gestures.mjs';
import { count, median, ms, times } from '../statistics.js';

const RUNS = 5;
const [JANUARY, MONTH] = [Date.UTC(2024, 0) / 1000, 30.5 * 86_400];

/** Each keeps half of its axis. `from` is in twelfths of that. */
const RANGES = {
  'the time range': {
    options: { timeline: true },
    field: 'time',
    ends: (from) => [JANUARY + from * MONTH, JANUARY + (from + 6) * MONTH],
    choose: (timeRange) => ({ timeRange }),
  },
  'a filter of links': {
    options: { filters: 'amount age' },
    field: 'amount',
    ends: (from) => [80 * from, 80 * from + 500],
    choose: ([min, max]) => ({ filterValues: { 'link:amount': { min, max } } }),
  },
  'a filter of nodes': {
    options: { filters: 'age amount' },
    ends: (from) => [8 * from, 8 * from + 50],
    choose: ([min, max]) => ({ filterValues: { 'node:age': { min, max } } }),
  },
};

const LOOKS = {
  plain: {},
  'with labels and a legend': { nodeText: 'id', nodeAutoColorBy: 'truth', legend: true },
  'as a map, with auto': { auto: true },
};

/** To and fro for 3 s. */
async function dragRange(call, { mouse }) {
  const { x, y, width } = await call('findRange');
  await mouse.move(x, y);
  await mouse.down();
  const frames = await framesOf(call, () =>
    stream(360, (step) => mouse.move(x + (width * (20 - Math.abs(((step + 20) % 80) - 40))) / 100, y)),
  );
  await mouse.up();
  return frames;
}

export async function drag({ inPage, report }) {
  for (const [look, looks] of Object.entries(LOOKS)) {
    await inPage('work.js', async (call, page) => {
      const linkCount = await call('open', 20_000, looks);
      for (const [name, { options, ends, choose }] of Object.entries(RANGES)) {
        await call('set', { timeRange: null, filterValues: null, timeline: false, filters: false, ...options });
        await call('set', choose(ends(3)));
        const frames = await dragRange(call, page);
        const [moved, fresh] = ['moved', 'fresh'].map((key) => frames.filter((frame) => frame[key]).length);
        report({
          what: `${count(linkCount)} links, ${look}: 95% of the frames in a drag of ${name} (1 run)`,
          ours: `${ms(slowFrame(frames))}; of ${frames.length} frames, ${moved} have a new range and ${fresh} a new bitmap`,
          goal: "the display's rate",
          met: slowFrame(frames) <= DISPLAY_FRAME,
        });
      }
    });
  }
}

export async function million({ inPage, report }) {
  await inPage('work.js', async (call) => {
    const linkCount = await call('open', 200_000, {});
    for (const [name, { options, field, ends, choose }] of Object.entries(RANGES).filter(([, { field }]) => field)) {
      await call('set', { timeRange: null, filterValues: null, timeline: false, filters: false, ...options });
      await call('set', choose(ends(0)));
      const runs = [];
      for (let run = 1; run <= RUNS; run++) runs.push(await call('timeChange', choose(ends(run)), field, ...ends(run)));
      const [changed, pass, drawing] = ['changed', 'pass', 'drawing'].map((key) => median(runs.map((run) => run[key])));
      report({
        what: `${count(linkCount)} links: a new picture for ${name} (median of ${RUNS})`,
        ours: ms(changed),
        peer: `a plain pass: ${ms(pass)}; the drawing: ${ms(drawing)}`,
        result: `${times((changed - drawing) / pass)} the pass, besides the drawing`,
        goal: '≤ 3 passes and the drawing',
        met: changed <= 3 * pass + drawing,
      });
    }
  });
}

export async function undo({ inPage, report }) {
  await inPage('work.js', async (call) => {
    await call('openTree', 100_000);
    let turn = 0;
    for (const kind of ['rename', 'add', 'delete']) {
      const runs = [];
      while (runs.length < RUNS) runs.push(await call('timeUndo', kind, turn++));
      const [patch, undone] = ['patch', 'undo'].map((key) => median(runs.map((run) => run[key])));
      report({
        what: `100,000 nodes: undo of an edit, ${kind} (median of ${RUNS})`,
        ours: ms(undone),
        peer: `its patch: ${ms(patch)}`,
        result: times(undone / patch),
        goal: '≤ 1.5×',
        met: undone <= 1.5 * patch,
      });
    }
  });
}
