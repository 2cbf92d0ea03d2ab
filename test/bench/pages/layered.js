import '../../../src/index.ts';
import { crossings, routesOf } from '../../layout/layered/measures.js';

let element;

/** Downloads and sets up the plug-ins with a graph of one node, which leaves the layout's code cold. */
export async function prepare() {
  element = document.createElement('force-graph');
  element.style.cssText = 'width: 1280px; height: 800px';
  Object.assign(element, { layout: 'layered', nodeShape: 'text', nodeText: 'name', directed: true });
  element.data = { nodes: [{ id: 'first' }] };
  document.body.append(element);
  await element.whenSettled();
}

/** The milliseconds from setting `data` to `engine-stop`, and the longest time in between without a frame. */
export async function time(data) {
  element.data = { nodes: [] };
  await element.whenSettled();
  const start = performance.now();
  let [last, longestFrame, end, reports] = [start, 0, 0, 0];
  element.addEventListener('engine-stop', () => (end = performance.now()), { once: true });
  element.addEventListener('graph-progress', ({ detail }) => (reports += detail.phase === 'layout'));
  element.data = data;
  while (!end) {
    await new Promise(requestAnimationFrame);
    longestFrame = Math.max(longestFrame, -last + (last = performance.now()));
  }
  return { total: end - start, longestFrame, reports };
}

export async function countCrossings(data) {
  await time(data);
  return crossings(routesOf(element));
}
