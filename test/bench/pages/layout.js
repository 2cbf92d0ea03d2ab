import { forceCenter, forceLink, forceManyBody, forceSimulation } from 'd3-force';
import ForceGraph from 'force-graph';
import createLayout from 'ngraph.forcelayout';
import createGraph from 'ngraph.graph';
import { grid, randomTree } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { forceManyBody as fastManyBody } from '../../../src/layout/forces/many-body.ts';
import { sharedKernel } from '../../../src/layout/kernel/shared-kernel.ts';
import { createBodies } from '../../../src/layout/bodies.ts';
import { createAlphaState, D3_SCHEDULE } from '../../../src/layout/schedule.ts';
import { Simulation } from '../../../src/layout/simulation.ts';
import { indexLinks, repulsionError, stress } from '../../layout/measures.js';
import { cylinder, holes, shuffle, triangles } from '../../layout/meshes.js';
import { loadDataset } from '../../support/datasets.js';
import { median } from '../statistics.js';
import { pipelineOf } from './internals.js';

const GENERATORS = { tree: randomTree, grid, triangles, cylinder, holes };

let data;

/** Makes the graph that the other functions work on: a data set, or a generator and its arguments. */
export async function choose([name, ...sizes], shuffled = false) {
  data = GENERATORS[name]?.(...sizes) ?? (await loadDataset(name));
  if (shuffled) data = shuffle(data);
}

export const topology = () => ({ nodeCount: data.nodes.length, links: indexLinks(data) });

export const stressOf = (points) => stress(data, points);

const pointsOf = (nodes) => nodes.map(({ x, y }) => [x, y]);

function time(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

const typicalTime = (count, run) => median(Array.from({ length: count }, () => time(run)));

function d3Simulation() {
  const { nodes, links } = structuredClone(data);
  const link = forceLink(links).id(({ id }) => id);
  return forceSimulation(nodes)
    .force('link', link)
    .force('charge', forceManyBody())
    .force('center', forceCenter())
    .stop();
}

/** From `data` to settled and painted, with default options. */
export async function settle(withStress = true) {
  const element = document.body.appendChild(document.createElement('force-graph'));
  await element.whenSettled();
  const start = performance.now();
  element.data = data;
  await element.whenSettled();
  const ms = performance.now() - start;
  element.remove();
  return { ms, stress: withStress && stressOf(pointsOf(element.nodes)) };
}

/** 300 ticks, with nothing drawn. */
export function settleD3() {
  const simulation = d3Simulation();
  return { ms: time(() => simulation.tick(300)), stress: stressOf(pointsOf(simulation.nodes())) };
}

/** The peer ticks once a frame, so this is the time for one tick and one picture. */
export async function peerFrame(frames) {
  const ticks = [];
  const peer = new ForceGraph(document.body.appendChild(document.createElement('div')));
  peer.enablePointerInteraction(false).cooldownTime(Infinity).cooldownTicks(frames).graphData(structuredClone(data));
  await new Promise((resolve) => peer.onEngineTick(() => ticks.push(performance.now())).onEngineStop(resolve));
  peer._destructor();
  return median(ticks.slice(1).map((at, i) => at - ticks[i]));
}

/** A whole tick of each engine on the main thread. Ours and d3's start from the same positions, and take turns. */
export function ticks(rounds) {
  const d3 = d3Simulation().tick(2);
  const points = pointsOf(d3.nodes());
  const element = Object.assign(document.createElement('force-graph'), { data });
  const context = pipelineOf(element).flush();
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const simulation = new Simulation(createBodies(x, y), context.data.graph, sharedKernel());
  simulation.physics = context.layout.engine.forces.physics;
  const heat = createAlphaState(d3.alpha());
  const samples = Array.from({ length: rounds }, () => ({
    ours: typicalTime(7, () => simulation.tick(heat, D3_SCHEDULE)),
    d3: time(() => d3.tick()),
  }));
  const now = pointsOf(d3.nodes());
  return {
    ours: median(samples.map(({ ours }) => ours)),
    d3: median(samples.map(({ d3 }) => d3)),
    error: repulsionError(fastManyBody(), now),
    d3Error: repulsionError(forceManyBody(), now),
  };
}

export function ngraphStep(rounds) {
  const graph = createGraph();
  for (const { source, target } of data.links) graph.addLink(source, target);
  const layout = createLayout(graph);
  layout.step();
  return typicalTime(rounds, () => layout.step());
}
