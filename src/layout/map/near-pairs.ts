import type { Disc } from '../start/arrange.js';

/** Visits the pairs of discs that would overlap if they were `growth` times as large, and some others, by a sweep along x. */
export function forNearPairs(discs: readonly Disc[], growth: number, visit: (a: number, b: number) => void): void {
  const left = discs.map(({ x, radius }) => x - growth * radius);
  const order = left.map((_, i) => i).sort((a, b) => left[a] - left[b]);
  for (let i = 0; i < order.length; i++) {
    const { x, y, radius } = discs[order[i]];
    for (let j = i + 1; j < order.length && left[order[j]] < x + growth * radius; j++) {
      const other = discs[order[j]];
      if (Math.abs(other.y - y) < growth * (radius + other.radius)) visit(order[i], order[j]);
    }
  }
}
