// Orders the lanes of a sheet among themselves, so that links pass through few of them. Later steps keep that order.

import { sortInPlaces } from '../../steps/initial-order.js';
import type { Search } from '../ranks.js';
import type { Lane, Sheet } from '../types.js';
import type { Wiring } from '../wiring.js';
import { pathsApart } from './layers.js';

const MAX_ROUNDS = 6;
/** How many places a lane may move at once. */
const REACH = 24;
/** What a lane between the ends of a link costs: if the link must pass through it, and if it can go round. */
const [THROUGH, AROUND] = [16, 1];

/** A leg from one lane to its sibling `other`, with the ranks of its ends. */
interface Tie {
  other: Lane;
  from: number;
  to: number;
  weight: number;
}

function findTies({ plan, weight }: Wiring, { legs, lanes }: Sheet): Map<Lane, Tie[]> {
  const ties = new Map(lanes.map((lane): [Lane, Tie[]] => [lane, []]));
  for (const leg of legs) {
    const [a, b] = pathsApart(plan, leg).map((path) => path.at(-1));
    if (!a || !b) continue;
    const [from, to] = plan.span(leg);
    ties.get(a)!.push({ other: b, from, to, weight: weight[leg.wire] });
    ties.get(b)!.push({ other: a, from, to, weight: weight[leg.wire] });
  }
  return ties;
}

/** Moves each of `movable` to its best place in `row`, until none gains. */
function sift(wiring: Wiring, row: Lane[], movable: Lane[], ties: Map<Lane, Tie[]>): void {
  const { rank } = wiring.plan;
  const place = new Map(row.map((lane, i) => [lane, i]));
  /** The change in the cost of a lane's ties when it steps over its neighbour. */
  const changeOf = (lane: Lane, over: Lane, step: number): number => {
    const [top, bottom] = [rank[over.tips[0]], rank[over.tips[1]]];
    let change = 0;
    for (const { other, from, to, weight } of ties.get(lane)!) {
      if (other === over || to < top || from > bottom) continue;
      const cost = weight * (top < from && to < bottom ? THROUGH : AROUND);
      change += step * (place.get(other)! - place.get(lane)!) > 0 ? -cost : cost;
    }
    wiring.work += 4 + ties.get(lane)!.length;
    return change;
  };
  const move = (lane: Lane, step: number): number => {
    const at = place.get(lane)!;
    const over = row[at + step];
    const change = changeOf(lane, over, step) + changeOf(over, lane, -step);
    [row[at], row[at + step]] = [over, lane];
    place.set(over, at).set(lane, at + step);
    return change;
  };
  for (let round = 0, hasGained = true; round < MAX_ROUNDS && hasGained; round++) {
    hasGained = false;
    for (const lane of movable) {
      const start = place.get(lane)!;
      let [cost, least, best] = [0, 0, start];
      const moveTo = (goal: number): void => {
        while (place.get(lane) !== goal) {
          cost += move(lane, Math.sign(goal - place.get(lane)!));
          if (cost < least) [least, best, hasGained] = [cost, place.get(lane)!, true];
        }
      };
      moveTo(Math.min(row.length - 1, start + REACH));
      moveTo(Math.max(0, start - REACH));
      moveTo(best);
    }
  }
}

/** Adds the tips and the walls to `layers`. It takes a sweep to bring the other items to the right side of them. */
export function addLanes(wiring: Wiring, sheet: Sheet, layers: number[][], { reorder, keptAt }: Search): void {
  const { rank } = wiring.plan;
  const ties = findTies(wiring, sheet);
  const keyOf = ({ box }: Lane): number => keptAt?.(box) ?? NaN;
  const addRow = (siblings: Lane[]): void => {
    const row = reorder([...siblings]);
    sortInPlaces(row, keyOf);
    const movable = row.filter((lane) => Number.isNaN(keyOf(lane)));
    if (row.length > 2) sift(wiring, row, movable, ties);
    for (const { tips, walls, children } of row) {
      const addWall = (wall: number): void => {
        for (let at = rank[tips[0]] + 1; at < rank[tips[1]]; at++) layers[at].push(wall);
      };
      for (const tip of tips) layers[rank[tip]].push(tip);
      addWall(walls[0]);
      addRow(children);
      addWall(walls[1]);
    }
  };
  addRow(sheet.lanes.filter(({ parent }) => !parent));
}
