// The ranks that lanes span.

import type { Constraint } from '../../steps/network-simplex.js';
import type { Plan } from '../plan.js';
import type { Lane, Sheet } from '../types.js';

/** Keeps lanes short, with two more variables for each, from `first` on. A sheet's units are the first variables. */
export function laneConstraints({ laneOf }: Plan, { lanes, units }: Sheet, first: number): Constraint[] {
  const startOf = new Map(lanes.map((lane, i) => [lane, first + 2 * i]));
  const hold = (lane: Lane | undefined, from: number, to: number): Constraint[] =>
    lane
      ? [
          { tail: startOf.get(lane)!, head: from, length: 0, weight: 0 },
          { tail: to, head: startOf.get(lane)! + 1, length: 0, weight: 0 },
        ]
      : [];
  return [
    ...units.flatMap((unit, i) => hold(laneOf[unit], i, i)),
    ...[...startOf].flatMap(([{ parent }, start]) => [
      ...hold(parent, start, start + 1),
      { tail: start, head: start + 1, length: 0, weight: 1 },
    ]),
  ];
}

/** Inserts ranks for the tips of the lanes, between those of the units. Returns the new `last` rank before the ports. */
export function rankTips({ rank, laneOf, legsAt }: Plan, { lanes, units, flat }: Sheet, last: number): number {
  const isRanked = (unit: number): boolean => !!flat || legsAt[unit].length > 0;
  const spans = new Map(lanes.map((lane) => [lane, [last, 1]]));
  const extend = (lane: Lane | undefined, from: number, to: number): void => {
    const span = lane && spans.get(lane)!;
    if (span) [span[0], span[1]] = [Math.min(span[0], from), Math.max(span[1], to)];
  };
  for (const unit of units) if (isRanked(unit)) extend(laneOf[unit], rank[unit], rank[unit]);
  // By rank, how many ranks of tips come before it and after it.
  const extra = [0, 1].map(() => new Int32Array(last + 1));
  const distances = new Map<Lane, number[]>();
  for (const lane of [...lanes].reverse()) {
    const span = spans.get(lane)!;
    extend(lane.parent, span[0], span[1]);
    const ofEnd = (at: number, end: number): number => {
      const level = lane.children.filter((child) => spans.get(child)![end] === at);
      const distance = 1 + level.reduce((most, child) => Math.max(most, distances.get(child)![end]), 0);
      extra[end][at] = Math.max(extra[end][at], distance);
      return distance;
    };
    distances.set(lane, span.map(ofEnd));
  }
  const moved = [0];
  for (let at = 1; at <= last; at++) moved[at] = moved[at - 1] + extra[1][at - 1] + extra[0][at] + 1;
  // The block of a lane's other members has no links, and stands at its start.
  for (const unit of units) rank[unit] = moved[isRanked(unit) ? rank[unit] : spans.get(laneOf[unit]!)![0]];
  for (const [lane, span] of spans) {
    lane.tips.forEach((tip, end) => (rank[tip] = moved[span[end]] + (end ? 1 : -1) * distances.get(lane)![end]));
  }
  return moved[last] + extra[1][last];
}

/** How many items the walls of a sheet's lanes take. */
export const countWalls = ({ rank }: Plan, { lanes }: Sheet): number =>
  lanes.reduce((sum, { tips }) => sum + 2 * (rank[tips[1]] - rank[tips[0]]), 0);
