import { SegmentIndex } from './segment-index.js';
import type { Path } from './shapes.js';

export interface Disc {
  x: number;
  y: number;
  vx: number;
  vy: number;
  radius: number;
}

/** Even a point keeps this far from a wall, so that rounding cannot put it on the other side. */
export const MIN_RADIUS = 1e-3;
/** A disc that slides along a wall does not strike it, though rounding may tilt its way by this sine. */
const GRAZING = 1e-9;
const MAX_BOUNCES = 12;
const MAX_PUSHES = 8;

/** Collides discs with segments. It tests a disc's whole way, so no speed gets it through. */
export class Walls {
  readonly index: SegmentIndex;
  /** The last contact: its segment, and the unit vector from there to the disc's centre. */
  segment = 0;
  normalX = 0;
  normalY = 0;

  /** A path that is `oneWay` stops only what comes from its left, as seen on the screen when walking along it. */
  constructor(
    readonly paths: readonly Path[],
    private readonly oneWay: readonly boolean[] = [],
  ) {
    this.index = new SegmentIndex(paths);
  }

  /** The distance to the nearest wall, or `limit` where none is nearer. */
  nearest(x: number, y: number, limit: number): number {
    const { ends, found } = this.index;
    let least = limit * limit;
    for (let i = this.index.query(x - limit, y - limit, x + limit, y + limit); i--;) {
      const at = 4 * found[i];
      const ex = ends[at + 2] - ends[at];
      const ey = ends[at + 3] - ends[at + 1];
      const px = x - ends[at];
      const py = y - ends[at + 1];
      const share = Math.max(0, Math.min(1, (px * ex + py * ey) / (ex * ex + ey * ey)));
      const dx = px - share * ex;
      const dy = py - share * ey;
      const squared = dx * dx + dy * dy;
      if (!(squared < least) || this.#letsPass(found[i], px * ey - py * ex)) continue;
      least = squared;
      if (squared > 1e-18) this.#touch(found[i], dx, dy);
      else this.#touch(found[i], ey, -ex);
    }
    return least < limit * limit ? Math.sqrt(least) : limit;
  }

  /** The share of a move after which a disc first strikes a wall; 1 or more where it strikes none. */
  sweep(x: number, y: number, dx: number, dy: number, radius: number): number {
    const { ends, found } = this.index;
    const count = this.index.query(
      x + Math.min(dx, 0) - radius,
      y + Math.min(dy, 0) - radius,
      x + Math.max(dx, 0) + radius,
      y + Math.max(dy, 0) + radius,
    );
    const speedSquared = dx * dx + dy * dy;
    const grazing = GRAZING * Math.sqrt(speedSquared);
    let first = 1;
    for (let i = 0; i < count && first > 0; i++) {
      const at = 4 * found[i];
      const ex = ends[at + 2] - ends[at];
      const ey = ends[at + 3] - ends[at + 1];
      const px = x - ends[at];
      const py = y - ends[at + 1];
      const length = Math.sqrt(ex * ex + ey * ey);
      const height = (px * ey - py * ex) / length;
      if (this.#letsPass(found[i], height)) continue;
      const side = height < 0 ? -1 : 1;
      const approach = (side * (dy * ex - dx * ey)) / length;
      if (side * height - radius >= first * Math.max(approach, 0)) continue;
      if (approach > grazing) {
        const time = Math.max(0, (side * height - radius) / approach);
        const along = (px + time * dx) * ex + (py + time * dy) * ey;
        if (along >= 0 && along <= length * length) {
          first = time;
          this.#touch(found[i], side * ey, -side * ex);
          continue;
        }
      }
      for (let end = at; end <= at + 2; end += 2) {
        const qx = x - ends[end];
        const qy = y - ends[end + 1];
        const closing = -(qx * dx + qy * dy);
        const discriminant = closing * closing - speedSquared * (qx * qx + qy * qy - radius * radius);
        if (closing <= grazing * radius || discriminant < 0) continue;
        const time = Math.max(0, (closing - Math.sqrt(discriminant)) / speedSquared);
        if (time >= first) continue;
        first = time;
        this.#touch(found[i], qx + time * dx, qy + time * dy);
      }
    }
    return first;
  }

  /** Moves a disc off the walls that it overlaps, to the side that its centre is on. */
  pushOut(disc: Disc): void {
    for (let push = 0; push < MAX_PUSHES; push++) {
      const clearance = this.nearest(disc.x, disc.y, disc.radius);
      const overlap = disc.radius - clearance;
      if (overlap < 1e-9) return;
      const [dx, dy] = [this.normalX * overlap, this.normalY * overlap];
      // In a gap too narrow for it, the way off one wall may lead through another.
      const free = clearance > 1e-9 ? this.sweep(disc.x, disc.y, dx, dy, clearance / 2) : 1;
      const share = free < 1 ? free / 2 : 1;
      disc.x += share * dx;
      disc.y += share * dy;
    }
  }

  /** Turns a disc's velocity at the last contact. */
  reflect(disc: Disc, elasticity: number): void {
    const change = (1 + elasticity) * Math.min(0, disc.vx * this.normalX + disc.vy * this.normalY);
    disc.vx -= change * this.normalX;
    disc.vy -= change * this.normalY;
  }

  /** Moves a disc by its velocity, bouncing on the way. Returns whether it bounced. */
  travel(disc: Disc, elasticity: number): boolean {
    for (let left = 1, bounce = 0; bounce < MAX_BOUNCES; bounce++) {
      const share = this.sweep(disc.x, disc.y, left * disc.vx, left * disc.vy, disc.radius);
      disc.x += share * left * disc.vx;
      disc.y += share * left * disc.vy;
      if (share >= 1) return bounce > 0;
      left *= 1 - share;
      this.reflect(disc, elasticity);
    }
    return true;
  }

  /**
   * Bounces a disc off what lies ahead, and leaves the move itself to the simulation. That applies a velocity decay which
   * a force cannot know, so the disc is left where any part of its velocity is safe.
   */
  aim(disc: Disc, elasticity: number, struck: (path: number) => void): void {
    for (let bounce = 0; ; bounce++) {
      const share = this.sweep(disc.x, disc.y, disc.vx, disc.vy, disc.radius);
      if (share >= 1) return;
      if (bounce === MAX_BOUNCES) {
        disc.vx *= share;
        disc.vy *= share;
        return;
      }
      disc.x += share * disc.vx;
      disc.y += share * disc.vy;
      this.reflect(disc, elasticity);
      struck(this.index.pathOf[this.segment]);
    }
  }

  #letsPass(segment: number, height: number): boolean {
    return height < 0 && this.oneWay[this.index.pathOf[segment]] === true;
  }

  #touch(segment: number, x: number, y: number): void {
    const length = Math.sqrt(x * x + y * y);
    this.segment = segment;
    this.normalX = x / length;
    this.normalY = y / length;
  }
}
