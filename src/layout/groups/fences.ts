import { depthAlong, GAP, SLACK } from './contacts.js';
import { DIRECTIONS, LABEL_ROOM, MARGIN, opposite, UX, UY } from './geometry.js';
import type { Nest } from './nest.js';

/** Pins that leave two items less room than they need by more than this put their hulls on top of each other. */
const HOPELESS = GAP + LABEL_ROOM;
/** In graph units. A fence that would move less stays. */
const STEP = 0.5;

/**
 * Parts items that both hold pins, and so cannot move as a whole. A straight fence goes between their pins, and what is
 * free in each moves to its own side.
 */
export class Fences {
  /** By group and direction, how far its content may reach from the origin. */
  readonly #limits = new Map<number, Float64Array>();
  /** By group and direction, how far it would reach from the origin if it held only its pinned nodes. */
  readonly #cores = new Map<number, Float64Array>();

  constructor(private readonly nest: Nest) {}

  /** Whether the pins leave room for a fence between two items. */
  canPart(a: number, b: number): boolean {
    return this.#directionBetween(a, b) >= 0;
  }

  /** Puts a fence between two items. Returns whether that asks for anything new. */
  add(a: number, b: number): boolean {
    const k = this.#directionBetween(a, b);
    if (k < 0) return false;
    const back = opposite(k);
    const [first, last] = [this.#core(a, k) + GAP / 2, -this.#core(b, back) - GAP / 2];
    const middle = (this.#edge(a, k) - this.#edge(b, back)) / 2;
    const line = first > last ? (first + last) / 2 : Math.max(first, Math.min(last, middle));
    const isNew = this.#limit(a, k, line - GAP / 2);
    return this.#limit(b, back, -line - GAP / 2) || isNew;
  }

  /** Moves all that is free in a group away from its fences together, so that it keeps its shape where there is room. */
  retreat(group: number): void {
    const { nest } = this;
    const free = nest.itemsIn(group).filter((item) => !nest.locks[item]);
    this.#limits.get(group)?.forEach((limit, k) => {
      const excess = free.reduce((most, item) => Math.max(most, this.#edge(item, k) - limit), 0);
      if (excess) for (const item of free) nest.move(item, -excess * UX[k], -excess * UY[k]);
    });
  }

  /** Moves an item of `group` back behind that group's fences. Returns whether it was well beyond one. */
  confine(group: number, item: number): boolean {
    const limits = this.#limits.get(group);
    let moved = false;
    for (let k = 0; limits && k < DIRECTIONS; k++) {
      const excess = this.#edge(item, k) - limits[k];
      if (excess > 0) this.nest.move(item, -excess * UX[k], -excess * UY[k]);
      moved ||= excess > SLACK / 4 && !this.nest.locks[item];
    }
    return moved;
  }

  allows(group: number, item: number): boolean {
    return this.#limits.get(group)?.every((limit, k) => this.#edge(item, k) <= limit) ?? true;
  }

  /** An inner group that is pinned cannot step back either, so the fence holds for its content too. */
  #limit(first: number, k: number, line: number): boolean {
    const { nest } = this;
    const queue = [[first, line]];
    let isNew = false;
    for (const [group, outside] of queue) {
      if (group < nest.nodeCount) continue;
      const limits = this.#limits.get(group) ?? new Float64Array(DIRECTIONS).fill(Infinity);
      const inside = Math.max(outside, this.#core(group, k)) - MARGIN[k];
      if (inside > limits[k] - STEP) continue;
      limits[k] = inside;
      this.#limits.set(group, limits);
      isNew = true;
      for (const item of nest.itemsIn(group)) if (nest.locks[item]) queue.push([item, inside]);
    }
    return isNew;
  }

  /** Of the directions in which the pins are apart, that in which the least must move. −1 if there is none. */
  #directionBetween(a: number, b: number): number {
    let [best, least] = [-1, Infinity];
    for (let k = 0; k < DIRECTIONS; k++) {
      const lack = this.#core(a, k) + this.#core(b, opposite(k)) + GAP;
      const cost = depthAlong(this.nest, a, b, k) + 1e6 * Math.max(0, lack);
      if (lack < HOPELESS && cost < least) [best, least] = [k, cost];
    }
    return best;
  }

  #edge(item: number, k: number): number {
    const { x, y, reach } = this.nest;
    return x[item] * UX[k] + y[item] * UY[k] + reach[DIRECTIONS * item + k];
  }

  #core(item: number, k: number): number {
    const { nest } = this;
    if (item < nest.nodeCount) return this.#edge(item, k);
    if (!this.#cores.has(item)) {
      const pinned = nest.itemsIn(item).filter((inner) => nest.locks[inner]);
      const farthest = (at: number): number =>
        pinned.reduce((most, inner) => Math.max(most, this.#core(inner, at)), -Infinity);
      this.#cores.set(
        item,
        MARGIN.map((margin, at) => margin + farthest(at)),
      );
    }
    return this.#cores.get(item)![k];
  }
}
