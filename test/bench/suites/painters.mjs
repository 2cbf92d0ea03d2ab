// A painter that draws a disc and a name, on the element, through compat and on the peer. All input is real. Each figure
// is a mean over one run. A step lasts from one input to the next, and includes the driver's round trip of a frame or two.
// Where every viewer keeps up with the display, only the work differs: the main thread's busy time in each step.
// A gesture's frames are timed in a second run, whose input does not wait.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { DISPLAY_FRAME, stream } from '../gestures.mjs';
import { ms, times } from '../statistics.js';

const PEER_SCRIPT = fileURLToPath(new URL('force-graph.min.js', import.meta.resolve('force-graph')));
const STEPS = 40;
/** A slow viewer gets fewer steps, not more time. */
const LIMIT_MS = 2000;

async function timeSteps(call, act) {
  await call('startFrames');
  const busy = await call.busyMs();
  const start = performance.now();
  let steps = 0;
  while (steps < STEPS && (steps < 2 || performance.now() < start + LIMIT_MS)) await act(++steps);
  // The last input's frame counts too, in place of the wait for the first.
  const frame = await call('stopFrames');
  return { step: (performance.now() - start) / (steps + 1), frame, work: ((await call.busyMs()) - busy) / steps };
}

async function meanFrame(call, act) {
  await call('rest');
  await call('startFrames');
  await stream(3 * STEPS, act);
  return call('stopFrames');
}

async function pan(call, { mouse }) {
  await call('setOptions', { enableNodeDrag: false });
  await mouse.move(20, 20);
  await call('rest');
  await mouse.down();
  const time = await timeSteps(call, (step) => mouse.move(20 + 6 * step, 20 + 2 * step));
  const frame = await meanFrame(call, (step) => mouse.move(260 - 2 * step, 100 - (2 * step) / 3));
  await mouse.up();
  await call('setOptions', { enableNodeDrag: true });
  return { ...time, frame };
}

async function zoom(call, { mouse }) {
  await mouse.move(640, 400);
  // The hover that this move starts is no part of the zoom.
  await call('rest');
  const time = await timeSteps(call, () => mouse.wheel(0, -20));
  await call('view', 1);
  return { ...time, frame: await meanFrame(call, () => mouse.wheel(0, -20 / 3)) };
}

async function hover(call, { mouse }) {
  const places = await call('middlePlaces', STEPS + 1);
  // The peer picks from a hidden canvas, which it paints at most every 800 ms.
  await new Promise((resolve) => setTimeout(resolve, 800));
  return timeSteps(call, (step) => mouse.move(places[step].x, places[step].y));
}

async function drag(call, { mouse }) {
  const [{ x, y }] = await call('middlePlaces', 1);
  await call('setOptions', { cooldownTicks: 1e9 });
  await mouse.move(x, y);
  await mouse.down();
  const time = await timeSteps(call, (step) => mouse.move(x + 6 + 3 * step, y + step));
  await mouse.up();
  await call('setOptions', { cooldownTicks: 0 });
  return time;
}

async function layout(call) {
  await call('setOptions', { cooldownTicks: 1e9, d3AlphaDecay: 0.001 });
  const [busy, before] = [await call.busyMs(), await call('activity')];
  const { frame, longest } = await call('timeLayout', LIMIT_MS);
  const work = ((await call.busyMs()) - busy) / ((await call('activity')) - before);
  await call('setOptions', { cooldownTicks: 0 });
  return { step: frame, frame, work, longest };
}

/** Each with the factor by which its view is zoomed in, and whether it is to reach the display's rate. */
const GESTURES = { pan: [pan, 1, true], zoom: [zoom, 1, true], 'pan, zoomed in 8 times': [pan, 8, true] };
const CHANGES = { 'hover, zoomed in 8 times': [hover, 8], 'drag, zoomed in 8 times': [drag, 8], layout: [layout, 1] };

function measureAll(inPage, kind, source, actions) {
  return inPage('painters.js', async (call, page) => {
    if (kind === 'peer') await page.addScriptTag({ path: PEER_SCRIPT });
    await call('open', kind, source);
    const results = {};
    for (const [name, [measure, factor]] of Object.entries(actions)) {
      await call('view', factor);
      const before = await call('activity');
      results[name] = await measure(call, page);
      if ((await call('activity')) === before) throw new Error(`${name} did nothing on the ${kind}.`);
    }
    return results;
  });
}

const show = ({ step, frame, work, longest }) =>
  `${ms(step)} (${ms(frame)}, ${ms(work)})${longest === undefined ? '' : `, longest task ${ms(longest)}`}`;

async function compare({ inPage, report, once }, title, source, actions) {
  const measure = (kind) => measureAll(inPage, kind, source, actions);
  const results = [await measure('element'), await measure('compat'), await once('peer', () => measure('peer'))];
  for (const name of Object.keys(actions)) {
    const [element, compat, peer] = results.map((result) => result[name]);
    const slower = Math.max(element.step, compat.step);
    const isGesture = actions[name][2];
    // A tenth more is within the noise.
    const isSmooth = Math.max(element.frame, compat.frame) <= 1.1 * DISPLAY_FRAME;
    const isNoSlower = slower <= 1.1 * peer.step;
    report({
      what: `with a painter, ${title}: a step (a frame, the work) of ${name}`,
      ours: `${show(element)}; compat ${show(compat)}`,
      value: element.work,
      peer: `force-graph: ${show(peer)}`,
      result: times(peer.step / slower),
      goal: isGesture ? "the display's rate" : 'no slower',
      met: isGesture ? isSmooth : isNoSlower,
    });
  }
}

const ALL = { ...GESTURES, ...CHANGES };

export const small = (tools) => compare(tools, '500 nodes', 500, ALL);
export const medium = (tools) => compare(tools, '5,000 nodes', 5000, ALL);
export const largeGestures = (tools) => compare(tools, '50,000 nodes', 50_000, GESTURES);
export const largeChanges = (tools) => compare(tools, '50,000 nodes', 50_000, CHANGES);

export async function lastfm(tools) {
  const file = tools.networks && path.join(tools.networks, 'lastfm.csv');
  if (!file || !existsSync(file)) return;
  const rows = readFileSync(file, 'utf8').trim().split('\n').slice(1);
  const pairs = rows.map((row) => row.split(',', 2).map(Number));
  const graph = await tools.once('layout', () => tools.inPage('painters.js', (call) => call('layOut', pairs)));
  await compare(tools, 'lastfm', graph, GESTURES);
}
