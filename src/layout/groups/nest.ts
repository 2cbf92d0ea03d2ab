import type { Bodies } from '../bodies.js';
import { DIRECTIONS, MARGIN, UX, UY, type NodeShapes } from './geometry.js';

/** The groups and the nodes' sizes, as plain data. */
export interface NestParams extends NodeShapes {
  /** By group, the group around it, or −1. A parent comes before its children. */
  parent: Int32Array;
  /** By node, its innermost group, or −1. */
  groupOf: Int32Array;
  /** By node, 1 for an anchor that takes no room. */
  isIdle: Uint8Array;
  /** Set where something else holds all nodes on one axis: `LOCK_X` or `LOCK_Y`. */
  lock?: number;
}

export const [LOCK_X, LOCK_Y, LOCKED] = [1, 2, 3];

/**
 * The tree as rigid items with a place and a convex shape. The items are the nodes, then the groups, and last the root.
 * Moving a group only moves its item; `place` passes that on to the nodes. So no step costs more with depth.
 */
export class Nest {
  readonly nodeCount: number;
  readonly root: number;
  /** By item, the group or root around it. */
  readonly outer: Int32Array;
  /** The groups and the root, each before those inside it. */
  readonly containers: number[];
  /** By item, the number of its nodes. */
  readonly mass: Float64Array;
  /** By item, the axes on which a pin holds any of its nodes. */
  readonly locks: Uint8Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** By item and direction, how far it reaches from its place. */
  readonly reach: Float64Array;
  /** By item, the greatest of those. */
  readonly radius: Float64Array;
  readonly #content: number[][];
  /** Where each group stood when it was measured. */
  readonly #homeX: Float64Array;
  readonly #homeY: Float64Array;

  constructor(private readonly params: NestParams) {
    const { parent, groupOf, isIdle, radius, halfWidth, halfHeight } = params;
    const nodeCount = (this.nodeCount = groupOf.length);
    const root = (this.root = nodeCount + parent.length);
    const column = (): Float64Array => new Float64Array(root + 1);
    [this.x, this.y, this.mass, this.radius] = [column(), column(), column(), column()];
    [this.#homeX, this.#homeY] = [column(), column()];
    this.locks = new Uint8Array(root + 1);
    this.reach = new Float64Array(DIRECTIONS * (root + 1));
    this.outer = new Int32Array(root).map((_, item) => {
      const group = item < nodeCount ? groupOf[item] : parent[item - nodeCount];
      return group < 0 ? root : nodeCount + group;
    });
    this.containers = [root, ...Array.from(parent, (_, group) => nodeCount + group)];
    this.#content = this.containers.map(() => []);
    for (let i = 0; i < nodeCount; i++) {
      this.mass[i] = 1 - isIdle[i];
      for (let k = 0; k < DIRECTIONS; k++) {
        const reach = radius[i] + halfWidth[i] * Math.abs(UX[k]) + halfHeight[i] * Math.abs(UY[k]);
        this.reach[DIRECTIONS * i + k] = reach;
        this.radius[i] = Math.max(this.radius[i], reach);
      }
    }
    for (let item = 0; item < root; item++) if (!isIdle[item]) this.itemsIn(this.outer[item]).push(item);
    for (const group of this.containers.toReversed()) {
      for (const item of this.itemsIn(group)) this.mass[group] += this.mass[item];
    }
  }

  /** A copy in which an anchor counts as a member, so that its links count in a draft. */
  sketch(): Nest {
    const sketch = new Nest({ ...this.params, isIdle: new Uint8Array(this.nodeCount) });
    sketch.x.set(this.x);
    sketch.y.set(this.y);
    return sketch;
  }

  /** What lies directly in a group or the root: nodes first, and then groups. */
  itemsIn(container: number): number[] {
    return this.#content[container - this.nodeCount];
  }

  holdsGroups(container: number): boolean {
    return this.itemsIn(container).at(-1)! >= this.nodeCount;
  }

  /** Takes the nodes' positions and pins. */
  read({ x, y, fx, fy }: Pick<Bodies, 'x' | 'y' | 'fx' | 'fy'>): void {
    const { locks, outer, mass } = this;
    this.x.set(x);
    this.y.set(y);
    locks.fill(this.params.lock ?? 0);
    for (let i = 0; i < x.length; i++) {
      locks[i] |= (Number.isNaN(fx[i]) ? 0 : LOCK_X) | (Number.isNaN(fy[i]) ? 0 : LOCK_Y);
      if (mass[i]) locks[outer[i]] |= locks[i];
    }
    for (let group = this.root - 1; group >= x.length; group--) locks[outer[group]] |= locks[group];
  }

  /** Moves an item, as far as pins allow. */
  move(item: number, dx: number, dy: number): void {
    if (!(this.locks[item] & LOCK_X)) this.x[item] += dx;
    if (!(this.locks[item] & LOCK_Y)) this.y[item] += dy;
  }

  /** Puts a group's item at the centroid of its content. */
  center(group: number): void {
    const { x, y, mass } = this;
    let sumX = 0;
    let sumY = 0;
    for (const item of this.itemsIn(group)) {
      sumX += x[item] * mass[item];
      sumY += y[item] * mass[item];
    }
    x[group] = this.#homeX[group] = sumX / mass[group];
    y[group] = this.#homeY[group] = sumY / mass[group];
  }

  /** Takes a group's content back to the centroid that `center` last found. Moves within a group must not propel it. */
  recoil(group: number): void {
    if (this.locks[group]) return;
    const [homeX, homeY] = [this.#homeX[group], this.#homeY[group]];
    this.center(group);
    for (const item of this.itemsIn(group)) this.move(item, homeX - this.x[group], homeY - this.y[group]);
  }

  /** Finds a group's place and shape from those of its content. */
  measure(group: number): void {
    const { x, y, reach } = this;
    const own = DIRECTIONS * group;
    this.center(group);
    reach.fill(-Infinity, own, own + DIRECTIONS);
    for (const item of this.itemsIn(group)) {
      const dx = x[item] - x[group];
      const dy = y[item] - y[group];
      for (let k = 0, at = DIRECTIONS * item; k < DIRECTIONS; k++) {
        const far = reach[at + k] + dx * UX[k] + dy * UY[k];
        if (far > reach[own + k]) reach[own + k] = far;
      }
    }
    let radius = 0;
    for (let k = 0; k < DIRECTIONS; k++) radius = Math.max(radius, (reach[own + k] += MARGIN[k]));
    this.radius[group] = radius;
  }

  /** Carries the content of each group along by as much as the group has moved since it was measured. */
  place(): void {
    const { x, y, outer, mass, nodeCount, root } = this;
    for (let group = nodeCount; group < root; group++) {
      const dx = x[group] - this.#homeX[group];
      const dy = y[group] - this.#homeY[group];
      if (dx || dy) for (const item of this.itemsIn(group)) this.move(item, dx, dy);
      [this.#homeX[group], this.#homeY[group]] = [x[group], y[group]];
    }
    for (let i = 0; i < nodeCount; i++) if (!mass[i]) this.move(i, x[outer[i]] - x[i], y[outer[i]] - y[i]);
  }
}
