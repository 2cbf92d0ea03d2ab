// d3's link, centre and positioning forces, on typed columns.

import { cos, exp, sin } from '../graph/portable-math.js';
import type { Topology } from '../graph/graph.js';
import { mean } from '../graph/statistics.js';
import type { Point } from '../graph/types.js';
import { hasPins, type Bodies, type MovingBodies, type Positions } from './bodies.js';

export interface LinkSettings {
  distance: Float32Array;
  strength: Float32Array;
  /** The share of each correction that the target takes. The end with fewer links moves more. */
  bias: Float32Array;
  iterations: number;
  /** See `Force`. */
  maxStretch?: Float32Array;
}

export interface CenterSettings {
  /** NaN leaves that axis alone. */
  x: number;
  y: number;
  strength: number;
  /**
   * `jump` is d3's: it shifts the graph's centroid to the centre. `glide` takes some ticks for that, and `hold` only
   * keeps the centroid where it is. These two leave a graph with pins alone, as they would tear it from them.
   */
  mode: 'jump' | 'glide' | 'hold';
}

export interface GravitySettings {
  x: number;
  y: number;
  strength: Float32Array;
}

/** A circle. */
export interface Rim extends Point {
  radius: number;
}

const GLIDE = 0.15;
const RIM_STRENGTH = 0.05;
/** One node that is pinned or placed far away must not crush the others. */
const MAX_RIM_PULL = 0.01;

export function applyLinks(bodies: MovingBodies, topology: Topology, settings: LinkSettings, alpha: number): void {
  const { x, y, vx, vy } = bodies;
  const { source, target } = topology;
  const { distance, strength, bias, maxStretch } = settings;
  for (let pass = 0; pass < settings.iterations; pass++) {
    for (let i = 0; i < source.length; i++) {
      const from = source[i];
      const to = target[i];
      if (from === to) continue;
      // Ends on one spot need some direction to part in.
      const dx = x[to] + vx[to] - x[from] - vx[from] || 1e-6 * cos(i);
      const dy = y[to] + vy[to] - y[from] - vy[from] || 1e-6 * sin(i);
      const length = Math.sqrt(dx * dx + dy * dy);
      const stretch = 1 - distance[i] / length;
      const pull = (maxStretch ? Math.min(stretch, maxStretch[i] / length) : stretch) * alpha * strength[i];
      const targetShare = pull * bias[i];
      vx[to] -= dx * targetShare;
      vy[to] -= dy * targetShare;
      vx[from] += dx * (pull - targetShare);
      vy[from] += dy * (pull - targetShare);
    }
  }
}

function shiftMean(column: Float64Array, target: number, strength: number): void {
  const shift = (target - mean(column)) * strength;
  for (let i = 0; i < column.length; i++) column[i] += shift;
}

export function applyCenter(bodies: Bodies, settings: CenterSettings): void {
  const { mode, strength } = settings;
  if (mode !== 'jump' && hasPins(bodies)) return;
  for (const [position, velocity, center] of [
    [bodies.x, bodies.vx, settings.x],
    [bodies.y, bodies.vy, settings.y],
  ] as const) {
    if (Number.isNaN(center)) continue;
    if (mode !== 'jump') shiftMean(velocity, 0, strength);
    if (mode !== 'hold') shiftMean(position, center, mode === 'glide' ? GLIDE * strength : strength);
  }
}

/** Enlarges the graph about its centroid by a part of `growth`, a logarithm. Returns what is left of that. */
export function applyGrowth(bodies: Bodies, growth: number): number {
  if (hasPins(bodies)) return 0;
  const factor = exp(GLIDE * growth);
  for (const column of [bodies.x, bodies.y]) {
    const center = mean(column);
    for (let i = 0; i < column.length; i++) column[i] = center + (column[i] - center) * factor;
  }
  return (1 - GLIDE) * growth;
}

/** d3's `forceX` and `forceY` together. */
export function applyGravity({ x, y, vx, vy }: MovingBodies, settings: GravitySettings, alpha: number): void {
  for (let i = 0; i < x.length; i++) {
    vx[i] += (settings.x - x[i]) * settings.strength[i] * alpha;
    vy[i] += (settings.y - y[i]) * settings.strength[i] * alpha;
  }
}

/** The distance of the node that lies farthest from a point. */
export function reachFrom(center: Point, { x, y }: Positions): number {
  let squared = 0;
  for (let i = 0; i < x.length; i++) squared = Math.max(squared, (x[i] - center.x) ** 2 + (y[i] - center.y) ** 2);
  return Math.sqrt(squared);
}

/** Draws all nodes inward while any lies outside a circle. Pulling only those would flatten branches against it. */
export function applyRim(bodies: MovingBodies, rim: Rim, alpha: number): void {
  const { x, y, vx, vy } = bodies;
  const pull = Math.min(MAX_RIM_PULL, RIM_STRENGTH * (reachFrom(rim, bodies) / rim.radius - 1)) * alpha;
  for (let i = 0; pull > 0 && i < x.length; i++) {
    vx[i] -= (x[i] - rim.x) * pull;
    vy[i] -= (y[i] - rim.y) * pull;
  }
}
