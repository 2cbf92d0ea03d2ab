// The layouts of this element and of other libraries, on one network.

import { forceCenter, forceLink, forceManyBody, forceSimulation } from 'd3-force';
import Graphology from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';
import createLayout from 'ngraph.forcelayout';
import createGraph from 'ngraph.graph';
import { planted, seededRandom } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { indexLinks, neighborhoodPreservation, overlapShare, purity } from '../../layout/measures.js';

/** Its single-threaded build. The threaded one needs cross-origin isolation, which most pages do not have. */
const ANTV_MODULE = '/node_modules/@antv/layout-wasm/pkg/antv_layout_wasm.js';
const TRIAL_MS = 250;

let data;
let ends;

/** Takes the size of a planted network, or the JSON of any other. */
export function choose(network) {
  data = typeof network === 'number' ? planted(network) : JSON.parse(network);
  ends = indexLinks(data);
  return { nodeCount: data.nodes.length, linkCount: ends.length };
}

export const topology = () => ({ nodeCount: data.nodes.length, links: ends });

export function qualityOf(points) {
  const hasTruth = data.nodes[0].truth !== undefined;
  return { neighbors: neighborhoodPreservation(data, points), purity: hasTruth ? purity(data, points) : undefined };
}

/** From `data` to settled and painted. */
export async function settle(layout, withQuality) {
  const element = document.body.appendChild(Object.assign(document.createElement('force-graph'), { layout }));
  await element.whenSettled();
  const start = performance.now();
  element.data = data;
  await element.whenSettled();
  const ms = performance.now() - start;
  element.remove();
  const points = element.nodes.map(({ x, y }) => [x, y]);
  return { ms, ...(withQuality && { ...qualityOf(points), overlaps: overlapShare(points) }) };
}

function randomPoints() {
  const random = seededRandom();
  return data.nodes.map(() => [300 * random(), 300 * random()]);
}

/** For a layout that cannot be paused. Ever longer trials warm it up, and tell how many iterations fit into the limit. */
function runInOneCall(run, wanted, limitMs) {
  const time = (iterations) => {
    const start = performance.now();
    const points = run(iterations);
    return { ms: performance.now() - start, iterations, points };
  };
  let trial = time(1);
  while (trial.ms < TRIAL_MS && trial.iterations < wanted) trial = time(Math.min(wanted, 4 * trial.iterations));
  const fitting = Math.min(wanted, Math.floor((trial.iterations * limitMs) / trial.ms));
  return fitting > trial.iterations ? time(fitting) : trial;
}

function runInSteps(step, pointsOf, wanted, limitMs) {
  const start = performance.now();
  let iterations = 0;
  for (; iterations < wanted && performance.now() - start < limitMs; iterations++) step();
  return { ms: performance.now() - start, iterations, points: pointsOf() };
}

/** Each has its library's default or recommended settings. */
const PEERS = {
  graphology(wanted, limitMs) {
    const graph = new Graphology({ multi: true });
    randomPoints().forEach(([x, y], i) => graph.addNode(i, { x, y }));
    for (const [a, b] of ends) graph.addEdge(a, b);
    const settings = forceAtlas2.inferSettings(graph);
    const run = (iterations) => Object.values(forceAtlas2(graph, { iterations, settings })).map(({ x, y }) => [x, y]);
    return runInOneCall(run, wanted, limitMs);
  },

  async antv(wanted, limitMs) {
    const module = await import(new URL(ANTV_MODULE, location).href);
    await module.default();
    const masses = data.nodes.map(() => 1);
    for (const node of ends.flat()) masses[node]++;
    // What its `ForceAtlas2Layout` hands to the module. The module wants the other layouts' settings too.
    const unused = 'edge_strength link_distance node_strength coulomb_dis_scale factor interval damping max_speed';
    const settings = {
      ...Object.fromEntries(unused.split(' ').map((name) => [name, 0])),
      ...{ name: 0, dimensions: 2, chunk_size: 256, min_movement: 0, distance_threshold_mode: 0, center: [0, 0] },
      ...{ ka: 1, kg: 1, kr: 5, speed: 0.1, kr_prime: 10, node_radius: 10, max_distance: Infinity },
      ...{ prevent_overlapping: false, strong_gravity: false, lin_log: false, dissuade_hubs: false },
      ...{ nodes: randomPoints().flat(), edges: ends, masses, weights: ends.map(() => 1) },
    };
    const run = (iterations) => {
      const flat = module.force({ ...settings, iterations });
      return masses.map((_, i) => [flat[2 * i], flat[2 * i + 1]]);
    };
    return runInOneCall(run, wanted, limitMs);
  },

  ngraph(wanted, limitMs) {
    const graph = createGraph();
    data.nodes.forEach((_, i) => graph.addNode(i));
    for (const [a, b] of ends) graph.addLink(a, b);
    const layout = createLayout(graph);
    const pointsOf = () => data.nodes.map((_, i) => layout.getNodePosition(i)).map(({ x, y }) => [x, y]);
    return runInSteps(() => layout.step(), pointsOf, wanted, limitMs);
  },

  d3(wanted, limitMs) {
    const nodes = data.nodes.map(() => ({}));
    const simulation = forceSimulation(nodes)
      .force('link', forceLink(ends.map(([source, target]) => ({ source, target }))))
      .force('charge', forceManyBody())
      .force('center', forceCenter())
      .stop();
    const pointsOf = () => nodes.map(({ x, y }) => [x, y]);
    return runInSteps(() => simulation.tick(), pointsOf, wanted, limitMs);
  },
};

/** Runs up to `wanted` iterations, with nothing drawn. */
export async function runPeer(name, wanted, limitMs) {
  const { points, ...run } = await PEERS[name](wanted, limitMs);
  return { ...run, ...qualityOf(points) };
}
