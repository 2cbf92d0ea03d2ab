// The map beside `clusters`: quality, time and memory, and gestures among a million links.

import { DISPLAY_FRAME, framesOf, pan, slowFrame, zoom } from '../gestures.mjs';
import { peakBytes, residentBytes } from '../memory.mjs';
import { networksIn, readNetwork } from '../network-files.mjs';
import { count, median, megabytes, ms, times } from '../statistics.js';

const LAYOUTS = ['map', 'clusters'];
const RUNS = 3;
/** It has a million links. */
const HUGE = 200_000;

const score = (value) => value.toFixed(3);

/** By layout, the medians of what `measure` gives. The layouts take turns. */
async function inTurns(measure) {
  const runs = { map: [], clusters: [] };
  for (let run = 0; run < RUNS; run++) for (const layout of LAYOUTS) runs[layout].push(await measure(layout, run));
  const medians = (all) => Object.keys(all[0]).map((key) => [key, median(all.flatMap((run) => run[key] ?? []))]);
  return LAYOUTS.map((layout) => Object.fromEntries(medians(runs[layout])));
}

function compare({ inPage, report }, name, network) {
  return inPage('map.js', async (call) => {
    const { nodeCount, linkCount } = await call('choose', network);
    const [map, clusters] = await inTurns(async (layout, run) => ({
      ms: await call('settle', { layout }),
      ...(!run && (await call('quality'))),
    }));
    const row = (what, format, key, cells) =>
      report({
        what,
        ours: format(map[key]),
        peer: `clusters: ${format(clusters[key])}`,
        ...cells(map[key] / clusters[key]),
      });
    row(`${name}, ${count(nodeCount)} nodes and ${count(linkCount)} links: contiguity`, score, 'contiguity', () => ({
      goal: '≥ 0.98',
      met: map.contiguity >= 0.98,
    }));
    row(`${name}: neighbourhoods`, score, 'neighbors', (ratio) => ({
      result: times(ratio),
      goal: '≥ 0.9×',
      met: ratio >= 0.9,
    }));
    row(`${name}: settled (median of ${RUNS})`, ms, 'ms', (ratio) => ({
      result: times(ratio),
      goal: '≤ 1.5×',
      met: ratio <= 1.5,
    }));
    await call('settle', { layout: 'map', auto: true });
    const { regions, of, leaders } = await call('named');
    report({
      what: `${name}: named in the fitted view, with auto`,
      ours: `${regions} of the ${of} largest regions; ${leaders} of the 20 best-linked nodes`,
      goal: 'all those regions',
      met: regions === of,
    });
  });
}

export async function planted(context) {
  for (const size of [20_000, HUGE]) await compare(context, `planted(${count(size)})`, size);
}

export async function real(context) {
  const { networks: folder } = context;
  for (const name of folder ? networksIn(folder) : []) await compare(context, name, readNetwork(folder, name));
}

/** What the process gains after the data was made. Each run has a fresh page. */
export async function memory({ inPage, report }) {
  for (const size of [20_000, HUGE]) {
    const [map, clusters] = await inTurns((layout) =>
      inPage('map.js', async (call, page, browser) => {
        await call('choose', size);
        const before = await residentBytes(page, browser);
        const peak = await peakBytes(page, browser, () => call('settle', { layout }));
        return { 'at the peak': peak - before, 'at rest': (await residentBytes(page, browser)) - before };
      }),
    );
    for (const when in map) {
      const ratio = map[when] / clusters[when];
      report({
        what: `planted(${count(size)}): memory ${when} (median of ${RUNS})`,
        ours: megabytes(map[when]),
        peer: `clusters: ${megabytes(clusters[when])}`,
        result: times(ratio),
        goal: '≤ 1.25×',
        met: ratio <= 1.25,
      });
    }
  }
}

/** Both have the colours of their communities. */
export async function gestures({ inPage, report }) {
  const measure = (layout) =>
    inPage('drawing.js', async (call, page) => {
      await call('open', 'element', { planted: HUGE }, { layout, nodeAutoColorBy: '@community', linkColor: '@source' });
      await call('untilSettled');
      const slowIn = async (act) => slowFrame(await framesOf(call, () => act(page)));
      const fromAfar = await slowIn(pan);
      const sharp = await call('timeToSharp');
      const zooming = await slowIn(zoom);
      await call('zoomBy', 6);
      // From so close, a node may lie in the corner.
      await call('setOptions', { enableNodeDrag: false });
      return { fromAfar, sharp, zooming, close: await slowIn(pan) };
    });
  const [map, clusters] = [await measure('map'), await measure('clusters')];
  for (const [key, what] of Object.entries({
    fromAfar: 'a pan from afar',
    zooming: 'a zoom',
    close: 'a pan at 6 times that zoom',
  })) {
    report({
      what: `a million links: 95% of the frames in ${what} (1 run)`,
      ours: ms(map[key]),
      peer: `clusters: ${ms(clusters[key])}`,
      goal: "the display's rate",
      met: map[key] <= DISPLAY_FRAME,
    });
  }
  report({
    what: 'a million links: the overview is sharp after a pan (1 run)',
    ours: ms(map.sharp),
    peer: `clusters: ${ms(clusters.sharp)}`,
    result: `${times(clusters.sharp / map.sharp)} as fast`,
    goal: 'sooner',
    met: map.sharp < clusters.sharp,
  });
}
