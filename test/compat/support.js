// Makes graphs with compat and with the peer, so that one test holds both to the same result.

import ForceGraph from '../../src/compat/index.ts';
import { attach, frames } from '../support/graph.js';

// The peer's own bundle, because the tests' build trims d3 to what this package uses.
const script = document.head.appendChild(document.createElement('script'));
await new Promise((onload) => Object.assign(script, { onload, src: '/node_modules/force-graph/dist/force-graph.js' }));

export const Peer = globalThis.ForceGraph;
export { ForceGraph };

const graphs = [];
const containers = new WeakMap();

afterEach(() => graphs.splice(0).forEach((graph) => graph._destructor()));

/** Runs a test with the peer too, which shows that the expected values are the peer's. */
export function withBoth(title, test) {
  it(title, () => test(ForceGraph));
  it(`${title} (peer)`, () => test(Peer));
}

/** A 400×300 graph in the page. */
export function create(Library = ForceGraph) {
  const container = attach(document.createElement('div'));
  const graph = new Library(container).width(400).height(300);
  graphs.push(graph);
  containers.set(graph, container);
  return graph;
}

export const find = (graph, selector) => containers.get(graph).querySelector(selector);

export const tree = (count) => ({
  nodes: Array.from({ length: count }, (_, id) => ({ id })),
  links: Array.from({ length: count - 1 }, (_, i) => ({ source: i >> 1, target: i + 1 })),
});

export const pair = () => ({
  nodes: [
    { id: 'a', x: -40, y: 0 },
    { id: 'b', x: 40, y: 0 },
  ],
  links: [{ source: 'a', target: 'b' }],
});

/** Resolves to the arguments of the next call of a callback, such as `onEngineStop`. */
export const nextCall = (graph, name) => new Promise((resolve) => graph[name]((...values) => resolve(values)));

/** Shows `data` at its own positions, at zoom 2. */
export async function showStill(graph, data = pair()) {
  graph.cooldownTicks(0).zoom(2).graphData(data);
  while (!data.nodes.every((node) => 'vx' in node)) await frames();
  await frames(2);
  return data;
}

export function onPage(graph, { x, y }) {
  const box = find(graph, 'canvas').getBoundingClientRect();
  const point = graph.graph2ScreenCoords(x, y);
  return { x: box.x + point.x, y: box.y + point.y };
}

export function pixelAt(graph, { x, y }) {
  const point = graph.graph2ScreenCoords(x, y);
  return [...find(graph, 'canvas').getContext('2d').getImageData(point.x, point.y, 1, 1).data];
}
