// Places things on a line: in an order that suits their wishes, each within its room, and apart from its neighbours.

import { clamp } from '../../graph/math.js';
import { EPSILON } from '../plan/rects.js';
import type { Room } from './room.js';

export interface Item extends Room {
  goal: number;
  gap: number;
  /** Whether it stays at its goal where the others can give way. */
  isFirm: boolean;
}

/** Where room is short, gaps and pads shrink by this factor, up to so many times. */
const [SHRINK, MAX_SHRINKS] = [0.8, 18];

/** Each firm item takes a pass over its bundle. */
const MAX_FIRM = 6;

/** An order that keeps as many of the wishes as the rooms allow. `before` lists, by item, those that should precede it. */
function wishedOrder(items: Item[], before: number[][]): number[] {
  const order: number[] = [];
  const seen = items.map(() => false);
  const visit = (i: number, cap: number): void => {
    seen[i] = true;
    for (const other of before[i]) {
      const { min, max, gap } = items[other];
      if (!seen[other] && min + gap / 4 < cap) visit(other, Math.min(cap, max));
    }
    order.push(i);
  };
  const byMax = [...items.keys()].sort((a, b) => items[a].max - items[b].max || items[a].goal - items[b].goal);
  for (const i of byMax) if (!seen[i]) visit(i, items[i].max);
  return order;
}

class Solver {
  readonly #low: number[];
  readonly #high: number[];
  readonly #gaps: number[] = [];
  /** By item, the share of its gap and pads that it gets. */
  readonly share: number[];

  /** `before` lists, by item, some of those that come earlier in `order`. */
  constructor(
    private readonly items: Item[],
    private readonly order: number[],
    private readonly before: number[][],
  ) {
    [this.#low, this.#high, this.share] = [0, 1, 2].map(() => items.map(() => 0));
  }

  /** Shrinks the gaps along each chain that does not fit between its walls. */
  fit(): void {
    const { share } = this;
    share.fill(1);
    let tight = this.order;
    for (let round = 0; tight.length && round <= MAX_SHRINKS; round++) {
      this.#findLimits();
      tight = tight.filter((i) => this.#low[i] > this.#high[i] + EPSILON);
      for (const i of tight) share[i] *= round < MAX_SHRINKS ? SHRINK : 0;
    }
  }

  /** Halfway between pushing all up from their goals and pushing all down, which spreads a bundle evenly. */
  solve(isFinal?: boolean): number[] {
    this.#findLimits();
    for (const i of isFinal ? this.order.filter((i) => this.items[i].isFirm).slice(0, MAX_FIRM) : []) {
      this.#low[i] = this.#high[i] = clamp(this.items[i].goal, this.#low[i], this.#high[i]);
      this.#push(this.#low, this.#high);
    }
    const up = this.items.map(({ goal }, i) => clamp(goal, this.#low[i], this.#high[i]));
    const down = up.slice();
    this.#push(up, down);
    return up.map((value, i) => clamp((value + down[i]) / 2, this.items[i].min, this.items[i].max));
  }

  #findLimits(): void {
    this.items.forEach(({ min, max, padMin, padMax }, i) => {
      this.#low[i] = min + padMin * this.share[i];
      this.#high[i] = max - padMax * this.share[i];
    });
    this.#push(this.#low, this.#high);
  }

  #push(up: number[], down: number[]): void {
    const { items, order, before, share } = this;
    const gaps = this.#gaps;
    let edge = 0;
    for (const i of order) {
      for (const other of before[i]) {
        const gap = Math.max(items[i].gap, items[other].gap) * Math.min(share[i], share[other]);
        up[i] = Math.max(up[i], up[other] + (gaps[edge++] = gap));
      }
    }
    for (let k = order.length - 1; k >= 0; k--) {
      const i = order[k];
      const others = before[i];
      for (let j = others.length - 1; j >= 0; j--) down[others[j]] = Math.min(down[others[j]], down[i] - gaps[--edge]);
    }
  }
}

function ranksOf(order: number[]): number[] {
  const ranks = order.slice();
  order.forEach((item, rank) => (ranks[item] = rank));
  return ranks;
}

/** By item, `neighbors` lists those that it must keep apart from, and `before` those of them that should precede it. */
export function separate(items: Item[], neighbors: number[][], before: number[][]): number[] {
  const earlier = (lists: number[][], order: number[]): number[][] => {
    const ranks = ranksOf(order);
    return lists.map((list, i) => list.filter((other) => ranks[other] < ranks[i]));
  };
  // Places with no gaps keep the wishes, and tell the order of those neighbours that have none.
  const wished = wishedOrder(items, before);
  const rough = new Solver(items, wished, earlier(before, wished)).solve();
  const ranks = ranksOf(wished);
  const order = wished.toSorted((a, b) => rough[a] - rough[b] || ranks[a] - ranks[b]);
  const solver = new Solver(items, order, earlier(neighbors, order));
  solver.fit();
  return solver.solve(true);
}
