// Where a curved or a straight link starts and ends.

import { MARGIN } from '../plan/board.js';
import { exitsOf, ontoOutline, startOf, type Exit } from '../plan/exits.js';
import { centerOf, holds, lengthOf, pointOn, type Pair } from '../plan/rects.js';
import type { Plan, Wish } from '../plan/types.js';

/** In CSS pixels: the price of a side that faces away from the other end, and of one that does not suit the flow. */
const [FACING_AWAY, WRONG_SIDE] = [60, 60];

/** A point that a curve passes. `heading` is its direction there, of length 1, where that is settled. */
export interface Knot {
  point: Pair;
  heading?: Pair;
}

export const ahead = ({ point, heading = [0, 0] }: Knot, length: number): Pair => [
  point[0] + heading[0] * length,
  point[1] + heading[1] * length,
];

/** Whether a link leaves its ends at their sides. Otherwise it runs from centre to centre. */
export function needsSides({ ends: [source, target] }: Wish): boolean {
  const [a, b] = [source.body, target.body];
  return !!(source.port || target.port || a.isGroup || b.isGroup) || holds(a.rect, b.rect) || holds(b.rect, a.rect);
}

/** The place of an exit on the outline, heading away from it. */
export function tipOf({ ends }: Wish, exit: Exit, end: number, place = exit.at): Knot {
  return {
    point: ontoOutline(ends[end].body, startOf(exit, place), exit.axis),
    heading: pointOn(exit.axis, exit.sign, 0),
  };
}

/** The pairs of exits that a link may take, the best first. */
export function rankExits(plan: Plan, wish: Wish): Exit[][] {
  const { unit, flow } = plan;
  const targets = exitsOf(plan, wish, 1);
  const pairs = exitsOf(plan, wish, 0).flatMap((from) => targets.map((to) => [from, to]));
  const costOf = (pair: Exit[]): number => {
    const stubs = pair.map((exit, end) =>
      pointOn(exit.axis, exit.edge + exit.sign * (wish.ends[end].run + MARGIN * unit), exit.at),
    );
    let cost = lengthOf(stubs[0], stubs[1]);
    pair.forEach(({ axis, sign, side }, end) => {
      if ((stubs[1 - end][axis] - stubs[end][axis]) * sign < -MARGIN * unit) cost += FACING_AWAY * unit;
      if (flow !== undefined && !wish.ends[end].port && side !== (flow + 2 * end) % 4) cost += WRONG_SIDE * unit;
    });
    return cost;
  };
  const costs = new Map(pairs.map((pair) => [pair, costOf(pair)]));
  return pairs.sort((a, b) => costs.get(a)! - costs.get(b)!);
}

/** Where a link that comes from `from` meets its port, or else the centre of its end. */
export function aimAt(plan: Plan, wish: Wish, end: number, from: Pair): Pair {
  const { body, port } = wish.ends[end];
  if (!port) return centerOf(body.rect);
  const tips = exitsOf(plan, wish, end).map((exit) => tipOf(wish, exit, end).point);
  return tips.reduce((a, b) => (lengthOf(b, from) < lengthOf(a, from) ? b : a));
}
