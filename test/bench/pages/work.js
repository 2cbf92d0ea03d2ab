// A network whose links have times and amounts, for the timeline, the filters and undo.

import { planted, randomTree, seededRandom } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { Picture } from '../../../src/render/raster/picture.ts';
import { picturesOf } from './internals.js';
import { record } from './recorder.js';
import { afterFrame } from './viewers.js';

const [START, YEAR] = [Date.UTC(2024, 0) / 1000, 366 * 86_400];

let element;
let data;
let paintedAt;

async function show(options) {
  element = document.body.appendChild(Object.assign(document.createElement('force-graph'), options, { data }));
  element.addEventListener('render-frame-post', () => (paintedAt = performance.now()));
  await element.whenSettled();
}

/** Five links for each node. Their times are random, so each step of a range changes all parts of the picture. */
export async function open(nodeCount, options) {
  const random = seededRandom(27);
  data = planted(nodeCount);
  for (const node of data.nodes) node.age = Math.floor(100 * random() * 10) / 10;
  for (const link of data.links)
    Object.assign(link, { time: START + Math.floor(YEAR * random()), amount: 1000 * random() });
  await show(options);
  return data.links.length;
}

export const set = (options) => Object.assign(element, options).whenSettled();

/** The middle of the first range, and the width of its histogram. */
export function findRange() {
  const [range, window] = ['range', 'range-window'].map((part) =>
    element.shadowRoot.querySelector(`[part~="${part}"]`).getBoundingClientRect(),
  );
  return { x: window.x + window.width / 2, y: window.y + window.height / 2, width: range.width };
}

/** As in drawing.js, but a frame has `moved` when the range did. */
export function startRecording() {
  const pictures = picturesOf(element);
  let last;
  record((time) => {
    const now = { time, value: JSON.stringify([element.timeRange, element.filterValues]), picture: pictures.picture };
    const before = last;
    last = { ...now, moved: !!before && now.value !== before.value };
    return before && { ms: time - before.time, moved: before.moved, fresh: now.picture !== before.picture };
  });
}

export { stopRecording } from './recorder.js';

/** The time from other options to their final picture, the part of it spent in drawing, and a loop that filters the records. */
export async function timeChange(options, field, from, to) {
  const { paintFor } = Picture.prototype;
  let drawing = 0;
  Picture.prototype.paintFor = function (ms) {
    const start = performance.now();
    const isDone = paintFor.call(this, ms);
    drawing += performance.now() - start;
    return isDone;
  };
  globalThis.gc();
  await afterFrame();
  let start = performance.now();
  await set(options);
  const changed = paintedAt - start;
  Picture.prototype.paintFor = paintFor;
  start = performance.now();
  const kept = data.links.filter((link) => link[field] >= from && link[field] <= to).length;
  const pass = performance.now() - start;
  if (kept !== element.getData({ shown: true }).links.length) throw new Error('The picture has other links.');
  return { changed, pass, drawing };
}

export async function openTree(nodeCount) {
  data = randomTree(nodeCount);
  await show({ editable: true, nodeText: null });
}

const EDITS = {
  rename: (id) => ({ update: { nodes: [{ id, name: 'Other' }] } }),
  add: (id) => ({ add: { nodes: [{ id: -id }], links: [{ source: -id, target: id }] } }),
  delete: (id) => ({ remove: { nodes: [id] } }),
};

/** `patch()` of one edit, and `undo()` of a like one. A pick makes the element finish what it could put off. */
export async function timeUndo(kind, turn) {
  const timed = async (act) => {
    globalThis.gc();
    const start = performance.now();
    const result = act();
    element.pick(0, 0);
    const time = performance.now() - start;
    if ((await result) === false) throw new Error('There was nothing to undo.');
    await element.whenSettled();
    return time;
  };
  const id = data.nodes.length - 2 * turn - 1;
  const patch = await timed(() => element.patch(EDITS[kind](id)));
  await timed(() => element.edit(EDITS[kind](id - 1)));
  return { patch, undo: await timed(() => element.undo()) };
}
