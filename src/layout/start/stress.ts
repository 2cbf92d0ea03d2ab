import { pow } from '../../graph/portable-math.js';
import type { Positions } from '../bodies.js';
import { shuffled } from '../../graph/random.js';
import type { Level } from './coarsen.js';

const PASSES = 15;
/** An attempt may end with a branch on the wrong side, but seldom do three. Tiny graphs need one. */
const ATTEMPTS = 3;

/** Floyd–Warshall. A link is as long as two discs with the masses of its ends are apart when they touch. */
function shortestPaths({ nodeCount: n, source, target, mass }: Level): Float32Array {
  const distance = new Float32Array(n * n).fill(Infinity);
  source.forEach((a, i) => {
    distance[a * n + target[i]] = distance[target[i] * n + a] = Math.sqrt(mass[a]) + Math.sqrt(mass[target[i]]);
  });
  for (let via = 0; via < n; via++) {
    for (let a = 0; a < n; a++) {
      const toVia = distance[a * n + via];
      if (toVia === Infinity) continue;
      for (let b = 0; b < n; b++) {
        if (toVia + distance[via * n + b] < distance[a * n + b]) distance[a * n + b] = toVia + distance[via * n + b];
      }
    }
  }
  return distance;
}

/** Sets each pair up to `reach` apart at its distance, and moves the others part of the way. Returns the stress. */
function descend({ x, y }: Positions, pairs: Uint32Array, distance: Float32Array, reach: number): number {
  let stress = 0;
  for (let i = 0; i < pairs.length; i++) {
    const a = pairs[i] % x.length;
    const b = (pairs[i] / x.length) | 0;
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    const wanted = distance[pairs[i]];
    const ratio = Math.sqrt(dx * dx + dy * dy) / wanted || 1;
    const pull = (Math.min(1, (reach * reach) / (wanted * wanted)) * (1 - 1 / ratio)) / 2;
    x[a] -= dx * pull;
    y[a] -= dy * pull;
    x[b] += dx * pull;
    y[b] += dy * pull;
    stress += (ratio - 1) * (ratio - 1);
  }
  return stress;
}

/**
 * Draws a small graph so that distances match path lengths, by stochastic gradient descent (Zheng, Pawar and Goodman,
 * "Graph Drawing by Stochastic Gradient Descent"). Unlike springs, this finds the overall shape from any start.
 */
export function minimizeStress(level: Level, random: () => number): Positions {
  const n = level.nodeCount;
  const distance = shortestPaths(level);
  const longest = distance.reduce((a, b) => Math.max(a, b));
  const shortest = 2 * Math.sqrt(Math.min(...level.mass));
  const pairs = shuffled(n * n, random).filter((pair) => pair % n < Math.floor(pair / n));
  let best: (Positions & { stress: number }) | undefined;
  for (let attempt = 0; attempt < Math.min(ATTEMPTS, n / 8); attempt++) {
    const x = new Float64Array(n).map(random);
    const y = new Float64Array(n).map(random);
    let stress = 0;
    for (let pass = 0; pass < PASSES; pass++) {
      stress = descend({ x, y }, pairs, distance, longest * pow(shortest / longest / 3, pass / PASSES));
    }
    if (!best || stress < best.stress) best = { x, y, stress };
  }
  return best!;
}
