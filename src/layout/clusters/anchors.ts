import { buildAdjacency } from '../../graph/graph.js';
import type { Positions } from '../bodies.js';
import { alignTo } from '../start/arrange.js';
import type { SizedLevel } from './descent.js';
import { FINAL } from './model.js';
import { passesFor } from './effort.js';
import { relax } from './relax.js';

/** Puts the anchors on their given positions. Breadth first, each other node moves as its earlier neighbours did. */
function warp({ level }: SizedLevel, drawing: Positions, given: Positions, anchors: number[]): void {
  const { start, neighbor } = buildAdjacency(level);
  const [shiftX, shiftY, votes] = [0, 1, 2].map(() => new Float64Array(level.nodeCount));
  const hops = new Int32Array(level.nodeCount).fill(-1);
  for (const node of anchors) {
    [shiftX[node], shiftY[node]] = [given.x[node] - drawing.x[node], given.y[node] - drawing.y[node]];
    [hops[node], votes[node]] = [0, 1];
  }
  const queue = [...anchors];
  for (const node of queue) {
    drawing.x[node] += shiftX[node] /= votes[node];
    drawing.y[node] += shiftY[node] /= votes[node];
    for (const other of neighbor.subarray(start[node], start[node + 1])) {
      if (hops[other] < 0) {
        hops[other] = hops[node] + 1;
        queue.push(other);
      }
      if (hops[other] <= hops[node]) continue;
      shiftX[other] += shiftX[node];
      shiftY[other] += shiftY[node];
      votes[other]++;
    }
  }
}

/** Fits a drawing to the nodes whose positions are given. Links fade with distance, so they could not do that alone. */
export function* fitToAnchors(
  graph: SizedLevel,
  drawing: Positions,
  given: Positions,
  anchors: number[],
): Generator<number, void> {
  alignTo(drawing, given, anchors);
  if (anchors.length === 1) return;
  warp(graph, drawing, given, anchors);
  yield* relax(graph, drawing, { passes: passesFor(graph.level.nodeCount), phaseAt: () => FINAL, held: anchors });
}
