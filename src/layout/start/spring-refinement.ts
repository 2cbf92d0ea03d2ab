// How the default layout goes from one level to the next: with springs and repulsion, as d3's forces will go on.

import { atan2, cos, sin } from '../../graph/portable-math.js';
import type { Positions } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Level } from './coarsen.js';
import type { Refinement, Tier } from './multilevel.js';
import { Refiner } from './refine.js';

const MAX_PASSES = 50;
/** With more links than this beyond two for each node, a level gets fewer passes. */
const DENSE_LINKS = 300_000;

/** For each node, the sum of the offsets from its cluster to its neighbours' clusters, along one axis. */
function sumOffsets({ nodeCount, source, target }: Level, cluster: Int32Array, position: Float64Array): Float64Array {
  const sums = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    const offset = position[cluster[target[i]]] - position[cluster[source[i]]];
    sums[source[i]] += offset;
    sums[target[i]] -= offset;
  }
  return sums;
}

/** Puts each node near its cluster, on the side where its links leave. */
function spread({ level, parent: cluster }: Tier, coarse: Level, from: Positions, random: () => number): Positions {
  const { nodeCount, mass } = level;
  const [x, y] = [from.x, from.y].map((column) => sumOffsets(level, cluster, column));
  for (let i = 0; i < nodeCount; i++) {
    const radius = 0.5 * (Math.sqrt(coarse.mass[cluster[i]]) - Math.sqrt(mass[i])) * (0.5 + random());
    const angle = x[i] || y[i] ? atan2(y[i], x[i]) + random() - 0.5 : 2 * Math.PI * random();
    x[i] = from.x[cluster[i]] + radius * cos(angle);
    y[i] = from.y[cluster[i]] + radius * sin(angle);
  }
  return { x, y };
}

/** Large levels can afford fewer passes. Dense ones need fewer, because each node is held from many sides. */
function passesFor({ nodeCount, source }: Level): number {
  const sparseness = Math.min(1, (3.5 * nodeCount) / source.length);
  // In a huge, dense network, the simulation's ticks undo most of what further passes would gain.
  const effort = DENSE_LINKS / Math.max(DENSE_LINKS, source.length - 2 * nodeCount);
  return Math.ceil(effort * sparseness * Math.min(MAX_PASSES, 260 / Math.sqrt(Math.sqrt(nodeCount + source.length))));
}

export function springRefinement(kernel: Kernel, random: () => number): Refinement {
  return {
    spread: (tier, coarse, from) => spread(tier, coarse, from, random),
    *refine(level, positions) {
      const refiner = new Refiner(level, positions, kernel);
      const passes = passesFor(level);
      for (let pass = 0; pass < passes; pass++) {
        refiner.pass(1 - pass / passes);
        yield pass / passes;
      }
    },
  };
}
