// d3's link and centre forces, on typed columns.

import type { Topology } from '../graph/graph.js';
import type { Bodies } from './bodies.js';

export interface LinkSettings {
  distance: Float32Array;
  strength: Float32Array;
  /** The share of each correction that the target takes. The end with fewer links moves more. */
  bias: Float32Array;
  iterations: number;
}

export interface CenterSettings {
  x: number;
  y: number;
  strength: number;
}

export function applyLinks(bodies: Bodies, topology: Topology, settings: LinkSettings, alpha: number): void {
  const { x, y, vx, vy } = bodies;
  const { source, target } = topology;
  const { distance, strength, bias } = settings;
  for (let pass = 0; pass < settings.iterations; pass++) {
    for (let i = 0; i < source.length; i++) {
      const from = source[i];
      const to = target[i];
      if (from === to) continue;
      // Ends on one spot need some direction to part in.
      const dx = x[to] + vx[to] - x[from] - vx[from] || 1e-6 * Math.cos(i);
      const dy = y[to] + vy[to] - y[from] - vy[from] || 1e-6 * Math.sin(i);
      const pull = (1 - distance[i] / Math.sqrt(dx * dx + dy * dy)) * alpha * strength[i];
      const targetShare = pull * bias[i];
      vx[to] -= dx * targetShare;
      vy[to] -= dy * targetShare;
      vx[from] += dx * (pull - targetShare);
      vy[from] += dy * (pull - targetShare);
    }
  }
}

function centerAxis(column: Float64Array, center: number, strength: number): void {
  let sum = 0;
  for (let i = 0; i < column.length; i++) sum += column[i];
  const shift = (center - sum / column.length) * strength;
  for (let i = 0; i < column.length; i++) column[i] += shift;
}

export function applyCenter(bodies: Bodies, { x, y, strength }: CenterSettings): void {
  centerAxis(bodies.x, x, strength);
  centerAxis(bodies.y, y, strength);
}
