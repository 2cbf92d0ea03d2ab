import { buildAdjacency, type Topology } from '../../graph/graph.js';
import { sum } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import type { Positions } from '../../layout/bodies.js';
import { findComponents } from '../../layout/components.js';
import { seededRandom } from '../../layout/random.js';
import { straighten, transform } from '../../layout/start/arrange.js';
import { extractComponent } from '../../layout/start/coarsen.js';
import { fitToAnchors } from './anchors.js';
import type { SizedLevel } from './descent.js';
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
/** Networks have a great many tiny components, of few different shapes. Each shape is drawn once. */
const MAX_REUSED_SIZE = 8;
const COMPONENTS_PER_STEP = 256;

const shapeOf = ({ level: { source, target, weight }, radius }: SizedLevel): string =>
  [source, target, weight, radius].join(' ');

/** Lays out each component by itself. Those with given positions are fitted to them, and the others packed beside. */
export function* start(input: StartInput): Generator<number, Positions, void> {
  const { topology, given, radius, unit, center } = input;
  const random = seededRandom(input.seed);
  const { order, start: first } = findComponents(topology);
  const adjacency = buildAdjacency(topology);
  const weights = affinities(topology, input.weights);
  const rank = new Uint32Array(order.length);
  const result = { x: given.x.slice(), y: given.y.slice() };
  const isLoose = new Uint8Array(order.length);
  const loose: Uint32Array[] = [];
  const drawings = new Map<string | undefined, Positions>();

  for (let c = 0; c < first.length - 1; c++) {
    const nodes = order.subarray(first[c], first[c + 1]);
    const anchors: number[] = [];
    nodes.forEach((node, i) => Number.isNaN(given.x[node] + given.y[node]) || anchors.push(i));
    if (anchors.length === nodes.length) continue;
    const level = extractComponent(nodes, adjacency, rank, weights);
    const graph = { level, radius: new Float32Array(nodes.length).map((_, i) => radius[nodes[i]]), unit };
    const shape = anchors.length || nodes.length > MAX_REUSED_SIZE ? undefined : shapeOf(graph);
    let drawing = drawings.get(shape);
    if (!drawing) {
      const steps = layOutComponent(graph, random);
      let step = steps.next();
      for (; !step.done; step = steps.next()) yield (first[c] + step.value * nodes.length) / order.length;
      drawing = step.value;
      if (anchors.length) {
        const [x, y] = [given.x, given.y].map((column) => Float64Array.from(nodes, (node) => column[node]));
        const fitting = fitToAnchors(graph, drawing, { x, y }, anchors);
        while (!fitting.next().done) yield first[c + 1] / order.length;
      } else straighten(drawing);
      if (shape) drawings.set(shape, drawing);
    } else if (c % COMPONENTS_PER_STEP === 0) yield first[c] / order.length;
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
