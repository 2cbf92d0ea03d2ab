// d3's forces keep a good overall shape, but cannot find one. This finds one for them to start from.

import type { Topology } from '../../graph/graph.js';
import { seededRandom } from '../../graph/random.js';
import type { Point } from '../../graph/types.js';
import type { Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import type { Scale } from '../contract.js';
import type { Kernel } from '../kernel/kernel.js';
import { alignTo, normalize, packAround, straighten, type Disc } from './arrange.js';
import { drawComponents, drawHierarchy, type Component } from './multilevel.js';
import { springRefinement } from './spring-refinement.js';

export interface StartRequest {
  topology: Topology;
  /** NaN where a place is wanted. */
  given: Positions;
  scale: Scale;
  center: Point;
  seed: number;
}

export type StartRun = Progress<Positions>;

/** The disc about their centroid that holds these nodes. */
function enclose(nodes: Uint32Array, { x, y }: Positions, margin: number): Disc {
  const [centerX, centerY] = [x, y].map((column) => nodes.reduce((sum, i) => sum + column[i], 0) / nodes.length);
  const radius2 = nodes.reduce((most, i) => Math.max(most, (x[i] - centerX) ** 2 + (y[i] - centerY) ** 2), 0);
  return { x: centerX, y: centerY, radius: Math.sqrt(radius2) + margin };
}

/** Lays out each component by itself. Those with given places are fitted to them; the others are packed around. */
export function* globalStart({ topology, given, scale, center, seed }: StartRequest, kernel: Kernel): StartRun {
  const random = seededRandom(seed);
  const refinement = springRefinement(kernel, random);
  function* draw({ level, anchors }: Component): StartRun {
    if (level.nodeCount === 1) return { x: Float64Array.of(0), y: Float64Array.of(0) };
    const drawing = yield* drawHierarchy({ tiers: [], top: level }, refinement, random);
    normalize(drawing, level, scale);
    if (anchors) alignTo(drawing, anchors.given, anchors.indices);
    else straighten(drawing);
    yield 1;
    return drawing;
  }
  const { positions: result, fixed, loose: components } = yield* drawComponents(topology, given, draw);

  const margin = Math.sqrt(scale.nodeArea) / 2;
  const loose = components
    .map((nodes) => ({ ...enclose(nodes, result, margin), x: center.x, y: center.y, nodes }))
    .sort((a, b) => b.radius - a.radius);
  packAround(fixed.length ? enclose(fixed, result, margin) : loose[0], fixed.length ? loose : loose.slice(1), random);
  const drift = { x: 0, y: 0 };
  for (const { x, y, nodes } of fixed.length ? [] : loose) {
    drift.x += ((x - center.x) * nodes.length) / topology.nodeCount;
    drift.y += ((y - center.y) * nodes.length) / topology.nodeCount;
  }
  for (const { x, y, nodes } of loose) {
    for (const node of nodes) {
      result.x[node] += x - drift.x;
      result.y[node] += y - drift.y;
    }
  }
  return result;
}
