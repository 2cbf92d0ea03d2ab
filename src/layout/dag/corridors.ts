// Where links lead to the roots, all leaves share one level and links skip levels, so ordering each level is not enough.
// A fence runs from each fork to the gap between two of its branches' leaves, and no node may pass a fence.

import { clamp, TURN } from '../../graph/math.js';
import type { Hierarchy } from './hierarchy.js';
import { nearestTurn, type Levels } from './levels.js';
import { seamOf, type Row } from './row.js';

interface Fence {
  /** The node at which it starts; −1 between two trees, where it runs straight across the levels. */
  fork: number;
  gap: number;
}

/**
 * The room that each leaf needs so that all nodes above it fit between their fences. On straight levels, a corridor
 * narrows evenly from its leaves to its fork.
 */
export function roomForCorridors({ preorder, parent, depth, leafCount }: Hierarchy, room: Float32Array): Float32Array {
  const share = new Float32Array(room.length);
  for (const node of preorder) {
    const fork = parent[node];
    const span = 2 * room[node] * (fork < 0 ? 1 : depth[fork] / (depth[fork] - depth[node]));
    // A fence meets the leaves halfway between two of them, so the outermost may bring only half of their room.
    const own = depth[node] ? span / (2 * leafCount[node] - 1) : room[node];
    share[node] = Math.max(own, fork < 0 ? 0 : share[fork]);
  }
  return share;
}

/** Corrects `along` for every node. `leaves` must be in order already. */
export function keepInCorridors(
  { preorder, parent, depth, firstLeaf, leafCount }: Hierarchy,
  levels: Levels,
  leaves: Row,
  along: Float64Array,
  room: Float32Array,
): void {
  const tips = leaves.along;
  const seam = levels.radial ? seamOf(leaves) : Infinity;
  const fences = new Array<Fence>(tips.length + 1);
  fences[0] = { fork: -1, gap: levels.radial ? seam - TURN : -Infinity };
  fences[tips.length] = { fork: -1, gap: seam };
  const meet = ({ fork, gap }: Fence, level: number): number =>
    fork < 0 ? gap : levels.meet(depth[fork], along[fork], 0, gap, level);

  for (const node of preorder) {
    const [level, fork, first, last] = [
      depth[node],
      parent[node],
      firstLeaf[node],
      firstLeaf[node] + leafCount[node] - 1,
    ];
    const left = fences[first];
    const right = (fences[last + 1] ??= { fork, gap: (tips[last] + tips[last + 1]) / 2 });
    if (!level) along[node] = tips[first];
    if (!level || !levels.scale(level)) continue;

    const reach = levels.reach(level, 0);
    const middle = (tips[first] + tips[last]) / 2;
    const play = Math.max(0, reach - (tips[last] - middle));
    const wanted = clamp(levels.radial ? nearestTurn(along[node], middle) : along[node], middle - play, middle + play);
    const fromFork = fork < 0 ? Infinity : levels.reach(depth[fork], level);
    const low = Math.max(meet(left, level), fork < 0 ? -Infinity : along[fork] - fromFork);
    const high = Math.min(meet(right, level), fork < 0 ? Infinity : along[fork] + fromFork);
    const margin = Math.min(room[node] / levels.scale(level), (high - low) / 2);
    const place = (along[node] = clamp(wanted, low + margin, high - margin));

    if (tips[first] < place - reach - 1e-9 || tips[last] > place + reach + 1e-9) {
      // Some leaves lie behind the node's horizon, so all of them draw together.
      const [from, to] = [Math.max(left.gap, place - reach), Math.min(right.gap, place + reach)];
      const factor = (to - from) / (right.gap - left.gap);
      for (let i = first; i <= last; i++) tips[i] = from + (tips[i] - left.gap) * factor;
    }
  }
}
