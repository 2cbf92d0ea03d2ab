import { cos, sin } from '../graph/portable-math.js';
import { isPinned, type Bodies } from './bodies.js';

/** The room that is left between two nodes, in graph units. */
export const COLLIDE_GAP = 1;

/**
 * Moves apart the nodes that are closer than `margin`, and returns whether there were any. A node of radius 0 takes no
 * part. The nodes are filed in a grid that wraps around, and the larger of a pair is the one to look for the other.
 */
export function separate(bodies: Bodies, radius: Float32Array, margin: number): boolean {
  const { x, y, vx, vy } = bodies;
  const count = x.length;
  const cell = 2 * Math.sqrt(radius.reduce((total, r) => total + r * r, 0) / count) + COLLIDE_GAP;
  const bits = Math.ceil(Math.log2(2 * count) / 2);
  const mask = (1 << bits) - 1;
  const head = new Int32Array(1 << (2 * bits)).fill(-1);
  const next = new Int32Array(count);
  const bucket = (column: number, row: number): number => ((row & mask) << bits) | (column & mask);
  for (let i = 0; i < count; i++) {
    if (!radius[i]) continue;
    const home = bucket(Math.floor(x[i] / cell), Math.floor(y[i] / cell));
    next[i] = head[home];
    head[home] = i;
  }

  const mobility = (i: number): number => (isPinned(bodies, i) ? 0 : 1 / radius[i] ** 2);
  const move = (i: number, dx: number, dy: number): void => {
    x[i] += dx;
    y[i] += dy;
    vx[i] += dx;
    vy[i] += dy;
  };
  let touched = false;
  for (let a = 0; a < count; a++) {
    if (!radius[a]) continue;
    const reach = 2 * radius[a] + margin;
    const left = Math.floor((x[a] - reach) / cell);
    const top = Math.floor((y[a] - reach) / cell);
    const right = Math.min(Math.floor((x[a] + reach) / cell), left + mask);
    const bottom = Math.min(Math.floor((y[a] + reach) / cell), top + mask);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        for (let b = head[bucket(column, row)]; b >= 0; b = next[b]) {
          if (radius[b] > radius[a] || (radius[b] === radius[a] && b <= a)) continue;
          const dx = x[b] - x[a] || 1e-6 * cos(a + b);
          const dy = y[b] - y[a] || 1e-6 * sin(a + b);
          const contact = radius[a] + radius[b];
          if (dx * dx + dy * dy >= (contact + margin) ** 2) continue;
          const push = ((contact + COLLIDE_GAP) / Math.sqrt(dx * dx + dy * dy) - 1) / (mobility(a) + mobility(b));
          if (!Number.isFinite(push)) continue;
          move(a, -dx * push * mobility(a), -dy * push * mobility(a));
          move(b, dx * push * mobility(b), dy * push * mobility(b));
          touched = true;
        }
      }
    }
  }
  return touched;
}
