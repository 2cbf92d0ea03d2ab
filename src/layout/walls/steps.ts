// Walls and bounds on the simulation's columns. These run after the move, so they need not guess the velocity decay.

import { hypot } from '../../graph/portable-math.js';
import { mean } from '../../graph/statistics.js';
import { isPinned, type Bodies, type Positions } from '../bodies.js';
import { FillField } from './fill-field.js';
import type { Region } from './region.js';
import { MIN_RADIUS, type Disc, type Walls } from './walls.js';

/** Takes each node's way from `start` again, bouncing this time. Pinned nodes pass. */
export function bounceOffWalls(
  bodies: Bodies,
  start: Positions,
  radii: Float32Array,
  walls: Walls,
  elasticity: number,
): void {
  const { x, y, vx, vy, fx, fy } = bodies;
  const disc: Disc = { x: 0, y: 0, vx: 0, vy: 0, radius: 0 };
  for (let i = 0; i < x.length; i++) {
    disc.vx = x[i] - (disc.x = start.x[i]);
    disc.vy = y[i] - (disc.y = start.y[i]);
    disc.radius = Math.max(radii[i], MIN_RADIUS);
    const way = hypot(disc.vx, disc.vy);
    walls.pushOut(disc);
    // Collisions between nodes add to the way, but must not become speed.
    const share = walls.travel(disc, elasticity) ? Math.min(1, hypot(vx[i], vy[i]) / way) : -1;
    if (Number.isNaN(fx[i])) {
      x[i] = disc.x;
      if (share >= 0) vx[i] = share * disc.vx;
    }
    if (Number.isNaN(fy[i])) {
      y[i] = disc.y;
      if (share >= 0) vy[i] = share * disc.vy;
    }
  }
}

/** The share of the nodes that may lean on the outline before the whole graph is drawn together. */
const LEANING_SHARE = 0.04;
const MAX_SQUEEZE = 0.7;
const CENTERING = 0.1;

/** Keeps nodes inside a region. */
export class Enclosure {
  #field?: FillField;

  constructor(readonly region: Region) {}

  /** `squeeze` is the strength of a pull inward, which `confine` adjusts. */
  pull(bodies: Bodies, alpha: number, squeeze: number): void {
    if (squeeze) (this.#field ??= new FillField(this.region)).apply(bodies, squeeze * alpha);
    const { x, y, vx, vy } = bodies;
    // Moving the graph as a whole would tear it from its pins.
    if (x.some((_, i) => isPinned(bodies, i))) return;
    const { center } = this.region;
    const [dx, dy] = [center.x - mean(x), center.y - mean(y)];
    for (let i = 0; i < x.length; i++) {
      vx[i] += CENTERING * alpha * dx;
      vy[i] += CENTERING * alpha * dy;
    }
  }

  /**
   * Brings every node inside. A pin moves too, or it would take its node out again. Returns the next `squeeze`, which
   * grows while nodes press on the outline, so that they do not all line up there.
   */
  confine({ x, y, vx, vy, fx, fy }: Bodies, radii: Float32Array, squeeze = 0): number {
    const disc: Disc = { x: 0, y: 0, vx: 0, vy: 0, radius: 0 };
    let leaning = 0;
    for (let i = 0; i < x.length; i++) {
      disc.x = x[i];
      disc.y = y[i];
      disc.radius = Math.max(radii[i], MIN_RADIUS);
      this.region.confine(disc);
      const dx = disc.x - x[i];
      const dy = disc.y - y[i];
      if (!dx && !dy) continue;
      const outward = Math.min(0, vx[i] * dx + vy[i] * dy) / (dx * dx + dy * dy);
      vx[i] -= outward * dx;
      vy[i] -= outward * dy;
      x[i] = disc.x;
      y[i] = disc.y;
      leaning++;
      if (!Number.isNaN(fx[i])) fx[i] = x[i];
      if (!Number.isNaN(fy[i])) fy[i] = y[i];
    }
    const excess = (leaning / (x.length || 1) - LEANING_SHARE) * (squeeze + 0.02);
    return Math.max(0, Math.min(MAX_SQUEEZE, squeeze + excess));
  }

  /** Where most nodes lie beyond the region's box, moves and shrinks the graph as a whole, which keeps its shape. */
  gather({ x, y, fx, fy }: Bodies): void {
    const { x0, y0, x1, y1 } = this.region.box;
    const outside = x.reduce((count, _, i) => count + +(x[i] < x0 || x[i] > x1 || y[i] < y0 || y[i] > y1), 0);
    if (2 * outside <= x.length) return;
    for (const [column, pins, low, high] of [[x, fx, x0, x1] as const, [y, fy, y0, y1] as const]) {
      const [min, max] = [Math.min, Math.max].map((pick) => column.reduce((a, b) => pick(a, b)));
      const factor = Math.min(1, (high - low) / (max - min));
      for (let i = 0; i < column.length; i++) {
        if (Number.isNaN(pins[i])) column[i] = (low + high) / 2 + (column[i] - (min + max) / 2) * factor;
      }
    }
  }
}
