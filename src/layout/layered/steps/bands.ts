// Step 6: places the ranks along the flow.

import type { Grid } from './grid.js';

/** The least space between two ranks of nodes. */
export const RANK_GAP = 38;
/** The space grows with the root of the widest sideways run, so that links do not cross at a flat angle. */
const SLANT_GAP = 3;
/** The share of that space on each side of a rank of labels. */
const BETWEEN_SHARE = 0.6;

/** The strip that a rank's nodes and labels take. */
export interface Band {
  top: number;
  y: number;
  bottom: number;
}

/** With a `rankGap`, the space is just that. */
export function placeBands({ graph, reach, isBetween }: Grid, x: Float64Array, rankGap?: number): Band[] {
  const { start, other } = graph.above;
  let end = 0;
  return graph.layers.map((layer, rank) => {
    let [above, below, widestRun] = [0, 0, 0];
    for (const vertex of layer) {
      above = Math.max(above, reach[vertex].top);
      below = Math.max(below, reach[vertex].bottom);
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        widestRun = Math.max(widestRun, Math.abs(x[vertex] - x[other[at]]));
      }
    }
    const least = (rankGap ?? RANK_GAP) * (isBetween[rank] || isBetween[rank - 1] ? BETWEEN_SHARE : 1);
    const top = rank && end + Math.max(least, rankGap ? 0 : SLANT_GAP * Math.sqrt(widestRun));
    end = top + above + below;
    return { top, y: top + above, bottom: end };
  });
}
