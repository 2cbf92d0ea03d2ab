// d3's forces keep a good overall shape, but cannot find one. This finds one for them to start from.

import { buildAdjacency, type Topology } from '../../graph/graph.js';
import type { Point } from '../../graph/types.js';
import type { Positions } from '../bodies.js';
import { findComponents } from '../components.js';
import type { Scale } from '../contract.js';
import type { Kernel } from '../kernel/kernel.js';
import { seededRandom } from '../random.js';
import { alignTo, normalize, packAround, straighten, type Disc } from './arrange.js';
import { extractComponent } from './coarsen.js';
import { layOutComponent } from './multilevel.js';

export interface StartRequest {
  topology: Topology;
  /** NaN where a place is wanted. */
  given: Positions;
  scale: Scale;
  center: Point;
  seed: number;
}

/** Yields the share of the work that is done. */
export type StartRun = Generator<number, Positions>;

/** The disc about their centroid that holds these nodes. */
function enclose(nodes: Uint32Array, { x, y }: Positions, margin: number): Disc {
  const [centerX, centerY] = [x, y].map((column) => nodes.reduce((sum, i) => sum + column[i], 0) / nodes.length);
  const radius2 = nodes.reduce((most, i) => Math.max(most, (x[i] - centerX) ** 2 + (y[i] - centerY) ** 2), 0);
  return { x: centerX, y: centerY, radius: Math.sqrt(radius2) + margin };
}

/** Lays out each component by itself. Those with given places are fitted to them; the others are packed around. */
export function* globalStart({ topology, given, scale, center, seed }: StartRequest, kernel: Kernel): StartRun {
  const random = seededRandom(seed);
  const { order, start } = findComponents(topology);
  const adjacency = buildAdjacency(topology);
  const rank = new Uint32Array(order.length);
  const result = { x: given.x.slice(), y: given.y.slice() };
  const margin = Math.sqrt(scale.nodeArea) / 2;
  const isLoose = new Uint8Array(order.length);
  const loose: (Disc & { nodes: Uint32Array })[] = [];

  for (let c = 0; c < start.length - 1; c++) {
    const nodes = order.subarray(start[c], start[c + 1]);
    const anchors: number[] = [];
    nodes.forEach((node, i) => Number.isNaN(given.x[node] + given.y[node]) || anchors.push(i));
    if (anchors.length === nodes.length) continue;
    let drawing: Positions = { x: Float64Array.of(0), y: Float64Array.of(0) };
    if (nodes.length > 1) {
      const level = extractComponent(nodes, adjacency, rank);
      drawing = yield* layOutComponent(
        level,
        kernel,
        random,
        (share) => (start[c] + share * nodes.length) / order.length,
      );
      normalize(drawing, level, scale);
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
    if (!anchors.length) loose.push({ ...enclose(nodes, result, margin), x: center.x, y: center.y, nodes });
    yield start[c + 1] / order.length;
  }

  loose.sort((a, b) => b.radius - a.radius);
  const fixed = order.filter((node) => !isLoose[node]);
  packAround(fixed.length ? enclose(fixed, result, margin) : loose[0], fixed.length ? loose : loose.slice(1), random);
  const drift = { x: 0, y: 0 };
  for (const { x, y, nodes } of fixed.length ? [] : loose) {
    drift.x += ((x - center.x) * nodes.length) / order.length;
    drift.y += ((y - center.y) * nodes.length) / order.length;
  }
  for (const { x, y, nodes } of loose) {
    for (const node of nodes) {
      result.x[node] += x - drift.x;
      result.y[node] += y - drift.y;
    }
  }
  return result;
}

/** Goes on with a run for about `ms`. */
export function advance(run: StartRun, ms: number): IteratorResult<number, Positions> {
  const deadline = performance.now() + ms;
  for (;;) {
    const step = run.next();
    if (step.done || performance.now() >= deadline) return step;
  }
}
