// Orders the ranks again where links meet their nodes at ports, whose order on a node is fixed.

import { seededRandom, shuffled } from '../../../graph/random.js';
import type { Progress } from '../../../steps.js';
import { sortInPlaces } from '../steps/initial-order.js';
import type { LayerGraph } from '../steps/layer-graph.js';

const MAX_STARTS = 30;
const SWEEPS = 6;
/** In pairs of segments that are compared. */
const MAX_WORK = 30_000_000;

/** A segment as seen from one end: the vertex at the other, and the ports at both, as shares of a place. */
interface Arm {
  other: number;
  near: number;
  far: number;
}

class PortSweeper {
  work = 0;
  /** By side, above and below, and by vertex. */
  readonly #arms: Arm[][][];

  constructor(
    private readonly graph: LayerGraph,
    ports: number[][],
    private readonly kept?: Float64Array,
  ) {
    const arms = (this.#arms = [0, 1].map(() => Array.from({ length: graph.count }, (): Arm[] => [])));
    const scale = 1 + 2.5 * ports.flat().reduce((most, port) => Math.max(most, Math.abs(port)), 0);
    ports.forEach(([tail, head], edge) => {
      const chain = graph.chain(edge);
      for (let i = 1; i < chain.length; i++) {
        const [upper, lower] = [i === 1 ? tail / scale : 0, i === chain.length - 1 ? head / scale : 0];
        arms[0][chain[i]].push({ other: chain[i - 1], near: lower, far: upper });
        arms[1][chain[i - 1]].push({ other: chain[i], near: upper, far: lower });
      }
    });
  }

  crossings(): number {
    const { layers, place } = this.graph;
    let total = 0;
    for (const layer of layers) {
      const ends = layer
        .flatMap((vertex) => this.#arms[1][vertex].map((arm) => [place[vertex] + arm.near, this.#farEnd(arm)]))
        .sort((a, b) => a[0] - b[0] || a[1] - b[1])
        .map(([, end]) => end);
      // An insertion sort, which takes a step for each crossing.
      for (let i = 1; i < ends.length; i++) {
        for (let at = i; at && ends[at - 1] > ends[at]; at--, total++)
          [ends[at - 1], ends[at]] = [ends[at], ends[at - 1]];
      }
    }
    this.work += total + 20 * this.graph.count;
    return total;
  }

  /** Sorts each layer by the mean of its neighbours on the one before. */
  sweep(downward: boolean): void {
    const { graph } = this;
    const arms = this.#arms[+!downward];
    const meanOf = (vertex: number): number =>
      arms[vertex].reduce((sum, arm) => sum + this.#farEnd(arm), 0) / arms[vertex].length;
    for (const rank of downward ? graph.layers.keys() : [...graph.layers.keys()].reverse()) this.sort(rank, meanOf);
  }

  sort(rank: number, keyOf: (vertex: number) => number): void {
    const { graph, kept } = this;
    sortInPlaces(graph.layers[rank], keyOf);
    if (kept) sortInPlaces(graph.layers[rank], (vertex) => kept[vertex]);
    graph.renumber(rank);
  }

  /** Moves each vertex to the best place in its layer, until none gains. */
  sift(): void {
    const { graph, kept } = this;
    for (let hasGained = true; hasGained;) {
      hasGained = false;
      graph.layers.forEach((layer, rank) => {
        for (const vertex of [...layer]) {
          if (this.work > MAX_WORK) return;
          const from = graph.place[vertex];
          let [most, best] = [0, from];
          for (const step of [-1, 1]) {
            for (let at = from + step, gain = 0; at >= 0 && at < layer.length; at += step) {
              if (kept && !Number.isNaN(kept[vertex] + kept[layer[at]])) break;
              gain += step * this.#gain(vertex, layer[at]);
              if (gain > most) [most, best, hasGained] = [gain, at, true];
            }
          }
          layer.splice(best, 0, ...layer.splice(from, 1));
          graph.renumber(rank);
        }
      });
    }
  }

  #farEnd({ other, far }: Arm): number {
    return this.graph.place[other] + far;
  }

  /** How many crossings go when `left` steps over its neighbour `right`. */
  #gain(left: number, right: number): number {
    let gain = 0;
    for (const arms of this.#arms) {
      for (const a of arms[left]) for (const b of arms[right]) gain += Math.sign(this.#farEnd(a) - this.#farEnd(b));
      this.work += 2 + arms[left].length * arms[right].length;
    }
    return gain;
  }
}

/**
 * Improves the order of `graph`. `ports` has, by edge, the offsets at its tail and at its head. Vertices with a number
 * in `kept` stay in that order.
 */
export function* orderByPorts(graph: LayerGraph, ports: number[][], seed: number, kept?: Float64Array): Progress {
  const [sweeper, random, first] = [new PortSweeper(graph, ports, kept), seededRandom(seed), graph.ordering];
  let best = { ordering: first, crossings: sweeper.crossings() };
  const isWorthGoingOn = (): boolean => best.crossings > 0 && sweeper.work < MAX_WORK;
  for (let start = 0; start < MAX_STARTS && isWorthGoingOn(); start++) {
    graph.ordering = first;
    // Without its ports, the mirror image is as good as the given order.
    graph.layers.forEach((layer, rank) => {
      const keys = start > 3 ? shuffled(layer.length, random) : layer.map((_, i) => (start % 2 ? -i : i));
      sweeper.sort(rank, (vertex) => keys[graph.place[vertex]]);
    });
    for (let i = 0; i < SWEEPS && isWorthGoingOn(); i++) {
      if (i) sweeper.sweep((i + (start >> 1)) % 2 === 1);
      sweeper.sift();
      const crossings = sweeper.crossings();
      if (crossings < best.crossings) best = { ordering: graph.ordering, crossings };
      yield Math.min(1, sweeper.work / MAX_WORK);
    }
  }
  graph.ordering = best.ordering;
}
