import type { Topology } from '../../graph/graph.js';
import { findComponents } from '../../graph/components.js';
import type { Kernel } from '../kernel/kernel.js';
import { globalStart, type StartRequest, type StartRun } from './global-start.js';

/** From this many nodes and links on, a frame has no room for more than one pass over the graph. */
export const HUGE_SIZE = 150_000;
/** In links for each node. A planar mesh has fewer than 3. */
const NETWORK_DEGREE = 3.5;
const PASSES = 4;

/** Whether a graph is huge and dense. It is then smoothed after the global start, and needs fewer ticks. */
export function isHugeNetwork({ nodeCount, source }: Topology): boolean {
  return nodeCount + source.length >= HUGE_SIZE && source.length > NETWORK_DEGREE * nodeCount;
}

/** For each node: the sum of its neighbours' x, that of their y, and their number. */
function sumNeighbors({ source, target }: Topology, x: Float64Array, y: Float64Array, sums: Float64Array): void {
  for (let i = 0; i < source.length; i++) {
    const a = source[i];
    const b = target[i];
    sums[3 * a] += x[b];
    sums[3 * a + 1] += y[b];
    sums[3 * a + 2]++;
    sums[3 * b] += x[a];
    sums[3 * b + 1] += y[a];
    sums[3 * b + 2]++;
  }
}

function meanAndDeviation(column: Float64Array, nodes: Uint32Array): [number, number] {
  const mean = nodes.reduce((total, i) => total + column[i], 0) / nodes.length;
  return [mean, Math.sqrt(nodes.reduce((total, i) => total + (column[i] - mean) ** 2, 0) / nodes.length)];
}

/**
 * The global start, and for a huge network Laplacian smoothing of its largest component: each node moves to the mean of
 * its neighbours. That brings strays back to their community, for which the forces need dozens of ticks.
 */
export function* smoothedStart(request: StartRequest, kernel: Kernel): StartRun {
  const { topology, given } = request;
  const result = yield* globalStart(request, kernel);
  if (!isHugeNetwork(topology) || !given.x.every(Number.isNaN)) return result;
  const { order, start } = findComponents(topology);
  const components = start.slice(1).map((end, i) => order.subarray(start[i], end));
  const nodes = components.reduce((a, b) => (b.length > a.length ? b : a)).sort();
  const columns = [result.x, result.y];
  const before = columns.map((column) => meanAndDeviation(column, nodes));
  const sums = new Float64Array(3 * topology.nodeCount);
  for (let pass = 0; pass < PASSES; pass++) {
    sumNeighbors(topology, result.x, result.y, sums.fill(0));
    // A node counts as its own neighbour, or the two sides of a bipartite graph would only swap places.
    columns.forEach((column, axis) =>
      nodes.forEach((i) => (column[i] = (column[i] + sums[3 * i + axis]) / (sums[3 * i + 2] + 1))),
    );
    yield 1;
  }
  columns.forEach((column, axis) => {
    const [[mean, deviation], [newMean, newDeviation]] = [before[axis], meanAndDeviation(column, nodes)];
    // A graph with no structure shrinks to a point, which is best left to the repulsion to open.
    const scale = Math.min(2, deviation / newDeviation || 1);
    nodes.forEach((i) => (column[i] = mean + (column[i] - newMean) * scale));
  });
  return result;
}
