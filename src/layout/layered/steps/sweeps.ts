// Crossing reduction, rank by rank: weighted median sweeps with transposition.

import { sortInPlaces } from './initial-order.js';
import type { LayerGraph, Segments } from './layer-graph.js';

const MAX_TRANSPOSE_ROUNDS = 6;
/** Beyond this many pairs of segments, sorting them is quicker than comparing each with each. */
const MAX_COMPARED_PAIRS = 4096;

export class Sweeper {
  readonly #key: Float64Array;
  readonly #places: Int32Array;

  /** Vertices that have a number in `kept` stay in that order among themselves. */
  constructor(
    private readonly graph: LayerGraph,
    private readonly kept?: Float64Array,
  ) {
    this.#key = new Float64Array(graph.count);
    this.#places = new Int32Array(graph.ranked.edges.length);
  }

  /** Sorts each layer by the one before it. With `swapsTies`, equally good pairs change places, to leave a plateau. */
  sweep(downward: boolean, swapsTies: boolean): void {
    const { graph, kept } = this;
    const { layers } = graph;
    const key = this.#key;
    const fixedSide = downward ? graph.above : graph.below;
    for (let step = 1; step < layers.length; step++) {
      const rank = downward ? step : layers.length - 1 - step;
      const layer = layers[rank];
      for (const vertex of layer) key[vertex] = this.#median(vertex, fixedSide);
      sortInPlaces(layer, (vertex) => key[vertex]);
      if (kept) sortInPlaces(layer, (vertex) => kept[vertex]);
      graph.renumber(rank);
    }
    const changed = new Uint8Array(layers.length).fill(1);
    for (let round = 0; round < MAX_TRANSPOSE_ROUNDS && changed.includes(1); round++) {
      layers.forEach((layer, rank) => {
        if (!changed[rank]) return;
        changed[rank] = 0;
        if (this.#transpose(layer, swapsTies && !kept)) changed.fill(1, Math.max(0, rank - 1), rank + 2);
      });
    }
  }

  /** Between two middle neighbours, it leans to the side on which the others lie closer together. NaN without any. */
  #median(vertex: number, { start, other }: Segments): number {
    const { place } = this.graph;
    const first = start[vertex];
    const count = start[vertex + 1] - first;
    if (count < 3) return count ? (place[other[first]] + place[other[first + count - 1]]) / 2 : NaN;
    const places = this.#places.subarray(0, count);
    for (let i = 0; i < count; i++) places[i] = place[other[first + i]];
    places.sort();
    const middle = count >> 1;
    if (count % 2) return places[middle];
    const left = places[middle - 1] - places[0];
    const right = places[count - 1] - places[middle];
    return (places[middle - 1] * right + places[middle] * left) / (left + right);
  }

  /** Swaps neighbours in a layer where that helps. Returns whether it removed any crossing. */
  #transpose(layer: number[], swapsTies: boolean): boolean {
    const { place, above, below } = this.graph;
    const { kept } = this;
    let improved = false;
    for (let i = 1; i < layer.length; i++) {
      const left = layer[i - 1];
      const right = layer[i];
      if (kept && kept[left] <= kept[right]) continue;
      const gainAbove = this.#gain(left, right, above);
      const gain = gainAbove + this.#gain(left, right, below);
      if (gain < 0 || (!gain && !(swapsTies && gainAbove))) continue;
      improved ||= gain > 0;
      layer[(place[right] = i - 1)] = right;
      layer[(place[left] = i)] = left;
    }
    return improved;
  }

  /** How many crossings on one side go when two neighbours swap. */
  #gain(left: number, right: number, segments: Segments): number {
    const { start, other, weight } = segments;
    const { place } = this.graph;
    const pairs = (start[left + 1] - start[left]) * (start[right + 1] - start[right]);
    if (pairs > MAX_COMPARED_PAIRS) return this.#gainOfHubs(left, right, segments);
    let gain = 0;
    for (let a = start[left]; a < start[left + 1]; a++) {
      for (let b = start[right]; b < start[right + 1]; b++) {
        gain += Math.sign(place[other[a]] - place[other[b]]) * weight[a] * weight[b];
      }
    }
    return gain;
  }

  #gainOfHubs(left: number, right: number, { start, other, weight }: Segments): number {
    const { place } = this.graph;
    const endsOf = (vertex: number): { at: number; weight: number }[] =>
      Array.from(other.subarray(start[vertex], start[vertex + 1]), (end, i) => ({
        at: place[end],
        weight: weight[start[vertex] + i],
      })).sort((a, b) => a.at - b.at);
    const [leftEnds, rightEnds] = [endsOf(left), endsOf(right)];
    // The weighted pairs in which the end of the first list lies further right.
    const crossings = (first: typeof leftEnds, second: typeof leftEnds): number => {
      let [total, passed, next] = [0, 0, 0];
      for (const end of first) {
        while (next < second.length && second[next].at < end.at) passed += second[next++].weight;
        total += end.weight * passed;
      }
      return total;
    };
    return crossings(leftEnds, rightEnds) - crossings(rightEnds, leftEnds);
  }
}
