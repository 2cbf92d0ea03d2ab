import '../../../src/index.ts';
import { bends, crossings, nodeBoxes, routesOf, throughNodes } from '../../route/measures.js';
import { NODE_HEIGHT, nodeWidth } from './layered-shapes.js';

/** The boxes that the peers get, with text of 12 pixels. */
const BOXES = { directed: true, nodeShape: 'text', nodeVal: (12 / 4.4) ** 2, nodeWidth, nodeHeight: NODE_HEIGHT };

let element;

/** A new element with no data, whose code has been loaded. */
export async function prepare(options) {
  element?.remove();
  element = document.createElement('force-graph');
  element.style.cssText = 'width: 1280px; height: 800px';
  Object.assign(element, {
    ...BOXES,
    layoutDirection: 'lr',
    ...options,
    data: { nodes: [{ id: 'first', name: 'first' }] },
  });
  document.body.append(element);
  await element.whenSettled();
  element.data = { nodes: [] };
  await element.whenSettled();
}

function quality() {
  const routes = routesOf(element);
  return {
    crossings: crossings(routes),
    bends: bends(routes),
    through: throughNodes(routes, nodeBoxes(element)).length,
  };
}

export async function measure(linkRouting, data) {
  await prepare({ layout: 'layered', linkRouting });
  element.data = data;
  await element.whenSettled();
  return quality();
}

/** The milliseconds from setting `data` to `engine-stop` in the layered layout, and the data pinned at its positions. */
export async function layOut(data) {
  await prepare({ layout: 'layered' });
  const start = performance.now();
  const stopped = new Promise((resolve) => element.addEventListener('engine-stop', resolve, { once: true }));
  element.data = data;
  await stopped;
  const ms = performance.now() - start;
  return { ms, pinned: { ...data, nodes: element.nodes.map(({ id, name, x, y }) => ({ id, name, fx: x, fy: y })) } };
}

/** The milliseconds from turning `linkRouting` on to the first route, for which all are found. */
export async function route(linkRouting, data) {
  await prepare({ linkRouting: 'straight' });
  const warnings = [];
  element.addEventListener('graph-warning', (event) => {
    event.preventDefault();
    warnings.push(event.detail.code);
  });
  element.data = data;
  await element.whenSettled();
  const start = performance.now();
  element.linkRouting = linkRouting;
  element.getLinkPath(element.links[0]);
  const ms = performance.now() - start;
  await element.whenSettled();
  return { ms, warnings, ...(!warnings.length && quality()) };
}

/** Brings a node with several links from the middle of the picture into the middle of the view, at a readable size. */
export async function aim() {
  const { x, y } = element.getGraphBbox();
  const degreeOf = (node) => element.links.filter(({ source, target }) => source === node || target === node).length;
  const distanceOf = (node) => Math.hypot(node.x - (x[0] + x[1]) / 2, node.y - (y[0] + y[1]) / 2);
  const [node] = element.nodes.filter((node) => degreeOf(node) >= 4).sort((a, b) => distanceOf(a) - distanceOf(b));
  await element.zoom(0.7).centerAt(node.x, node.y).whenSettled();
  const [box, point] = [element.getBoundingClientRect(), element.graph2ScreenCoords(node.x, node.y)];
  return { x: box.x + point.x, y: box.y + point.y };
}

let recording;

export function startRecording() {
  const own = (recording = []);
  let [last, moved] = [undefined, false];
  element.addEventListener('node-drag', () => (moved = true));
  requestAnimationFrame(function record(time) {
    if (last) own.push({ ms: time - last, moved });
    [last, moved] = [time, false];
    if (recording === own) requestAnimationFrame(record);
  });
}

export async function stopRecording() {
  const frames = recording;
  recording = undefined;
  await element.whenSettled();
  return frames;
}

export const blocked = () => quality().through;
