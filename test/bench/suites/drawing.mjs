// Frames and picks. The element has its default options; all input is real, and goes through hover and picking.

import { DISPLAY_FRAME, dragFrom, framesOf, pan, slowFrame, zoom } from '../gestures.mjs';
import { ms, quantile, sum, times } from '../statistics.js';

const TREE = 100_000;
const nameOf = (graph) => (graph === TREE ? 'tree of 100,000' : graph);
const settledPlaces = new Map();

/** Opens a viewer on the element's settled layout, fitted to the view, so that all viewers draw the same picture. */
async function withSettled(inPage, { kind = 'element', graph, options, pixelRatio }, use) {
  if (!settledPlaces.has(graph)) {
    const places = await inPage('drawing.js', async (call) => {
      await call('open', 'element', graph);
      await call('fit');
      return call('places');
    });
    settledPlaces.set(graph, places);
  }
  const open = async (call, page) => {
    await call('open', kind, graph, { cooldownTicks: 0, ...options }, settledPlaces.get(graph));
    await call('fit');
    return use(call, page);
  };
  return inPage('drawing.js', open, { pixelRatio });
}

/** Zooms in and out, and then pans. `sharp` is the longer wait for the final picture after one of the two. */
async function timeGestures(call, page, isElement = true) {
  const result = { sharp: 0 };
  for (const [name, gesture] of Object.entries({ zoom, pan })) {
    result[name] = slowFrame(await framesOf(call, () => gesture(page)));
    if (isElement) result.sharp = Math.max(result.sharp, await call('timeToSharp'));
  }
  return result;
}

const describe = (gestures) => `pan ${ms(gestures.pan)}, zoom ${ms(gestures.zoom)}`;

async function reportGestures({ inPage, report, once }, { label = '', peers = {}, frames = 2, ...setting }) {
  const ours = await withSettled(inPage, setting, timeGestures);
  const others = [];
  for (const [name, peer] of Object.entries(peers)) {
    const gestures = await once(`${name} ${setting.pixelRatio}`, () =>
      withSettled(inPage, { ...setting, ...peer }, (call, page) => timeGestures(call, page, false)),
    );
    others.push(`${name}: ${describe(gestures)}`);
  }
  report({
    what: `95% of frames, ${nameOf(setting.graph)}${label}, pixel ratio ${setting.pixelRatio}`,
    ours: describe(ours),
    value: Math.max(ours.pan, ours.zoom),
    peer: others.join('; '),
    result: `sharp after ${ms(ours.sharp)}`,
    goal: frames > 1 ? `${frames} display frames` : "the display's rate",
    met: Math.max(ours.pan, ours.zoom) <= frames * DISPLAY_FRAME,
  });
}

// The peer is at its best with its pointer interaction off: with it on, it also paints a hidden canvas for picking.
const NO_POINTER = { enablePointerInteraction: false };
const PEER = { 'force-graph, pointer off': { kind: 'peer', options: NO_POINTER } };

export async function gesturesOnMplate(tools) {
  const peers = { ...PEER, 'Cytoscape.js': { kind: 'cytoscape' } };
  await reportGestures(tools, { graph: 'mplate', pixelRatio: 1, peers });
  await reportGestures(tools, { graph: 'mplate', pixelRatio: 2, peers: PEER });
}

export async function gesturesOnTree(tools) {
  await reportGestures(tools, { graph: TREE, pixelRatio: 1, peers: PEER });
  await reportGestures(tools, { graph: TREE, pixelRatio: 2 });
}

export async function gesturesWithLabels(tools) {
  const options = { nodeText: 'id', highlight: 'neighbors' };
  await reportGestures(tools, {
    graph: TREE,
    label: ' with labels and highlighting',
    options,
    pixelRatio: 1,
    frames: 1,
  });
}

/**
 * The mean time of the frames that paint. A frame may show the last picture again while the next is under way, so the
 * time for each new picture is given too.
 */
function motionOf(frames) {
  const painting = frames.filter(({ painted }) => painted);
  const fresh = frames.filter((frame) => frame.fresh);
  const total = (some) => sum(some.map((frame) => frame.ms));
  return { frame: total(painting) / painting.length, picture: total(frames) / fresh.length };
}

function reportMotion(report, what, ours, peer, hasGoal) {
  report({
    what,
    ours: `${ms(ours.frame)}; a new picture every ${ms(ours.picture)}`,
    value: ours.picture,
    peer: `force-graph, pointer off: ${ms(peer.frame)}`,
    result: times(peer.frame / ours.picture),
    ...(hasGoal && { goal: 'a picture in every second frame', met: ours.picture <= 2 * DISPLAY_FRAME }),
  });
}

/** From the first picture on: the element's 300 ticks, and the peer's first four seconds. */
export async function layoutFrames({ inPage, report, once }) {
  const measure = (kind, options) =>
    inPage('drawing.js', async (call, page) => {
      await page.mouse.move(640, 400);
      await call('load', 'mplate');
      await call('show', kind, options);
      return motionOf(await framesOf(call, () => (kind === 'peer' ? page.waitForTimeout(4000) : call('fit'))));
    });
  reportMotion(
    report,
    'frame while mplate is laid out',
    // By default the layout is all but over once its first picture shows. With a decay given, it has the peer's 300 ticks.
    await measure('element', { d3AlphaDecay: 0.0228 }),
    await once('peer', () => measure('peer', NO_POINTER)),
    true,
  );
}

/** The peer cannot drag with its pointer interaction off, so its layout runs from the same places, as under a drag. */
async function reportDrag({ inPage, report, once }, { label = '', hasGoal, options, ...setting }) {
  const ours = await withSettled(inPage, { ...setting, options }, async (call, page) => {
    await call('setOptions', { cooldownTicks: null });
    const place = await call('placeOf', 600);
    return motionOf(await framesOf(call, () => dragFrom(place, page)));
  });
  const running = { ...options, ...NO_POINTER, cooldownTicks: 1e9, d3AlphaDecay: 0.05, d3AlphaMin: 0 };
  const peer = await once(`drag ${setting.pixelRatio}`, () =>
    withSettled(inPage, { ...setting, kind: 'peer', options: running }, async (call, page) =>
      motionOf(await framesOf(call, () => page.waitForTimeout(2500))),
    ),
  );
  const what = `frame while a node of ${setting.graph}${label} is dragged, pixel ratio ${setting.pixelRatio}`;
  reportMotion(report, what, ours, peer, hasGoal);
}

export async function dragFrames(tools) {
  for (const pixelRatio of [1, 2]) await reportDrag(tools, { graph: 'mplate', pixelRatio, hasGoal: pixelRatio === 1 });
}

export async function richStyles(tools) {
  const options = { linkWidth: 3, linkCurvature: 0.2, linkDirectionalArrowLength: 6, nodeAutoColorBy: 'user' };
  const setting = { graph: 'blocks', label: ' with wide curves and arrows', options, pixelRatio: 2 };
  await reportGestures(tools, setting);
  await reportDrag(tools, setting);
}

/** Every pick counts, from the first on, so any time spent on an index is in the figures. */
export async function pick({ inPage, report }) {
  await withSettled(inPage, { graph: TREE }, async (call) => {
    const measure = async (label, hasGoal) => {
      const { times: all, hits } = await call('timePicks');
      const slow = quantile(all, 0.95);
      report({
        what: `pick, ${nameOf(TREE)}, ${label}`,
        ours: `mean ${ms(sum(all) / all.length)}, 95% within ${ms(slow)}, longest ${ms(Math.max(...all))}`,
        result: `${hits.node} nodes and ${hits.link} links in ${all.length} picks`,
        ...(hasGoal && { goal: ms(DISPLAY_FRAME / 10), met: slow < DISPLAY_FRAME / 10 }),
      });
    };
    await measure('fitted', true);
    await call('zoomBy', 30);
    await measure('zoomed in 30 times', true);
    await call('paintSquares');
    await measure('zoomed in, with a node painter', false);
  });
}
