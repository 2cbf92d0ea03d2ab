// Real mouse input for a page that was opened with pages/drawing.js. A slow viewer gets fewer steps, not more time.

import { quantile } from './statistics.js';

/** One frame of a 60 Hz screen, with room for the rounding of timestamps. */
export const DISPLAY_FRAME = 16.85;

async function repeat(steps, seconds, act) {
  const deadline = performance.now() + 1000 * seconds;
  for (let step = 1; step <= steps && performance.now() < deadline; step++) await act(step);
}

export async function dragFrom({ x, y }, { mouse }, steps = 90) {
  await mouse.move(x, y);
  await mouse.down();
  await repeat(steps, 2.5, (step) => mouse.move(x + 6 + 200 * Math.sin(step / 30), y + 90 * Math.sin(step / 20) ** 2));
  await mouse.up();
}

/** From a corner, which a fitted graph leaves empty. */
export const pan = (page) => dragFrom({ x: 12, y: 12 }, page);

/** In by about ten times, and out again. */
export async function zoom({ mouse }) {
  await mouse.move(640, 400);
  for (const turn of [-40, 40]) await repeat(40, 1.25, () => mouse.wheel(0, turn));
}

export async function framesOf(call, act) {
  await call('startRecording');
  await act();
  return call('stopRecording');
}

/** The time that 95% of frames stay within. Only frames in which the view moved count, so idle ones cannot flatter. */
export function slowFrame(frames) {
  const times = frames.filter(({ moved }) => moved).map(({ ms }) => ms);
  if (!times.length) throw new Error('The gesture did not move the view.');
  return quantile(times, 0.95);
}
