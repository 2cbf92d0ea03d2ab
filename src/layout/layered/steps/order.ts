// Step 3: orders each rank so that few links cross. Effort is counted in steps and not in time, so the result is the
// same on every machine.

import { seededRandom, shuffled } from '../../../graph/random.js';
import { arrange, previousKeys, searchKeys, sortInPlaces } from './initial-order.js';
import { countVertices, LayerGraph } from './layer-graph.js';
import { within } from '../../../steps.js';
import { shiftedRanks } from './ranks.js';
import { LENGTH_COST, Reinserter } from './reinsertion.js';
import { Sweeper } from './sweeps.js';
import type { Diagram, Ordering, RankedGraph } from './types.js';
import type { Progress } from '../../../steps.js';

const MAX_STARTS = 24;
const MAX_SWEEPS = 12;
/** Sweeps, or passes of reinsertion, end after this many in a row without a gain. */
const PATIENCE = 2;
/** The steps that a sweep takes for each vertex. */
const SWEEP_WORK = 60;
const WORK_PER_YIELD = 300_000;
/** Reinsertion keeps every crossing in memory, and beyond this many it would reach only a few nodes. */
const MAX_REINSERTED_CROSSINGS = 2_000_000;
/** The previous order is given up when it costs more than this factor, plus this many crossings, over a fresh one. */
const [KEEP_FACTOR, KEEP_MARGIN] = [1.5, 6];

export interface Ordered {
  graph: RankedGraph;
  ordering: Ordering;
  /** The crossings, and the length that was added to avoid others. */
  cost: number;
}

export const lengthOf = ({ rank, edges }: RankedGraph): number =>
  edges.reduce((sum, { tail, head, links }) => sum + (rank[head] - rank[tail]) * links.length, 0);

/** Improves orders until its budget of steps is spent. */
export class Optimizer {
  #work = 0;

  constructor(
    private readonly budget: number,
    private readonly random: () => number,
    private readonly shortest: number,
  ) {}

  get spent(): number {
    return Math.min(1, this.#work / this.budget);
  }

  /** Starts from the present order of `layered`. Vertices with a number in `kept` stay in that order. */
  *improve(layered: LayerGraph, downward: boolean, kept?: Float64Array): Progress<Ordered> {
    const graph = { ...layered.ranked, rank: [...layered.ranked.rank] };
    const { ordering, crossings } = yield* this.#sweep(layered, downward, kept);
    let left = crossings;
    if (crossings && crossings < MAX_REINSERTED_CROSSINGS) {
      yield* this.#reinsert(graph, ordering, kept);
      left = new LayerGraph(graph, ordering).crossings();
    }
    return { graph, ordering, cost: left + LENGTH_COST * (lengthOf(graph) - this.shortest) };
  }

  *#sweep(
    graph: LayerGraph,
    downward: boolean,
    kept?: Float64Array,
  ): Progress<{ ordering: Ordering; crossings: number }> {
    const sweeper = new Sweeper(graph, kept);
    let best = { ordering: graph.ordering, crossings: graph.crossings() };
    for (let i = 0, idle = 0; i < MAX_SWEEPS && idle <= PATIENCE && best.crossings && (i < 4 || this.spent < 1); i++) {
      sweeper.sweep(i % 2 ? !downward : downward, i % 4 > 1);
      const crossings = graph.crossings();
      idle = crossings < 0.98 * best.crossings ? 0 : idle + 1;
      if (crossings < best.crossings) best = { ordering: graph.ordering, crossings };
      this.#work += SWEEP_WORK * graph.count;
      yield this.spent;
    }
    return best;
  }

  *#reinsert(graph: RankedGraph, ordering: Ordering, kept?: Float64Array): Progress<void> {
    const reinserter = new Reinserter(graph, ordering, this.random);
    for (let idle = 0; idle < PATIENCE; idle++) {
      for (const node of shuffled(graph.rank.length, this.random)) {
        if (reinserter.reinsert(node, !!kept && !Number.isNaN(kept[node])) > 0) idle = -1;
        if (reinserter.work < WORK_PER_YIELD) continue;
        this.#work += reinserter.work;
        reinserter.work = 0;
        if (this.spent === 1) return;
        yield this.spent;
      }
    }
    this.#work += reinserter.work;
  }
}

function* freshOrder(graph: RankedGraph, optimizer: Optimizer, random: () => number): Progress<Ordered> {
  const layered = new LayerGraph(graph);
  const shuffle = (vertices: number[]): void => {
    const copy = [...vertices];
    shuffled(copy.length, random).forEach((from, i) => (vertices[i] = copy[from]));
  };
  let best: Ordered | undefined;
  for (let start = 0; !best || (best.cost > 0 && start < MAX_STARTS && optimizer.spent < 1); start++) {
    const downward = start % 2 === 0;
    // The first two starts follow the order of the data, which often means something to its author.
    arrange(layered, searchKeys(layered, downward, start < 2 ? () => {} : shuffle));
    const result = yield* optimizer.improve(layered, downward);
    if (!best || result.cost < best.cost) best = result;
  }
  return best;
}

/** By vertex, the previous x of a node, or NaN. */
function keptKeys({ nodes }: Diagram, { count }: LayerGraph): Float64Array {
  return Float64Array.from({ length: count }, (_, vertex) => nodes[vertex]?.previousX ?? NaN);
}

/** The order of a tree that grows down, or else up: siblings keep their previous order, or that of the links. */
export function orderTree(diagram: Diagram, graph: RankedGraph, downward: boolean): Ordered {
  const layered = new LayerGraph(graph);
  const kept = keptKeys(diagram, layered);
  arrange(
    layered,
    searchKeys(layered, downward, (vertices) => sortInPlaces(vertices, (vertex) => kept[vertex])),
  );
  return { graph, ordering: layered.ordering, cost: 0 };
}

export function* orderRanks(diagram: Diagram, graph: RankedGraph, budget: number): Progress<Ordered> {
  const { edges, rank, isFixed } = graph;
  const random = seededRandom(diagram.seed);
  const shortest = lengthOf(graph);
  const keeps = 2 <= diagram.nodes.filter(({ previousX }) => !Number.isNaN(previousX)).length;
  const share = keeps ? 0.5 : 1;
  const optimizer = (): Optimizer =>
    new Optimizer(share * Math.min(budget, 20_000 * countVertices(graph)), random, shortest);
  if (!keeps) return yield* freshOrder(graph, optimizer(), random);

  const layered = new LayerGraph(isFixed ? graph : { edges, rank: shiftedRanks(diagram, edges, rank) });
  const kept = keptKeys(diagram, layered);
  arrange(layered, previousKeys(layered, kept));
  const stable = yield* within(optimizer().improve(layered, true, kept), 0, share);
  if (stable.cost <= KEEP_MARGIN) return stable;
  const fresh = yield* within(freshOrder(graph, optimizer(), random), share, 1);
  return stable.cost <= KEEP_FACTOR * fresh.cost + KEEP_MARGIN ? stable : fresh;
}
