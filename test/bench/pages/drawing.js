import { record } from './recorder.js';
import { afterFrame, loadGraph, VIEWERS } from './viewers.js';

let viewer;
let movedAt = 0;
let paintedAt = 0;
let ticks = 0;
let openedAt;
let data;

export async function load(graph, places) {
  data = await loadGraph(graph, places);
}

/** Shows the data that was loaded. Resolves with the time until the last drawing call of the first frame that has it. */
export function show(kind, options = {}) {
  openedAt = performance.now();
  return new Promise((resolve) => {
    viewer = VIEWERS[kind](data, options, {
      ticked: () => ticks++,
      moved: () => (movedAt = performance.now()),
      painted() {
        if (!viewer?.hasPicture()) return;
        paintedAt = performance.now();
        resolve(paintedAt - openedAt);
      },
    });
  });
}

export async function open(kind, graph, options, places) {
  await load(graph, places);
  void show(kind, options);
}

export const fit = () => viewer.fit();
export const stopLayout = () => viewer.stopLayout();
export const placeOf = (index) => viewer.placeOf(index);
export const setOptions = (options) => void Object.assign(viewer.element, options);
/** As text, which leaves the page far sooner than arrays do. */
export const places = () => JSON.stringify(viewer.element.nodes.map(({ x, y }) => [x, y]));

export async function untilSettled() {
  await viewer.element.whenSettled();
  return performance.now() - openedAt;
}

export async function untilTicks(count) {
  while (ticks < count) await afterFrame();
}

/** Notes how long each frame lasts, whether the view moved or anything was painted in it, and whether the picture was new. */
export function startRecording() {
  const { pictures } = viewer;
  let last;
  record((time) => {
    const now = { time, movedAt, paintedAt, picture: pictures?.picture };
    const before = last;
    last = { ...now, moved: !!before && movedAt !== before.movedAt };
    if (!before) return undefined;
    const painted = paintedAt !== before.paintedAt;
    const fresh = now.picture ? now.picture !== before.picture : painted;
    return { ms: time - before.time, moved: before.moved, painted, fresh };
  });
}

export { stopRecording } from './recorder.js';

/** The time from the view's last move to the frame with the final picture. */
export async function timeToSharp() {
  await viewer.element.whenSettled();
  return paintedAt - movedAt;
}

/** The time of each of 1,000 picks, at points spread over the middle of the view, and what they hit. */
export function timePicks() {
  const hits = { node: 0, link: 0 };
  // What loading the layout left behind is not the picks' to pay for.
  globalThis.gc();
  const times = Array.from({ length: 1000 }, (_, i) => {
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

/** Zooms to the last node, and picks at its place. */
export async function picksLastNode() {
  const { element } = viewer;
  const node = element.nodes.at(-1);
  await element.zoom(8).centerAt(node.x, node.y).whenSettled();
  return element.pick(640, 400)?.node === node;
}

/**
 * Adds ten linked nodes, by `patch` or by assigning all data anew. `ready` includes a pick after the call,
 * which makes the element finish all that it could put off: the join, the layout's start and the styles.
 */
export async function timeGrowth(byPatch) {
  const { element } = viewer;
  const first = data.nodes.length;
  const nodes = Array.from({ length: 10 }, (_, i) => ({ id: first + i, group: 0 }));
  const links = nodes.map(({ id }) => ({ source: id, target: (id * 7919) % first }));
  data = { nodes: data.nodes.concat(nodes), links: data.links.concat(links) };
  // Ends the layout that the last turn started, so that its worker does not compete with this one.
  await viewer.stopLayout();
  element.cooldownTicks = null;
  await element.whenSettled();
  const start = performance.now();
  if (byPatch) element.patch({ add: { nodes, links } });
  else element.data = data;
  if (element.nodes.length !== data.nodes.length) throw new Error('The nodes were not added.');
  const call = performance.now() - start;
  element.pick(0, 0);
  return { call, ready: performance.now() - start };
}
