import type { Graph } from '../graph/graph.js';
import { placeOnSpiral } from './placement.js';
import type { PendingStart } from './start/pending-start.js';
import { placeNewNodes } from './start/place-new-nodes.js';

/** A run that starts at this alpha or below refines the picture and does not rebuild it. */
export const WARM_START_ALPHA = 0.3;
const MIN_ALPHA = 0.15;

/** How the engine places new nodes and paces a run. */
export interface Strategy {
  /** Whether a run keeps the picture, takes as many ticks as a frame has room for, and ends when it is still. */
  adapts: boolean;
  /** Gives the `unplaced` nodes positions. Returns a global start if those are only provisional. */
  place(graph: Graph, unplaced: number[], seed: number, residual?: Float32Array): PendingStart | undefined;
  /** The alpha after a change. `novelty` is the share of nodes or links that is new; `turnover` also counts removals. */
  alphaFor(novelty: number, turnover: number): number;
}

/** The element's: a multilevel start, an alpha in proportion to the change, early stopping, and tethered components. */
export const ADAPTIVE: Strategy = {
  adapts: true,
  place: placeNewNodes,
  alphaFor: (novelty, turnover) => (novelty > 0.5 ? 1 : Math.min(WARM_START_ALPHA, MIN_ALPHA + turnover)),
};

/** d3-force as `force-graph` runs it: a spiral start, alpha 1 for all new data, and one tick a frame. */
export const PLAIN_D3: Strategy = {
  adapts: false,
  place: (graph, unplaced) => void placeOnSpiral(graph, unplaced),
  alphaFor: () => 1,
};
