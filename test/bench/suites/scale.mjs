// How time and memory grow with the graph. All graphs are random trees, and all options the defaults.

import { DISPLAY_FRAME, framesOf, pan, slowFrame } from '../gestures.mjs';
import { within } from '../deadline.mjs';
import { residentBytes } from '../memory.mjs';
import { median, megabytes, ms, times } from '../statistics.js';

const PEER_LIMIT_MS = 40_000;
/** One reading of the memory may be 10 MB off. */
const MEMORY_RUNS = 3;
const PATCH_RUNS = 5;

/** From handing over the data to the first frame that shows the graph's structure. */
export async function hugeFirstPicture({ inPage, report }) {
  // The limit is kept here, because one frame of the peer can block its page for many minutes.
  const measure = (kind, limitMs) =>
    inPage('scale.js', (call) => within(limitMs, call('firstPictures', kind, 500_000), {}));
  const [ours, peer] = [await measure('element', 120_000), await measure('peer', PEER_LIMIT_MS)];
  report({
    what: '500,000 nodes: first picture of the structure (1 run)',
    ours: `${ms(ours.structure)}; a placeholder disc after ${ms(ours.placeholder)}`,
    peer: `force-graph: ${peer.structure ? ms(peer.structure) : `none within ${ms(PEER_LIMIT_MS)}`}`,
    result: (peer.structure ? '' : 'over ') + times((peer.structure ?? PEER_LIMIT_MS) / ours.structure),
  });
}

export async function hugeAtRest({ inPage, report }) {
  await inPage('drawing.js', async (call, page) => {
    await call('open', 'element', 500_000);
    report({ what: '500,000 nodes: settled (1 run)', ours: ms(await call('untilSettled')) });
    const slow = slowFrame(await framesOf(call, () => pan(page)));
    report({
      what: '500,000 nodes: 95% of frames in a pan (1 run)',
      ours: ms(slow),
      result: `sharp after ${ms(await call('timeToSharp'))}`,
      goal: '3 display frames',
      met: slow <= 3 * DISPLAY_FRAME,
    });
    const picked = await call('picksLastNode');
    report({ what: '500,000 nodes: the last node', ours: picked ? 'picked' : 'missed', goal: 'picked', met: picked });
  });
}

/**
 * Memory is what the process has gained since the data was made. It is read after three ticks, when the
 * element's worker is alive, and again once the layout has been stopped.
 */
function measureLoadOnce(inPage, kind, size) {
  return inPage('drawing.js', async (call, page, browser) => {
    await call('load', size);
    const before = await residentBytes(page, browser);
    // With no decay the layout goes on, however long the reading takes.
    const time = await call('show', kind, { d3AlphaDecay: 0, cooldownTime: 1e9 });
    await call('untilTicks', 3);
    const bytes = (await residentBytes(page, browser)) - before;
    await call('stopLayout');
    return { time, bytes, bytesAtRest: (await residentBytes(page, browser)) - before };
  });
}

/** Medians, of a fresh page for each run. */
async function measureLoad(...parameters) {
  const runs = [];
  while (runs.length < MEMORY_RUNS) runs.push(await measureLoadOnce(...parameters));
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
}

export async function memoryAndGrowth({ inPage, report, once }) {
  const small = await measureLoad(inPage, 'element', 10_000);
  const large = await measureLoad(inPage, 'element', 100_000);
  const peer = await once('peer', () => measureLoad(inPage, 'peer', 100_000));
  for (const [key, when] of Object.entries({ bytes: 'during the layout', bytesAtRest: 'at rest' })) {
    report({
      what: `memory, 100,000 nodes, ${when} (median of ${MEMORY_RUNS})`,
      ours: megabytes(large[key]),
      value: large[key],
      peer: `force-graph: ${megabytes(peer[key])}`,
      result: `${times(large[key] / peer[key])} as much`,
      goal: 'less',
      met: large[key] < peer[key],
    });
  }
  for (const [what, key, format] of [
    ['first picture', 'time', ms],
    ['memory', 'bytes', megabytes],
  ]) {
    report({
      what: `${what}, from 10,000 to 100,000 nodes (medians of ${MEMORY_RUNS})`,
      ours: `${format(small[key])} to ${format(large[key])}`,
      peer: `force-graph at 100,000: ${format(peer[key])}`,
      result: times(large[key] / small[key]),
      goal: 'at most 13×',
      met: large[key] / small[key] <= 13,
    });
  }
}

/** Rounds on a graph at rest. Each assigns the data anew, and then patches it twice. */
export async function patch({ inPage, report }) {
  const rounds = [];
  await inPage('drawing.js', async (call) => {
    await call('open', 'element', 100_000);
    await call('untilSettled');
    const grow = (byPatch) => call('timeGrowth', byPatch);
    while (rounds.length < PATCH_RUNS)
      rounds.push({ anew: await grow(false), first: await grow(true), next: await grow(true) });
  });
  for (const [turn, key, what, goal] of [
    ['first', 'call', 'the first after new data', 10],
    ['next', 'call', 'the next', 10],
    ['next', 'ready', 'with the styles and a pick after it'],
  ]) {
    const [ours, anew] = [turn, 'anew'].map((name) => median(rounds.map((round) => round[name][key])));
    report({
      what: `patch() of 10 nodes into 100,000: ${what} (median of ${PATCH_RUNS})`,
      ours: ms(ours),
      peer: `assigning the data anew: ${ms(anew)}`,
      result: times(anew / ours),
      ...(goal && { goal: times(goal), met: anew / ours >= goal }),
    });
  }
}
