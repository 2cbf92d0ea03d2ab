import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';
import type { Point } from '../../graph/types.js';
import { sum, type Positions } from '../../layout/bodies.js';
import { findComponents } from '../../layout/components.js';
import { seededRandom } from '../../layout/random.js';
import { alignTo, straighten, transform } from '../../layout/start/arrange.js';
import { extractComponent } from '../../layout/start/coarsen.js';
import { affinities, type ClusterParams } from './model.js';
import { layOutComponent } from './multilevel.js';
import { packBeside } from './pack.js';

export interface StartInput extends ClusterParams {
  topology: Topology;
  /** NaN where a position is wanted. */
  given: Positions;
  center: Point;
  seed: number;
}

/** The room between two components, in units. */
const COMPONENT_GAP = 0.7;

/** Lays out each component by itself. Those with given positions are fitted to them, and the others packed beside. */
export function* start(input: StartInput): Generator<number, Positions, void> {
  const { topology, given, radius, unit, center } = input;
  const random = seededRandom(input.seed);
  const { order, start: first } = findComponents(topology);
  const adjacency: Adjacency = buildAdjacency(topology);
  const weights = affinities(topology, input.weights);
  const rank = new Uint32Array(order.length);
  const result = { x: given.x.slice(), y: given.y.slice() };
  const isLoose = new Uint8Array(order.length);
  const loose: Uint32Array[] = [];

  for (let c = 0; c < first.length - 1; c++) {
    const nodes = order.subarray(first[c], first[c + 1]);
    const anchors: number[] = [];
    nodes.forEach((node, i) => Number.isNaN(given.x[node] + given.y[node]) || anchors.push(i));
    if (anchors.length === nodes.length) continue;
    let drawing: Positions = { x: Float64Array.of(0), y: Float64Array.of(0) };
    if (nodes.length > 1) {
      const level = extractComponent(nodes, adjacency, rank, weights);
      const steps = layOutComponent({ level, radius: Float32Array.from(nodes, (node) => radius[node]), unit }, random);
      let step = steps.next();
      for (; !step.done; step = steps.next()) yield (first[c] + step.value * nodes.length) / order.length;
      drawing = step.value;
      if (anchors.length) {
        const [x, y] = [given.x, given.y].map((column) => Float64Array.from(nodes, (node) => column[node]));
        alignTo(drawing, { x, y }, anchors);
      } else straighten(drawing);
    }
    nodes.forEach((node, i) => {
      result.x[node] = drawing.x[i];
      result.y[node] = drawing.y[i];
      isLoose[node] = anchors.length ? 0 : 1;
    });
    if (!anchors.length) loose.push(nodes);
  }

  const fixed = order.filter((node) => !isLoose[node]);
  loose.sort((a, b) => a.length - b.length);
  packBeside(fixed.length ? fixed : loose.pop()!, loose, result, radius, COMPONENT_GAP * unit);
  if (!fixed.length) {
    transform(result, 1, 0, center.x - sum(result.x) / order.length, center.y - sum(result.y) / order.length);
  }
  return result;
}
