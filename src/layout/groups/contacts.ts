// Finds the items of one group that are too close, and parts them. Two nodes never are: that is left to the forces.

import { resized } from '../../graph/resized.js';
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

const HALF = DIRECTIONS / 2;
/** Half of the directions, in the order that soonest finds one in which two items are apart. */
const AXES_FIRST = Uint8Array.of(0, 4, 2, 6, 1, 5, 3, 7);

/** By how much `b` would have to move in direction `k` to be clear of `a`. */
export function depthAlong({ x, y, reach }: Nest, a: number, b: number, k: number): number {
  const apart = (x[b] - x[a]) * UX[k] + (y[b] - y[a]) * UY[k];
  return reach[DIRECTIONS * a + k] + reach[DIRECTIONS * b + opposite(k)] + GAP - apart;
}

/** Whether two items lack more than `slack` of their room. This is the innermost loop. */
function collide({ x, y, reach }: Nest, a: number, b: number, slack: number): boolean {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  const ofA = DIRECTIONS * a;
  const ofB = DIRECTIONS * b;
  for (let i = 0; i < HALF; i++) {
    const k = AXES_FIRST[i];
    const apart = dx * UX[k] + dy * UY[k];
    if (!(reach[ofA + k] + reach[ofB + k + HALF] + GAP - apart > slack)) return false;
    if (!(reach[ofA + k + HALF] + reach[ofB + k] + GAP + apart > slack)) return false;
  }
  return true;
}

const easeOf = ({ locks, mass }: Nest, item: number, axis: number): number => (locks[item] & axis ? 0 : 1 / mass[item]);

/** Parts two items by the shortest way, but for `short`. The lighter moves more. Returns false where pins forbid it. */
export function part(nest: Nest, a: number, b: number, short: number): boolean {
  const { mass } = nest;
  const easeX = easeOf(nest, a, LOCK_X) + easeOf(nest, b, LOCK_X);
  const easeY = easeOf(nest, a, LOCK_Y) + easeOf(nest, b, LOCK_Y);
  let best = -1;
  let least = Infinity;
  for (let turn = 0; turn < DIRECTIONS; turn++) {
    // Items on one spot must not all part in the same direction.
    const k = (turn + a + 3 * b) & (DIRECTIONS - 1);
    const free = easeX && easeY ? 1 : Math.abs(easeX ? UX[k] : easeY && UY[k]);
    // No move along the free axis is worth the last of the gap on the other.
    if (!free && depthAlong(nest, a, b, k) <= SLACK) return false;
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
  #entries: Int32Array;
  #used = 0;
  /** The cells of the item in hand. */
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;

  constructor(
    private readonly nest: Nest,
    items: readonly number[],
  ) {
    let squares = 0;
    for (const item of items) squares += (2 * nest.radius[item] + GAP) ** 2;
    this.#cell = Math.sqrt(squares / items.length);
    this.#bits = (34 - Math.clz32(items.length)) >> 1;
    this.#head = new Int32Array(1 << (2 * this.#bits)).fill(-1);
    this.#entries = new Int32Array(8 * items.length);
  }

  add(item: number): void {
    this.#locate(item);
    for (let row = this.#top; row <= this.#bottom; row++) {
      for (let column = this.#left; column <= this.#right; column++) {
        const bucket = this.#bucketAt(column, row);
        if (this.#used === this.#entries.length) this.#entries = resized(this.#entries, 2 * this.#used);
        this.#entries[this.#used] = item;
        this.#entries[this.#used + 1] = this.#head[bucket];
        this.#head[bucket] = this.#used;
        this.#used += 2;
      }
    }
  }

  /** Calls `meet` for each filed item that collides with this one, until that has returned true `limit` times. */
  search(item: number, slack: number, limit: number, meet: (a: number, b: number) => boolean): number {
    const { nest } = this;
    const entries = this.#entries;
    let count = 0;
    this.#locate(item);
    for (let row = this.#top; row <= this.#bottom; row++) {
      for (let column = this.#left; column <= this.#right; column++) {
        for (let at = this.#head[this.#bucketAt(column, row)]; at >= 0; at = entries[at + 1]) {
          const other = entries[at];
          if (other < nest.nodeCount && item < nest.nodeCount) continue;
          if (collide(nest, other, item, slack) && meet(other, item) && ++count === limit) return count;
        }
      }
    }
    return count;
  }

  #bucketAt(column: number, row: number): number {
    const mask = (1 << this.#bits) - 1;
    return ((row & mask) << this.#bits) | (column & mask);
  }

  #locate(item: number): void {
    const { x, y, reach } = this.nest;
    const mask = (1 << this.#bits) - 1;
    const at = DIRECTIONS * item;
    const left = Math.floor((x[item] - reach[at + LEFT] - GAP / 2) / this.#cell);
    const top = Math.floor((y[item] - reach[at + UP] - GAP / 2) / this.#cell);
    const columns = Math.floor((x[item] + reach[at + RIGHT] + GAP / 2) / this.#cell) - left;
    const rows = Math.floor((y[item] + reach[at + DOWN] + GAP / 2) / this.#cell) - top;
    this.#left = left & mask;
    this.#top = top & mask;
    this.#right = this.#left + Math.min(mask, columns);
    this.#bottom = this.#top + Math.min(mask, rows);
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
