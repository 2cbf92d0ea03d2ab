// Crossing reduction, rank by rank: weighted median sweeps with transposition.

import { groupKeys, sortInPlaces } from './initial-order.js';
import type { LayerGraph, Segments } from './layer-graph.js';

const MAX_TRANSPOSE_ROUNDS = 6;
/** Beyond this many pairs of segments, sorting them is quicker than comparing each with each. */
const MAX_COMPARED_PAIRS = 4096;

/** A vertex outside all groups, or a group's vertices on one rank from wall to wall. */
interface Unit {
  vertices: number[];
  key: number;
}

export class Sweeper {
  readonly #key: Float64Array;
  readonly #places: Int32Array;
  readonly #hasGroups: boolean;
  readonly #keptGroups?: number[];

  /** Vertices that have a number in `kept` stay in that order among themselves. */
  constructor(
    private readonly graph: LayerGraph,
    private readonly kept?: Float64Array,
  ) {
    this.#key = new Float64Array(graph.count);
    this.#places = new Int32Array(graph.ranked.edges.length);
    this.#hasGroups = graph.ranked.wall.includes(1);
    this.#keptGroups = kept && groupKeys(graph, kept);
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
      if (this.#hasGroups) layers[rank] = this.#sortWithGroups(layer);
      else this.#sort(layer);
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

  #sort(vertices: number[]): void {
    const [key, kept] = [this.#key, this.kept];
    sortInPlaces(vertices, (vertex) => key[vertex]);
    if (kept) sortInPlaces(vertices, (vertex) => kept[vertex]);
  }

  #sortWithGroups(layer: number[]): number[] {
    const { group, wall } = this.graph;
    const [key, kept] = [this.#key, this.kept];
    const units: Unit[] = [];
    for (let i = 0; i < layer.length; i++) {
      const first = layer[i];
      if (!wall[first]) {
        units.push({ vertices: [first], key: key[first] });
        continue;
      }
      const inner: number[] = [];
      while (!wall[layer[++i]]) inner.push(layer[i]);
      this.#sort(inner);
      const vertices = [first, ...inner, layer[i]];
      const keys = vertices.map((vertex) => key[vertex]).filter((value) => value >= 0);
      units.push({ vertices, key: keys.reduce((a, b) => a + b, 0) / keys.length });
    }
    sortInPlaces(units, (unit) => unit.key);
    if (kept)
      sortInPlaces(units, ({ vertices: [first] }) => (wall[first] ? this.#keptGroups![group[first]] : kept[first]));
    // Groups that continue from the fixed layer must not change sides, or their boxes would overlap.
    sortInPlaces(units, ({ vertices: [first] }) => (wall[first] ? key[first] : NaN));
    return units.flatMap(({ vertices }) => vertices);
  }

  /** Swaps neighbours in a layer where that helps. Returns whether it removed any crossing. */
  #transpose(layer: number[], swapsTies: boolean): boolean {
    const { place, wall, above, below } = this.graph;
    const { kept } = this;
    let improved = false;
    for (let i = 1; i < layer.length; i++) {
      const left = layer[i - 1];
      const right = layer[i];
      if (wall[left] || wall[right] || (kept && kept[left] <= kept[right])) continue;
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
