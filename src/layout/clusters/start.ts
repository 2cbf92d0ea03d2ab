import type { Topology } from '../../graph/graph.js';
import { sum } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import type { Positions } from '../bodies.js';
import { within, type Progress } from '../../steps.js';
import { seededRandom } from '../../graph/random.js';
import { straighten, transform } from '../start/arrange.js';
import { drawComponents, type Component } from '../start/multilevel.js';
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

const shapeOf = ({ level: { source, target, weight }, radius }: SizedLevel): string =>
  [source, target, weight, radius].join(' ');

/** Lays out each component by itself. Those with given positions are fitted to them, and the others packed beside. */
export function* start(input: StartInput): Progress<Positions> {
  const { topology, given, radius, unit, center } = input;
  const random = seededRandom(input.seed);
  const drawings = new Map<string | undefined, Positions>();
  function* draw({ nodes, level, anchors }: Component): Progress<Positions> {
    const graph = { level, radius: new Float32Array(nodes.length).map((_, i) => radius[nodes[i]]), unit };
    const shape = anchors || nodes.length > MAX_REUSED_SIZE ? undefined : shapeOf(graph);
    if (drawings.has(shape)) return drawings.get(shape)!;
    const drawing = yield* layOutComponent(graph, random);
    if (anchors) yield* within(fitToAnchors(graph, drawing, anchors.given, anchors.indices), 1, 1);
    else straighten(drawing);
    if (shape) drawings.set(shape, drawing);
    return drawing;
  }
  const weights = affinities(topology, input.weights);
  const { positions: result, fixed, loose } = yield* drawComponents(topology, given, draw, weights);

  loose.sort((a, b) => a.length - b.length);
  packBeside(fixed.length ? fixed : loose.pop()!, loose, result, radius, COMPONENT_GAP * unit);
  if (!fixed.length) {
    transform(
      result,
      1,
      0,
      center.x - sum(result.x) / topology.nodeCount,
      center.y - sum(result.y) / topology.nodeCount,
    );
  }
  return result;
}
