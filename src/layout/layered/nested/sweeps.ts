// Crossing reduction, rank by rank. A sweep that meets a box passes through it: it sorts the ports by which it enters,
// then the ranks inside, and then the ports by which it leaves.

import { sortInPlaces } from '../steps/initial-order.js';
import { confine, fillKeys } from './lanes/layers.js';
import type { Sheet } from './types.js';
import type { Wiring } from './wiring.js';

/** Sorts each layer by the mean place of its neighbours on the one before. Items with a `keptAt` stay in that order. */
export function sweep(wiring: Wiring, sheet: Sheet, downward: boolean, keptAt?: (item: number) => number): void {
  const { layers } = sheet;
  const sorted = (layer: number[], keyAt: (place: number) => number, hasLanes = false): number[] => {
    const [places, keys] = [[...layer.keys()], layer.map((_, place) => keyAt(place))];
    if (hasLanes) fillKeys(wiring.plan, layer, keys);
    sortInPlaces(places, (place) => keys[place]);
    const items = places.map((place) => layer[place]);
    if (keptAt) sortInPlaces(items, keptAt);
    wiring.work += 20 + 8 * layer.length;
    return hasLanes ? confine(wiring.plan, items, keptAt) : items;
  };
  for (let step = 1; step < layers.length; step++) {
    const rank = downward ? step : layers.length - 1 - step;
    const { wires, upper, lower } = wiring.strip(sheet, downward ? rank - 1 : rank);
    const [fixed, { first, slots }] = downward ? [upper, lower] : [lower, upper];
    const [sums, weights] = [0, 1].map(() => new Array<number>(first.at(-1)!).fill(0));
    wires.forEach((wire, i) => {
      sums[slots[i]] += wiring.weight[wire] * fixed.slots[i];
      weights[slots[i]] += wiring.weight[wire];
    });
    const meanOf = (from: number, to: number): number => {
      let [sum, weight] = [0, 0];
      for (let slot = from; slot < to; slot++) {
        sum += sums[slot];
        weight += weights[slot];
      }
      return sum / weight;
    };
    const layer = layers[rank];
    wiring.setLayer(
      sheet,
      rank,
      sorted(layer, (place) => meanOf(first[place], first[place + 1]), sheet.lanes.length > 0),
    );
    layer.forEach((item, place) => {
      if (!wiring.isOpen(item)) return;
      const inner = wiring.plan.inside(item);
      const entry = downward ? 0 : inner.layers.length - 1;
      const ports = sorted(inner.layers[entry], (port) => meanOf(first[place] + 1 + port, first[place] + 2 + port));
      wiring.setLayer(inner, entry, ports);
      sweep(wiring, inner, downward, keptAt);
    });
  }
}

/** Reverses every layer of a sheet and of the boxes on it. */
export function mirror(wiring: Wiring, sheet: Sheet): void {
  sheet.layers.forEach((layer, rank) => wiring.setLayer(sheet, rank, [...layer].reverse()));
  wiring.work += 4 * sheet.legs.length;
  for (const unit of sheet.units) if (wiring.isOpen(unit)) mirror(wiring, wiring.plan.inside(unit));
}
