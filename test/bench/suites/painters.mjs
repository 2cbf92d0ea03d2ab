// A painter that draws a disc and a name, on the element, through compat and on the peer. All input is real. Each figure
// is the mean length, in one run, of the frames that moved the view or painted.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { DISPLAY_FRAME } from '../gestures.mjs';
import { ms, times } from '../statistics.js';

const KINDS = ['element', 'compat', 'peer'];
const STEPS = 40;
/** A slow viewer gets fewer steps, not more time. */
const LIMIT_MS = 700;

/** The browser hands over one input for each frame. */
async function timeSteps(call, act) {
  await call('startRecording');
  const deadline = performance.now() + LIMIT_MS;
  for (let step = 1; step <= STEPS && (step <= 2 || performance.now() < deadline); step++) await act(step);
  return call('stopRecording');
}

/** Only frames that did something count, so idle ones cannot flatter. */
function meanFrame(frames, did) {
  const busy = frames.filter((frame) => frame[did]);
  if (!busy.length) throw new Error(`No frame has ${did}.`);
  return busy.reduce((sum, frame) => sum + frame.ms, 0) / busy.length;
}

async function pan(call, { mouse }) {
  await call('setOptions', { enableNodeDrag: false });
  await mouse.move(20, 20);
  await mouse.down();
  const frames = await timeSteps(call, (step) => mouse.move(20 + 6 * step, 20 + 2 * step));
  await mouse.up();
  await call('setOptions', { enableNodeDrag: true });
  return meanFrame(frames, 'moved');
}

async function zoom(call, { mouse }) {
  await mouse.move(640, 400);
  return meanFrame(await timeSteps(call, () => mouse.wheel(0, -20)), 'moved');
}

async function hover(call, { mouse }) {
  const places = await call('middlePlaces', STEPS + 1);
  // The peer picks from a hidden canvas, which it paints at most every 800 ms.
  await new Promise((resolve) => setTimeout(resolve, 800));
  return meanFrame(await timeSteps(call, (step) => mouse.move(places[step].x, places[step].y)), 'painted');
}

async function drag(call, { mouse }) {
  const [{ x, y }] = await call('middlePlaces', 1);
  await call('setOptions', { cooldownTicks: 1e9 });
  await mouse.move(x, y);
  await mouse.down();
  const frames = await timeSteps(call, (step) => mouse.move(x + 6 + 3 * step, y + step));
  await mouse.up();
  await call('setOptions', { cooldownTicks: 0 });
  return meanFrame(frames, 'painted');
}

async function layout(call, page) {
  await call('setOptions', { cooldownTicks: 1e9, d3AlphaDecay: 0.001 });
  await call('reheat');
  const frames = await timeSteps(call, () => page.evaluate(() => new Promise(globalThis.requestAnimationFrame)));
  await call('setOptions', { cooldownTicks: 0 });
  return meanFrame(frames, 'painted');
}

/** Each with the factor by which its view is zoomed in, and whether it is to reach the display's rate. */
const GESTURES = { pan: [pan, 1, true], zoom: [zoom, 1, true], 'pan, zoomed in 8 times': [pan, 8, true] };
const CHANGES = { 'hover, zoomed in 8 times': [hover, 8], 'drag, zoomed in 8 times': [drag, 8], layout: [layout, 1] };

async function compare({ inPage, report }, title, source, actions) {
  const results = {};
  for (const kind of KINDS) {
    await inPage('painters.js', async (call, page) => {
      await call('open', kind, source);
      for (const [name, [measure, factor]] of Object.entries(actions)) {
        await call('view', factor);
        (results[name] ??= {})[kind] = await measure(call, page);
      }
    });
  }
  for (const [name, { element, compat, peer }] of Object.entries(results)) {
    const slower = Math.max(element, compat);
    const isGesture = actions[name][2];
    // A tenth more is within the noise of a frame's timestamps.
    const limit = 1.1 * (isGesture ? DISPLAY_FRAME : Math.max(peer, DISPLAY_FRAME));
    report({
      what: `with a painter, ${title}: mean frame of ${name}`,
      ours: `${ms(element)}; compat ${ms(compat)}`,
      peer: `force-graph: ${ms(peer)}`,
      result: times(peer / slower),
      goal: isGesture ? "the display's rate" : 'no slower',
      met: slower <= limit,
    });
  }
}

const ALL = { ...GESTURES, ...CHANGES };

export const small = (tools) => compare(tools, '500 nodes', 500, ALL);
export const medium = (tools) => compare(tools, '5,000 nodes', 5000, ALL);
export const large = (tools) => compare(tools, '50,000 nodes', 50_000, ALL);

export async function lastfm(tools) {
  const file = tools.networks && path.join(tools.networks, 'lastfm.csv');
  if (!file || !existsSync(file)) return;
  const rows = readFileSync(file, 'utf8').trim().split('\n').slice(1);
  const pairs = rows.map((row) => row.split(',', 2).map(Number));
  const graph = await tools.inPage('painters.js', (call) => call('layOut', pairs));
  await compare(tools, 'lastfm', graph, GESTURES);
}
