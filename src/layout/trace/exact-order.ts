// The order with the fewest crossings, for a few traces. A level's order is a permutation of all traces, a crossing is
// a swap of two neighbours in it, and the best sequence of permutations is a shortest path.

import type { Levels, Slot } from './levels.js';

const MAX_TRACES = 8;
/** Permutations times levels. */
const MAX_STATES = 2_000_000;

/** A permutation holds three bits for each place. */
const traceAt = (permutation: number, place: number): number => (permutation >> (3 * place)) & 7;

interface Permutations {
  size: number;
  all: number[];
  /** For each permutation in turn, the index of the one that each swap leads to. */
  swaps: number[];
}

function listPermutations(size: number): Permutations {
  const all = [0o76543210 % 8 ** size];
  const indexes = new Map([[all[0], 0]]);
  const swaps: number[] = [];
  for (const permutation of all) {
    for (let place = 0; place < size - 1; place++) {
      const change = traceAt(permutation, place) ^ traceAt(permutation, place + 1);
      const swapped = permutation ^ ((change * 0o11) << (3 * place));
      if (!indexes.has(swapped)) indexes.set(swapped, all.push(swapped) - 1);
      swaps.push(indexes.get(swapped)!);
    }
  }
  return { size, all, swaps };
}

/** Rules out the permutations in which a slot's lanes are not side by side. */
function keepSlotsWhole(costs: Float32Array, row: Slot[], { size, all }: Permutations): void {
  const slotOf = new Int8Array(size).fill(-1);
  row.forEach(({ lanes }, i) => lanes.forEach(({ trace }) => (slotOf[trace] = i)));
  all.forEach((permutation, p) => {
    if (costs[p] === Infinity) return;
    let runs = 0;
    for (let place = 0, last = -1; place < size; place++) {
      const slot = slotOf[traceAt(permutation, place)];
      if (slot < 0 || slot === last) continue;
      last = slot;
      runs++;
    }
    if (runs > row.length) costs[p] = Infinity;
  });
}

/** Lowers `costs` to what swaps after `row` can reach below `limit`. Returns the permutation from which each was reached. */
function swapOnward(costs: Float32Array, row: Slot[], { size, all, swaps }: Permutations, limit: number): Uint16Array {
  const goesOn = new Uint8Array(size);
  for (const { lanes } of row) for (const { trace, after } of lanes) goesOn[trace] = after ? 1 : 0;
  const origins = new Uint16Array(all.length).map((_, p) => p);
  const byCost: number[][] = [];
  costs.forEach((cost, p) => cost < Infinity && (byCost[cost] ??= []).push(p));
  for (let cost = 0; cost < byCost.length; cost++) {
    for (const p of byCost[cost] ?? []) {
      for (let place = 0; place < size - 1 && costs[p] === cost; place++) {
        const next = swaps[p * (size - 1) + place];
        // A trace that has ended, or not yet begun, moves for free.
        const total = cost + (goesOn[traceAt(all[p], place)] & goesOn[traceAt(all[p], place + 1)]);
        if (total >= costs[next] || total >= limit) continue;
        costs[next] = total;
        origins[next] = origins[p];
        (byCost[total] ??= []).push(next);
      }
    }
  }
  return origins;
}

export function isSmall({ rows, routes }: Levels): boolean {
  return routes.length <= MAX_TRACES && routes.reduce((states, _, i) => states * (i + 1), rows.length) <= MAX_STATES;
}

/** For each level, the traces from one side to the other. Null when no order has fewer crossings than `limit`. */
export function exactOrder({ rows, routes }: Levels, limit: number): number[][] | null {
  const permutations = listPermutations(routes.length);
  const costs = new Float32Array(permutations.all.length);
  const origins = rows.map((row) => {
    keepSlotsWhole(costs, row, permutations);
    return swapOnward(costs, row, permutations, limit);
  });
  // No trace goes on after the last level, so by then every permutation is reached from a best one.
  let p = 0;
  if (costs[p] === Infinity) return null;
  const orders = origins.toReversed().map((origin) => {
    p = origin[p];
    return routes.map((_, place) => traceAt(permutations.all[p], place));
  });
  return orders.reverse();
}
