import type { Graph } from '../../graph/graph.js';
import { placeBesideNeighbors } from '../placement.js';
import { seededRandom } from '../../graph/random.js';
import { PendingStart } from './pending-start.js';

/** Up to this many new nodes go beside their neighbours, or on the rim, however few the others are. */
const FEW_NODES = 50;
/** When a smaller share of the nodes has a place, they are no guide to the graph's shape. */
const MIN_PLACED = 0.08;
/** New parts that reach more links from the old picture than this, on average, have a shape of their own to be found. */
const MAX_MEAN_DEPTH = 3;

/**
 * Fills the graph's columns for the `unplaced` nodes. One that goes beside a neighbour shares its `residual`.
 * Returns the start that they wait for, if their places are only provisional.
 */
export function placeNewNodes(
  graph: Graph,
  unplaced: number[],
  seed: number,
  residual?: Float32Array,
): PendingStart | undefined {
  const placed = graph.nodeCount - unplaced.length;
  const few = unplaced.length <= FEW_NODES;
  const grows = placed > 0 && (few || placed >= MIN_PLACED * graph.nodeCount);
  const given = few && grows ? graph : { x: graph.x.slice(), y: graph.y.slice() };
  let [left, depths] = [unplaced.length, 0];
  if (grows) {
    // A few pins are no picture that has a rim.
    const placesLoose = few && (!!residual || placed >= unplaced.length);
    placeBesideNeighbors(
      graph,
      unplaced,
      placesLoose,
      seededRandom(seed + graph.nodeCount),
      (node, neighbor, depth) => {
        if (neighbor !== undefined) residual?.copyWithin(2 * node, 2 * neighbor, 2 * neighbor + 2);
        depths += depth;
        left--;
      },
    );
  }
  const isDeep = !few && (!grows || depths > MAX_MEAN_DEPTH * (unplaced.length - left));
  if (isDeep && residual) for (const node of unplaced) residual.fill(0, 2 * node, 2 * node + 2);
  if (!left && !isDeep) return undefined;
  // Unless they are deep, the nodes that went beside their neighbours stay there.
  const wanted = isDeep ? given : { x: graph.x.slice(), y: graph.y.slice() };
  return new PendingStart(graph, wanted, left, grows && isDeep);
}
