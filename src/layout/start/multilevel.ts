// Lays out one component: the graph is merged down to a small one, whose drawing is then refined level by level.

import { sum, type Positions } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import { coarsen, type Level } from './coarsen.js';
import { minimizeStress } from './stress.js';

const COARSEST_SIZE = 100;
const MOMENTUM = 0.7;
const GAIN = 0.6;
/** In node radii. */
const REACH = 40;

/** Puts each node near its cluster, on the side where its links leave. */
function spread(level: Level, cluster: Int32Array, coarse: Level, from: Positions, random: () => number): Positions {
  const { nodeCount, source, target, mass } = level;
  const x = new Float64Array(nodeCount);
  const y = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    const dx = from.x[cluster[target[i]]] - from.x[cluster[source[i]]];
    const dy = from.y[cluster[target[i]]] - from.y[cluster[source[i]]];
    x[source[i]] += dx;
    y[source[i]] += dy;
    x[target[i]] -= dx;
    y[target[i]] -= dy;
  }
  for (let i = 0; i < nodeCount; i++) {
    const radius = 0.5 * (Math.sqrt(coarse.mass[cluster[i]]) - Math.sqrt(mass[i])) * (0.5 + random());
    const angle = x[i] || y[i] ? Math.atan2(y[i], x[i]) + random() - 0.5 : 2 * Math.PI * random();
    x[i] = from.x[cluster[i]] + radius * Math.cos(angle);
    y[i] = from.y[cluster[i]] + radius * Math.sin(angle);
  }
  return { x, y };
}

/**
 * Fruchterman and Reingold's forces, with masses. Repulsion reaches only some nodes far, since the coarser levels have
 * settled the larger distances; at full range it would squeeze the rims of meshes and the twigs of trees.
 */
function* refine(level: Level, { x, y }: Positions, kernel: Kernel): Generator<number> {
  const { nodeCount, source, target, mass, weight } = level;
  const [pushX, pushY, stiffness, stepX, stepY] = Array.from({ length: 5 }, () => new Float64Array(nodeCount));
  const tension = new Float32Array(source.length);
  const distanceMax = REACH * Math.sqrt(sum(mass) / nodeCount);
  const repulsion = { strength: mass, theta: 1, distanceMin: 0.1, distanceMax };
  const passes = Math.round(Math.min(60, 220 / nodeCount ** 0.25));

  for (let pass = 0; pass < passes; pass++) {
    kernel.repel({ x, y, vx: pushX.fill(0), vy: pushY.fill(0) }, repulsion, -1);
    // The links get the strength at which they balance the repulsion overall, so the drawing keeps its size.
    let outward = 0;
    let inward = 0;
    for (let i = 0; i < nodeCount; i++) outward += mass[i] * (x[i] * pushX[i] + y[i] * pushY[i]);
    for (let i = 0; i < source.length; i++) {
      const length2 = (x[target[i]] - x[source[i]]) ** 2 + (y[target[i]] - y[source[i]]) ** 2;
      inward += length2 * (tension[i] = weight[i] * Math.sqrt(length2));
    }
    stiffness.fill(0);
    for (let i = 0; i < source.length; i++) {
      const a = source[i];
      const b = target[i];
      const pull = (tension[i] * outward) / inward;
      const dx = x[b] - x[a];
      const dy = y[b] - y[a];
      const pullA = pull / mass[a];
      const pullB = pull / mass[b];
      pushX[a] += dx * pullA;
      pushY[a] += dy * pullA;
      pushX[b] -= dx * pullB;
      pushY[b] -= dy * pullB;
      stiffness[a] += pullA;
      stiffness[b] += pullB;
    }
    const temperature = 1 - pass / passes;
    for (let i = 0; i < nodeCount; i++) {
      const dx = MOMENTUM * stepX[i] + (GAIN * pushX[i]) / stiffness[i] || 0;
      const dy = MOMENTUM * stepY[i] + (GAIN * pushY[i]) / stiffness[i] || 0;
      const allowed = Math.min(1, temperature * Math.sqrt(mass[i] / (dx * dx + dy * dy)));
      x[i] += stepX[i] = dx * allowed;
      y[i] += stepY[i] = dy * allowed;
    }
    yield pass / passes;
  }
}

/** Yields `progress` of the share of the work that is done. */
export function* layOutComponent(
  graph: Level,
  kernel: Kernel,
  random: () => number,
  progress: (share: number) => number,
): Generator<number, Positions> {
  const finer: { level: Level; cluster: Int32Array }[] = [];
  let coarsest = graph;
  while (coarsest.nodeCount > COARSEST_SIZE) {
    const { coarse, cluster } = coarsen(coarsest, random);
    finer.unshift({ level: coarsest, cluster });
    coarsest = coarse;
    yield progress(0);
  }
  let positions = minimizeStress(coarsest, random);
  for (const { level, cluster } of finer) {
    const rough = coarsest;
    positions = spread(level, cluster, rough, positions, random);
    for (const share of refine(level, positions, kernel)) {
      yield progress((rough.nodeCount + share * (level.nodeCount - rough.nodeCount)) / graph.nodeCount);
    }
    coarsest = level;
  }
  return positions;
}
