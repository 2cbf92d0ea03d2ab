import { layeredLayout } from '../../../src/algorithms.ts';
import '../../../src/index.ts';
import { crossings, routesOf } from '../../layout/layered/measures.js';
import { nestingViolations } from '../../support/nesting.js';
import { NODE_HEIGHT, nodeWidth } from './layered-shapes.js';

let element;

/** The layered layout, with boxes of the size that the peers get. */
function withPeersBoxes() {
  const layout = layeredLayout();
  const run = (input, control) => {
    const { nodes, boxes } = input;
    const sizes = { width: Float64Array.from(nodes, nodeWidth), height: Float64Array.from(nodes, () => NODE_HEIGHT) };
    const fillsBox = Uint8Array.from(nodes, () => 1);
    return layout.run(
      Object.create(input, { boxes: { value: { ...boxes, nodes: sizes, fillsBox, textZoom: 1 } } }),
      control,
    );
  };
  return { name: 'layered boxes', run };
}

/** Downloads and sets up the plug-ins with a graph of one node, which leaves the layout's code cold. */
export async function prepare() {
  element = document.createElement('force-graph');
  element.style.cssText = 'width: 1280px; height: 800px';
  Object.assign(element, { layout: withPeersBoxes(), layoutDirection: 'lr', directed: true });
  element.data = { nodes: [{ id: 'first', name: 'first', group: 'a' }], groupParents: { a: null } };
  document.body.append(element);
  await element.whenSettled();
}

/** The milliseconds from setting `data` to `engine-stop`. */
export async function time(data) {
  element.data = { nodes: [] };
  await element.whenSettled();
  const start = performance.now();
  const stopped = new Promise((resolve) => element.addEventListener('engine-stop', resolve, { once: true }));
  element.data = data;
  await stopped;
  return performance.now() - start;
}

export async function measure(data) {
  const ms = await time(data);
  await element.whenSettled();
  const extentOf = (node) => [nodeWidth(node) / 2, NODE_HEIGHT / 2];
  const violations = nestingViolations(element.getGroups(), element.nodes, extentOf).length;
  return { ms, crossings: crossings(routesOf(element)), violations };
}
