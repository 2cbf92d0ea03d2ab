// Real mouse input for a page that records its frames.

import { setTimeout } from 'node:timers/promises';
import { quantile } from './statistics.js';

/** One frame of a 60 Hz screen, with room for the rounding of timestamps. */
export const DISPLAY_FRAME = 16.85;

/** About 120 inputs a second. A mouse does not wait for the page, and to wait for each input would leave every second frame idle. */
export async function stream(steps, act) {
  const inputs = [];
  for (let step = 1; step <= steps; step++) {
    inputs.push(act(step));
    await setTimeout(8);
  }
  await Promise.all(inputs);
}

export async function dragFrom({ x, y }, { mouse }) {
  await mouse.move(x, y);
  await mouse.down();
  await stream(240, (step) => mouse.move(x + 6 + 200 * Math.sin(step / 80), y + 90 * Math.sin(step / 53) ** 2));
  await mouse.up();
}

/** From a corner, which a fitted graph leaves empty. */
export const pan = (page) => dragFrom({ x: 12, y: 12 }, page);

/** In by about ten times, and out again. */
export async function zoom({ mouse }) {
  await mouse.move(640, 400);
  await stream(256, (step) => mouse.wheel(0, step <= 128 ? -12.5 : 12.5));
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
