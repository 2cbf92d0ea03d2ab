// Orders the slots of each level, and the lanes in each slot, so that few ribbons cross.

import { seededRandom } from '../../graph/random.js';
import { exactOrder, isSmall } from './exact-order.js';
import type { Lane, Levels, Slot } from './levels.js';

/** Fresh starts are made until this many lanes have been sorted, so small inputs get many and large ones few. */
const LANE_BUDGET = 60_000;
const MAX_STARTS = 200;
const MAX_SWEEPS = 12;

type Side = 'before' | 'after';

function rankLanes(row: Slot[]): void {
  let rank = 0;
  for (const { lanes } of row) for (const lane of lanes) lane.rank = rank++;
}

/** Counts the pairs that swap places from one level to the next, with a Fenwick tree. */
function countCrossings({ rows, routes }: Levels): number {
  const seen = new Uint32Array(routes.length + 1);
  let crossings = 0;
  for (const row of rows) {
    seen.fill(0);
    for (const { lanes } of row) {
      for (const { after } of lanes) {
        if (!after) continue;
        const place = routes.length - after.rank;
        for (let i = place; i > 0; i -= i & -i) crossings += seen[i];
        for (let i = place; i < seen.length; i += i & -i) seen[i]++;
      }
    }
  }
  return crossings;
}

/** Items whose key is NaN keep their places. */
function sortBy<Item>(items: Item[], keyOf: (item: Item) => number): void {
  if (items.length < 2) return;
  const keyed = items.map((item, place) => ({ item, place, key: keyOf(item) })).filter(({ key }) => !Number.isNaN(key));
  keyed.toSorted((a, b) => a.key - b.key).forEach(({ item }, i) => (items[keyed[i].place] = item));
}

function sortRow(row: Slot[], keyOf: (lane: Lane) => number): void {
  for (const { lanes } of row) sortBy(lanes, keyOf);
  sortBy(row, ({ lanes }) => {
    const keys = lanes.map(keyOf).filter((key) => !Number.isNaN(key));
    return keys.reduce((sum, key) => sum + key, 0) / keys.length;
  });
  rankLanes(row);
}

/** Sorts each level by the places of its ribbons in the level on `side`. */
function sweep(rows: Slot[][], side: Side): void {
  for (const row of side === 'before' ? rows : rows.toReversed()) sortRow(row, (lane) => lane[side]?.rank ?? NaN);
}

/** The barycentre heuristic. The first start is the order of the input, which wins a tie. Returns the crossings left. */
function sweepFromStarts(levels: Levels, maxStarts: number): number {
  const { rows, routes } = levels;
  const lanes = routes.flat();
  const starts = Math.min(maxStarts, Math.ceil(LANE_BUDGET / lanes.length));
  const random = seededRandom(1);
  let best = { crossings: Infinity, ranks: [] as number[] };

  for (let start = 0; start < starts && best.crossings; start++) {
    const keys = routes.map((_, trace) => (start ? random() : trace));
    for (const row of rows) sortRow(row, (lane) => keys[lane.trace]);
    let [least, fruitless] = [Infinity, 0];
    for (let pass = 0; pass < MAX_SWEEPS && fruitless < 2 && least; pass++) {
      if (pass) sweep(rows, (start + pass) % 2 ? 'before' : 'after');
      const crossings = countCrossings(levels);
      fruitless = crossings < least ? 0 : fruitless + 1;
      least = Math.min(least, crossings);
      if (crossings < best.crossings) best = { crossings, ranks: lanes.map(({ rank }) => rank) };
    }
  }
  best.ranks.forEach((rank, i) => (lanes[i].rank = rank));
  for (const row of rows) sortRow(row, ({ rank }) => rank);
  return best.crossings;
}

export function orderLevels(levels: Levels): void {
  const small = isSmall(levels);
  const crossings = sweepFromStarts(levels, small ? 1 : MAX_STARTS);
  if (!crossings || !small) return;
  exactOrder(levels, crossings)?.forEach((order, r) => sortRow(levels.rows[r], ({ trace }) => order.indexOf(trace)));
}
