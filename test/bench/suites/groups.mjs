// Nested groups in the simulation. Each case also counts where the settled picture breaks the nesting.

import { DISPLAY_FRAME, framesOf, pan, slowFrame } from '../gestures.mjs';
import { count, median, ms, sum, times } from '../statistics.js';

const RUNS = 3;
const TOGGLES = 9;
/** 1,000 groups on four levels: 8, 32, 160 and 800. */
const FOUR_LEVELS = { size: 10_000, tree: ['even', 8, 4, 5, 5] };

/** The median time, of a fresh page for each run, and the violations of all runs. */
async function settle(inPage, ...setup) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await inPage('groups.js', (call) => call('settle', ...setup)));
  const violations = sum(runs.map((run) => run.violations));
  return { time: median(runs.map((run) => run.time)), groups: runs[0].groups, violations };
}

export async function settling({ inPage, report }) {
  for (const [layout, links, mixing] of [
    ['clusters', 'links that follow the groups', 0.2],
    ['clusters', 'links that ignore the groups', 1],
    ['force', 'links that follow the groups', 0.2],
  ]) {
    const graph = { ...FOUR_LEVELS, mixing };
    const [ours, plain] = [await settle(inPage, graph, layout, true), await settle(inPage, graph, layout, false)];
    report({
      what: `${count(graph.size)} nodes in ${count(ours.groups)} groups, ${links}: settled in \`${layout}\` (median of ${RUNS})`,
      ours: `${ms(ours.time)}, ${ours.violations} violations`,
      peer: `without groups: ${ms(plain.time)}`,
      result: `${times(ours.time / plain.time)} as long`,
      ...(layout === 'clusters' && { goal: 'at most 2×', met: ours.time <= 2 * plain.time && !ours.violations }),
    });
  }
}

export async function panning({ inPage, report }) {
  await inPage('groups.js', async (call, page) => {
    const { groups } = await call('settle', FOUR_LEVELS, 'clusters', true);
    const slow = slowFrame(await framesOf(call, () => pan(page)));
    const violations = await call('countViolations');
    await call('dropGroups');
    const plain = slowFrame(await framesOf(call, () => pan(page)));
    report({
      what: `${count(FOUR_LEVELS.size)} nodes in ${count(groups)} groups: 95% of frames in a pan (1 run)`,
      ours: `${ms(slow)}, ${violations} violations`,
      peer: `the same positions without groups: ${ms(plain)}`,
      goal: '1 display frame',
      met: slow <= DISPLAY_FRAME && !violations,
    });
  });
}

/** The nodes grow with the groups, so that each group stays as it is. */
export async function growth({ inPage, report }) {
  for (const [what, size, few, many] of [
    ['flat', 3000, ['even', 1000], ['even', 10_000]],
    ['four levels', 3000, FOUR_LEVELS.tree, ['even', 10, 9, 10, 10]],
    ['one huge group among tiny ones', 1000, ['lopsided', 100], ['lopsided', 1000]],
    ['each inside the last', 1000, ['chain', 10], ['chain', 100]],
  ]) {
    const small = await settle(inPage, { size, tree: few }, 'clusters', true);
    const large = await settle(inPage, { size: 10 * size, tree: many }, 'clusters', true);
    const violations = small.violations + large.violations;
    report({
      what: `${what}: from ${count(small.groups)} to ${count(large.groups)} groups, with ${count(size)} to ${count(10 * size)} nodes (medians of ${RUNS})`,
      ours: `${ms(small.time)} to ${ms(large.time)}, ${violations} violations`,
      result: times(large.time / small.time),
      goal: 'at most 13×',
      met: large.time <= 13 * small.time && !violations,
    });
  }
}

export async function toggling({ inPage, report }) {
  for (const layout of ['force', 'clusters', 'layered']) {
    const runs = await inPage('groups.js', async (call) => {
      await call('settle', { size: 1000, tree: ['even', 3, 3, 3, 3] }, layout, true);
      return call('toggle', TOGGLES);
    });
    for (const [what, list] of Object.entries(runs)) {
      const slowest = Math.max(...list.map(({ time }) => time));
      const violations = sum(list.map((run) => run.violations));
      report({
        what: `1,000 nodes in \`${layout}\`: first frame of a group's ${what} (slowest of ${TOGGLES})`,
        ours: `${ms(slowest)}, ${violations} violations`,
        result: `median ${ms(median(list.map(({ time }) => time)))}`,
        goal: '3 display frames',
        met: slowest <= 3 * DISPLAY_FRAME && !violations,
      });
    }
  }
}
