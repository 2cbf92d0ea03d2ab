// A painter that draws a disc and a name, on the element, on compat and on the peer.

import { seededRandom } from '../../../demo/generators.js';
import Compat from '../../../src/compat/index.ts';
import '../../../src/index.ts';
import { longestTask } from './long-tasks.js';

const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

let graph;
let data;
let hovered;
let [moves, paints] = [0, 0];

function paintNode(node, ctx, scale) {
  ctx.fillStyle = node === hovered ? 'crimson' : '#4c7fe6';
  ctx.beginPath();
  ctx.arc(node.x, node.y, 4, 0, 2 * Math.PI);
  ctx.fill();
  ctx.font = `${12 / scale}px sans-serif`;
  ctx.textAlign = 'center';
  ctx.fillStyle = '#222';
  ctx.fillText(`Node ${node.id}`, node.x, node.y + 4 + 12 / scale);
}

/** A shaken grid with a link or two at each node. It is near rest as it is, so no layout has to run first. */
function grid(size) {
  const random = seededRandom(1);
  const columns = Math.round(Math.sqrt(size * 1.6));
  const place = (step, count) => 30 * (step - count / 2 + 0.6 * random());
  const nodes = Array.from({ length: size }, (_, id) => ({
    id,
    x: place(id % columns, columns),
    y: place(Math.floor(id / columns), size / columns),
  }));
  const links = nodes.flatMap(({ id }) => [
    ...(id % columns ? [{ source: id - 1, target: id }] : []),
    ...(id >= columns && random() < 0.5 ? [{ source: id - columns, target: id }] : []),
  ]);
  return { nodes, links };
}

/** Lays out links, given as pairs of ids. Gives the graph with its positions, as JSON. */
export async function layOut(pairs) {
  const element = document.body.appendChild(document.createElement('force-graph'));
  const links = pairs.map(([source, target]) => ({ source, target }));
  element.data = { nodes: [...new Set(pairs.flat())].map((id) => ({ id })), links };
  await element.whenSettled();
  element.remove();
  return JSON.stringify({ nodes: element.nodes.map(({ id, x, y }) => ({ id, x, y })), links });
}

const set = (options) => {
  for (const [name, value] of Object.entries(options)) {
    if (graph instanceof Element) graph[name] = value;
    else graph[name](value);
  }
};

/** `source` is a number of nodes, or a graph as JSON. */
export async function open(kind, source) {
  data = typeof source === 'number' ? grid(source) : JSON.parse(source);
  const onHover = (node) => {
    hovered = node;
    // As React apps do, which pass a new function at each render.
    set({ nodeCanvasObject: (...values) => paintNode(...values) });
  };
  const listeners = [() => moves++, () => paints++];
  const container = document.createElement(kind === 'element' ? 'force-graph' : 'div');
  document.body.replaceChildren(container);
  if (kind === 'element') {
    graph = container;
    ['zoom', 'render-frame-post'].forEach((type, i) => graph.addEventListener(type, listeners[i]));
    graph.addEventListener('node-hover', ({ detail }) => onHover(detail.node));
  } else {
    graph = new (kind === 'peer' ? globalThis.ForceGraph : Compat)(container).onNodeHover(onHover);
    ['onZoom', 'onRenderFramePost'].forEach((name, i) => graph[name](listeners[i]));
  }
  set({ cooldownTicks: 0, minZoom: 1e-4, [kind === 'element' ? 'data' : 'graphData']: data });
  // The peer takes the data in on a timer.
  while (nodes()[0]?.index === undefined) await afterFrame();
  await view(1);
  onHover(null);
  await rest();
}

const nodes = () => (graph instanceof Element ? graph.nodes : data.nodes);

/** Waits until three frames in a row have painted nothing. */
export async function rest() {
  await graph.whenSettled?.();
  for (let quiet = 0, last; quiet < 3; last = paints, await afterFrame()) quiet = last === paints ? quiet + 1 : 0;
}

/** The fitted view, enlarged by `factor`. */
export async function view(factor) {
  graph.zoomToFit(0, 40);
  graph.zoom(graph.zoom() * factor);
  await rest();
}

/** Where the nodes nearest to the middle of the view are on screen. */
export function middlePlaces(count) {
  const distance = ({ x, y }) => Math.hypot(x - 640, y - 400);
  const places = nodes().map(({ x, y }) => graph.graph2ScreenCoords(x, y));
  return places.sort((a, b) => distance(a) - distance(b)).slice(0, count);
}

export const setOptions = (options) => void set(options);
export const activity = () => moves + paints;

let frameTimes;

export function startFrames() {
  const times = (frameTimes = []);
  const note = (time) => times === frameTimes && times.push(time) && requestAnimationFrame(note);
  requestAnimationFrame(note);
}

/** The mean time between the display's frames since `startFrames`. */
export async function stopFrames() {
  await afterFrame();
  const times = frameTimes;
  frameTimes = undefined;
  return (times.at(-1) - times[0]) / (times.length - 1);
}

/** The mean time from one painted frame to the next while the layout runs, and the longest task from its start on. */
export async function timeLayout(limit) {
  const untilPainted = async (count) => {
    while (paints < count) await afterFrame();
  };
  let frame;
  const longest = await longestTask(async () => {
    graph.d3ReheatSimulation();
    await untilPainted(paints + 1);
    const [start, first] = [performance.now(), paints];
    do await untilPainted(paints + 1);
    while (performance.now() < start + limit);
    frame = (performance.now() - start) / (paints - first);
  });
  return { frame, longest };
}
