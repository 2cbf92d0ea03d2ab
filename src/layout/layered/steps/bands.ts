// Step 6: places the ranks along the flow.

import type { Grid } from './grid.js';
import { roomForTracks } from './tracks.js';
import type { Diagram } from './types.js';

/** The least space between two ranks of nodes. */
export const RANK_GAP = 38;
/** The space grows with the root of the widest sideways run, so that links do not cross at a flat angle. */
const SLANT_GAP = 3;
/** The share of that space on each side of a rank of labels. */
const BETWEEN_SHARE = 0.6;
const MAX_FAN = 8;

/** The strip that a rank's nodes and labels take. */
export interface Band {
  top: number;
  y: number;
  bottom: number;
}

/** With a `rankGap`, the space is just that, unless right-angled links need more. */
export function placeBands({ graph, reach, isBetween }: Grid, x: Float64Array, { rankGap, routing }: Diagram): Band[] {
  const { start, other } = graph.above;
  const childrenOf = (vertex: number): number => graph.below.start[vertex + 1] - graph.below.start[vertex];
  let end = 0;
  return graph.layers.map((layer, rank) => {
    let [above, below, widestRun] = [0, 0, 0];
    const runs: number[][] = [];
    for (const vertex of layer) {
      above = Math.max(above, reach[vertex].top);
      below = Math.max(below, reach[vertex].bottom);
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        widestRun = Math.max(widestRun, Math.abs(x[vertex] - x[other[at]]));
        // The many children of one parent share a trunk.
        const isOnTrunk =
          vertex < graph.nodeCount && start[vertex + 1] - start[vertex] === 1 && childrenOf(other[at]) > MAX_FAN;
        if (routing === 'orthogonal' && !isOnTrunk) runs.push([x[vertex], x[other[at]]]);
      }
    }
    const least = (rankGap ?? RANK_GAP) * (isBetween[rank] || isBetween[rank - 1] ? BETWEEN_SHARE : 1);
    const top =
      rank &&
      end +
        Math.max(
          least,
          routing === 'orthogonal'
            ? Math.min(least, RANK_GAP) + roomForTracks(runs)
            : rankGap
              ? 0
              : SLANT_GAP * Math.sqrt(widestRun),
        );
    end = top + above + below;
    return { top, y: top + above, bottom: end };
  });
}
