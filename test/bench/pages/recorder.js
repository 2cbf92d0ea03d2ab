// Notes each frame of a gesture.

import { afterFrame } from './viewers.js';

let recording;

/** `describe(time)` is called in each frame, and what it returns, if anything, is kept. */
export function record(describe) {
  const frames = (recording = []);
  const note = (time) => {
    const frame = describe(time);
    if (frame) frames.push(frame);
    if (recording === frames) requestAnimationFrame(note);
  };
  requestAnimationFrame(note);
}

export async function stopRecording() {
  await afterFrame();
  const frames = recording;
  recording = undefined;
  return frames;
}
