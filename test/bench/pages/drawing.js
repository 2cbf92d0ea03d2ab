import { contextOf } from '../../../src/element/context.ts';
import { afterFrame, loadGraph, VIEWERS } from './viewers.js';

let viewer;
let movedAt = 0;
let paintedAt = 0;
let recording;

export async function open(kind, graph, options = {}, places = undefined) {
  const data = await loadGraph(graph, places);
  viewer = VIEWERS[kind](data, options, {
    moved: () => (movedAt = performance.now()),
    painted: () => (paintedAt = performance.now()),
  });
}

export const fit = () => viewer.fit();
export const placeOf = (index) => viewer.placeOf(index);
export const setOptions = (options) => void Object.assign(viewer.element, options);
export const places = () => viewer.element.nodes.map(({ x, y }) => [x, y]);

export async function untilPainted() {
  while (!paintedAt) await afterFrame();
}

/** Notes how long each frame lasts, whether the view moved or anything was painted in it, and whether the picture was new. */
export function startRecording() {
  const frames = (recording = []);
  const pictures = viewer.element && contextOf(viewer.element).paint.renderer.pictures;
  let last;
  const note = (time) => {
    const now = { time, movedAt, paintedAt, picture: pictures?.picture };
    if (last) {
      const painted = paintedAt !== last.paintedAt;
      const fresh = now.picture ? now.picture !== last.picture : painted;
      frames.push({ ms: time - last.time, moved: last.moved, painted, fresh });
    }
    last = { ...now, moved: !!last && movedAt !== last.movedAt };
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

/** The time from the view's last move to the frame with the final picture. */
export async function timeToSharp() {
  await viewer.element.whenSettled();
  return paintedAt - movedAt;
}

/** The time of each of 2,000 picks, at points spread over the middle of the view, and what they hit. */
export function timePicks() {
  const hits = { node: 0, link: 0 };
  const times = Array.from({ length: 2000 }, (_, i) => {
    const [x, y] = [340 + ((i * 0.7549) % 1) * 600, 100 + ((i * 0.5698) % 1) * 600];
    const start = performance.now();
    const hit = viewer.element.pick(x, y);
    const time = performance.now() - start;
    if (hit) hits[hit.node ? 'node' : 'link']++;
    return time;
  });
  return { times, hits };
}

export const zoomBy = (factor) => viewer.element.zoom(viewer.element.zoom() * factor).whenSettled();

export function paintSquares() {
  viewer.element.nodeCanvasObject = ({ x, y }, ctx) => ctx.fillRect(x - 4, y - 4, 8, 8);
  return viewer.element.whenSettled();
}
