// A draft for the many small groups of a large graph. Setting up the usual one would take far longer than this takes.

import { hypot } from '../../graph/portable-math.js';
import type { Positions } from '../bodies.js';
import type { Quotient } from './draft.js';

const PASSES = 30;
/** Keeps the items that have no links near, and those that repel each other in a disc. */
const GRAVITY = 1;
/** Softens the repulsion of items that are very near, so that they can pass each other. */
const SOFTNESS = 0.05;

/** Links attract, all items repel, and each is drawn to the side on which its links leave. */
export function quickDraft({ nodeCount, source, target, outward }: Quotient, random: () => number): Positions {
  const [x, y] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  // By item: the force along x and y, and the stiffness.
  const sums = new Float64Array(3 * nodeCount);
  for (let i = 0; i < nodeCount; i++) {
    x[i] = random() - 0.5;
    y[i] = random() - 0.5;
  }
  for (let pass = 0; pass < PASSES; pass++) {
    for (let i = 0; i < nodeCount; i++) {
      const length = Math.max(1, hypot(outward.x[i], outward.y[i]));
      sums[3 * i] = outward.x[i] / length - GRAVITY * x[i];
      sums[3 * i + 1] = outward.y[i] / length - GRAVITY * y[i];
      sums[3 * i + 2] = GRAVITY;
      for (let j = 0; j < i; j++) {
        const dx = x[j] - x[i];
        const dy = y[j] - y[i];
        const push = 1 / (dx * dx + dy * dy + SOFTNESS);
        addPull(sums, i, j, -push * dx, -push * dy, push / 2);
      }
    }
    for (let link = 0; link < source.length; link++) {
      const a = source[link];
      const b = target[link];
      addPull(sums, a, b, x[b] - x[a], y[b] - y[a], 1);
    }
    for (let i = 0; i < nodeCount; i++) {
      x[i] += sums[3 * i] / sums[3 * i + 2];
      y[i] += sums[3 * i + 1] / sums[3 * i + 2];
    }
  }
  return { x, y };
}

function addPull(sums: Float64Array, a: number, b: number, alongX: number, alongY: number, stiffness: number): void {
  sums[3 * a] += alongX;
  sums[3 * a + 1] += alongY;
  sums[3 * a + 2] += stiffness;
  sums[3 * b] -= alongX;
  sums[3 * b + 1] -= alongY;
  sums[3 * b + 2] += stiffness;
}
