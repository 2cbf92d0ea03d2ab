// Finds the items of one group that are too close, and parts them. Two nodes never are: that is left to the forces.

import { DIRECTIONS, DOWN, LEFT, opposite, RIGHT, UP, UX, UY } from './geometry.js';
import { LOCK_X, LOCK_Y, type Nest } from './nest.js';

/** The room that is aimed at between a group and its neighbours, in graph units. */
export const GAP = 11;
/** By this much, the room may fall short. The ticks end well within it, so that nothing is left to do after them. */
export const SLACK = 9;
/** Up to this many items, trying all pairs is faster than a grid. */
const FEW = 24;
/** In a pile, an item meets only this many others in one pass, so that a pass never costs the square of their number. */
const MAX_CONTACTS = 16;

/** By how much `b` would have to move in direction `k` to be clear of `a`. */
export function depthAlong({ x, y, reach }: Nest, a: number, b: number, k: number): number {
  const apart = (x[b] - x[a]) * UX[k] + (y[b] - y[a]) * UY[k];
  return reach[DIRECTIONS * a + k] + reach[DIRECTIONS * b + opposite(k)] + GAP - apart;
}

/** Whether two items lack more than `slack` of their room. */
export function collide(nest: Nest, a: number, b: number, slack: number): boolean {
  const { x, y, radius, nodeCount } = nest;
  const near = radius[a] + radius[b] + GAP;
  if ((a < nodeCount && b < nodeCount) || Math.abs(x[a] - x[b]) > near || Math.abs(y[a] - y[b]) > near) return false;
  for (let k = 0; k < DIRECTIONS; k++) if (!(depthAlong(nest, a, b, k) > slack)) return false;
  return true;
}

/** Parts two items by the shortest way, but for `short`. The lighter moves more. Returns false where pins forbid it. */
export function part(nest: Nest, a: number, b: number, short: number): boolean {
  const { locks, mass } = nest;
  const ease = (item: number, axis: number): number => (locks[item] & axis ? 0 : 1 / mass[item]);
  const easeX = ease(a, LOCK_X) + ease(b, LOCK_X);
  const easeY = ease(a, LOCK_Y) + ease(b, LOCK_Y);
  let best = -1;
  let least = Infinity;
  for (let turn = 0; turn < DIRECTIONS; turn++) {
    // Items on one spot must not all part in the same direction.
    const k = (turn + a + 3 * b) % DIRECTIONS;
    const free = easeX && easeY ? 1 : Math.abs(easeX ? UX[k] : easeY && UY[k]);
    const way = (depthAlong(nest, a, b, k) - short) / free;
    if (way < least) {
      best = k;
      least = way;
    }
  }
  if (best < 0) return false;
  const push = (depthAlong(nest, a, b, best) - short) / (easeX * UX[best] ** 2 + easeY * UY[best] ** 2);
  nest.move(a, (-push * UX[best]) / mass[a], (-push * UY[best]) / mass[a]);
  nest.move(b, (push * UX[best]) / mass[b], (push * UY[best]) / mass[b]);
  return true;
}

/** Files items in the cells that their boxes touch. The grid wraps around, so its size depends only on their number. */
export class Grid {
  readonly #cell: number;
  readonly #bits: number;
  readonly #head: Int32Array;
  /** For each entry: its item, and the next entry of its cell. */
  readonly #entries: number[] = [];
  readonly #buckets: number[] = [];

  constructor(
    private readonly nest: Nest,
    items: readonly number[],
  ) {
    const squares = items.reduce((total, item) => total + (2 * nest.radius[item] + GAP) ** 2, 0);
    this.#cell = Math.sqrt(squares / items.length);
    this.#bits = (34 - Math.clz32(items.length)) >> 1;
    this.#head = new Int32Array(1 << (2 * this.#bits)).fill(-1);
  }

  add(item: number): void {
    for (const bucket of this.#bucketsOf(item)) {
      this.#head[bucket] = this.#entries.push(item, this.#head[bucket]) - 2;
    }
  }

  /** Calls `meet` for each filed item that collides with this one, until that has returned true `limit` times. */
  search(item: number, slack: number, limit: number, meet: (a: number, b: number) => boolean): number {
    const entries = this.#entries;
    let count = 0;
    for (const bucket of this.#bucketsOf(item)) {
      for (let at = this.#head[bucket]; at >= 0; at = entries[at + 1]) {
        if (collide(this.nest, entries[at], item, slack) && meet(entries[at], item) && ++count === limit) return count;
      }
    }
    return count;
  }

  #bucketsOf(item: number): number[] {
    const { x, y, reach } = this.nest;
    const [cell, bits, buckets] = [this.#cell, this.#bits, this.#buckets];
    const mask = (1 << bits) - 1;
    const at = DIRECTIONS * item;
    const left = Math.floor((x[item] - reach[at + LEFT] - GAP / 2) / cell);
    const top = Math.floor((y[item] - reach[at + UP] - GAP / 2) / cell);
    const columns = Math.min(mask, Math.floor((x[item] + reach[at + RIGHT] + GAP / 2) / cell) - left);
    const rows = Math.min(mask, Math.floor((y[item] + reach[at + DOWN] + GAP / 2) / cell) - top);
    buckets.length = 0;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        buckets.push((((top + row) & mask) << bits) | ((left + column) & mask));
      }
    }
    return buckets;
  }
}

/**
 * Calls `meet` for the pairs of `items` that collide, some more than once, and returns whether it ever returned true.
 * Where `meet` moves items, it may miss pairs, so only a pass that finds none is proof.
 */
export function findContacts(
  nest: Nest,
  items: readonly number[],
  slack: number,
  meet: (a: number, b: number) => boolean,
): boolean {
  let found = false;
  if (items.length <= FEW) {
    for (let i = items.length - 1; items[i] >= nest.nodeCount; i--) {
      for (let j = 0; j < i; j++)
        if (collide(nest, items[i], items[j], slack) && meet(items[i], items[j])) found = true;
    }
    return found;
  }
  const grid = new Grid(nest, items);
  // The groups come last in the list, and only they are filed.
  for (let i = items.length - 1; i >= 0; i--) {
    if (grid.search(items[i], slack, MAX_CONTACTS, meet)) found = true;
    if (items[i] >= nest.nodeCount) grid.add(items[i]);
  }
  return found;
}
