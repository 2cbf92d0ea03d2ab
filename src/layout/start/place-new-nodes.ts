import type { Graph } from '../../graph/graph.js';
import { MOSTLY } from '../change.js';
import { placeBesideNeighbors } from '../placement.js';
import { seededRandom } from '../random.js';
import { PendingStart } from './pending-start.js';

/** Up to this many new nodes go beside their neighbours, however few those are. */
const FEW_NODES = 50;

/**
 * Fills the graph's columns for the `unplaced` nodes. One that goes beside a neighbour shares its `residual`.
 * Returns the start that the others wait for, if there are any.
 */
export function placeNewNodes(
  graph: Graph,
  unplaced: number[],
  seed: number,
  residual?: Float32Array,
): PendingStart | undefined {
  let left = unplaced.length;
  if (left <= Math.max(FEW_NODES, MOSTLY * graph.nodeCount)) {
    placeBesideNeighbors(graph, unplaced, seededRandom(seed + graph.nodeCount), (node, neighbor) => {
      residual?.copyWithin(2 * node, 2 * neighbor, 2 * neighbor + 2);
      left--;
    });
  }
  return left ? new PendingStart(graph, left) : undefined;
}
