// Crossing reduction by node reinsertion: takes out a node with all of its edges, and puts it back at the rank and place
// from which they cross the fewest others. Sweeps move one vertex at a time, and so cannot carry a long edge past a node.

import { Channel } from './channel.js';
import { weightOf } from './layer-graph.js';
import { freeRanks, incidentEdges } from './ranks.js';
import type { Ordering, RankedGraph } from './types.js';

/** What it costs to make a link one rank longer, in crossings. */
export const LENGTH_COST = 0.3;
/** How many ranks a node may move at once. */
const RANK_REACH = 2;
/** One move cannot be cut into slices, and keeps its searches in memory. A node that would take more steps stays. */
const MAX_MOVE_WORK = 20_000_000;

/** The search for one edge's course, from its far end towards the node. */
interface Search {
  edge: number;
  far: number;
  /** 1 when it runs down from the far end, and −1 when it runs up. */
  step: number;
  /** For each rank after the far end's, the cost of reaching each gap. */
  costs: number[][];
}

function compareLists(a: number[], b: number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

function insertSorted(list: number[], value: number): void {
  let at = list.push(value) - 1;
  for (; at > 0 && list[at - 1] > value; at--) list[at] = list[at - 1];
  list[at] = value;
}

/** Changes `graph.rank` and `layers` in place. */
export class Reinserter {
  /** The steps taken so far. */
  work = 0;
  readonly #incident: number[][];
  readonly #weight: Int32Array;
  /** As `#weight`, but 0 for the edges that are taken out. */
  readonly #present: Int32Array;
  /** Scratch space: by item, its place in one layer. */
  readonly #place: Int32Array;
  /** By the rank above them. Made on first use. */
  readonly #channels: (Channel | undefined)[] = [];

  constructor(
    private readonly graph: RankedGraph,
    private readonly layers: Ordering,
    private readonly random: () => number,
  ) {
    this.#incident = incidentEdges(graph.rank.length, graph.edges);
    this.#weight = Int32Array.from(graph.edges, weightOf);
    this.#present = this.#weight.slice();
    this.#place = new Int32Array(graph.rank.length + graph.edges.length);
  }

  /** Returns by how much the cost fell. A node that `stays` only has its edges rerouted. */
  reinsert(node: number, stays: boolean): number {
    const incident = this.#incident[node];
    for (const edge of incident) this.#present[edge] = 0;
    const crossings = this.#crossingsOf(node);
    const gain = crossings && this.#isAffordable(node) ? this.#move(node, stays, crossings) : 0;
    for (const edge of incident) this.#present[edge] = this.#weight[edge];
    return gain;
  }

  /** The first and the last rank that a node's edges touch. */
  #span(node: number): [number, number] {
    const { rank, edges } = this.graph;
    let [top, bottom] = [rank[node], rank[node]];
    for (const edge of this.#incident[node]) {
      top = Math.min(top, rank[edges[edge].tail]);
      bottom = Math.max(bottom, rank[edges[edge].head]);
    }
    return [top, bottom];
  }

  /** Each edge of a node is searched through every channel that it passes. */
  #isAffordable(node: number): boolean {
    const { rank, edges } = this.graph;
    let work = 0;
    for (const edge of this.#incident[node]) {
      const { tail, head } = edges[edge];
      for (let at = rank[tail]; at < rank[head]; at++) work += this.#channel(at).size;
      if (work <= MAX_MOVE_WORK) continue;
      this.work += this.#channel(rank[tail]).size;
      return false;
    }
    return true;
  }

  #crossingsOf(node: number): number {
    const [top, bottom] = this.#span(node);
    let total = 0;
    for (let at = top; at < bottom; at++) total += this.#channel(at).crossingsOfAbsent(this.#weight, this.#present);
    return total;
  }

  #move(node: number, stays: boolean, crossings: number): number {
    const { rank, edges } = this.graph;
    const incident = this.#incident[node];
    const reach = stays || this.graph.isFixed ? 0 : RANK_REACH;
    const free = freeRanks(node, incident, edges, rank);
    const first = Math.max(free[0], rank[node] - reach);
    const last = Math.min(free[1], rank[node] + reach, this.layers.length - 1);
    const searches = incident.map((edge) => this.#search(edge, node, first, last));
    const best = { cost: Infinity, rank: 0, gap: 0, ties: 0 };
    for (let at = first; at <= last; at++) {
      const total = new Array<number>(this.layers[at].length + 1).fill(0);
      let growth = 0;
      for (const { edge, far, step, costs } of searches) {
        const own = costs[(at - rank[far]) * step - 1];
        const weight = this.#weight[edge];
        for (let gap = 0; gap < own.length; gap++) total[gap] += weight * own[gap];
        growth += weight * step * (at - rank[node]);
      }
      const only = stays ? this.layers[at].indexOf(node) : -1;
      for (let gap = 0; gap < total.length; gap++) {
        const cost = total[gap] + LENGTH_COST * growth;
        if (cost > best.cost || (stays && gap !== only)) continue;
        best.ties = cost < best.cost ? 1 : best.ties + 1;
        best.cost = cost;
        // A random choice among equally good places lets later moves leave a plateau.
        if (this.random() * best.ties < 1) [best.rank, best.gap] = [at, gap];
      }
    }
    const offset = best.rank === rank[node] ? best.gap - this.layers[best.rank].indexOf(node) : -1;
    if (best.cost > crossings || (best.cost === crossings && (offset === 0 || offset === 1))) return 0;
    this.#insert(node, best.rank, best.gap, searches);
    return crossings - best.cost;
  }

  #search(edge: number, node: number, first: number, last: number): Search {
    const { rank, edges } = this.graph;
    const { tail, head } = edges[edge];
    const downward = head === node;
    const [far, step, end] = downward ? [tail, 1, last] : [head, -1, first];
    const costs: number[][] = [];
    for (let at = rank[far]; at !== end; at += step) {
      const channel = this.#channel(downward ? at : at - 1);
      const before = costs.at(-1);
      const next = before
        ? channel.costsFromGaps(before, downward, this.#present)
        : channel.costsFromItem(this.layers[at].indexOf(far), downward, this.#present);
      costs.push(next);
      this.work += channel.size;
    }
    return { edge, far, step, costs };
  }

  /** The gaps that an edge takes, from the node outward, and last the place of its far end. */
  #trace({ far, step, costs }: Search, nodeRank: number, nodeGap: number): number[] {
    const farRank = this.graph.rank[far];
    const gaps: number[] = [];
    for (let at = nodeRank - step, gap = nodeGap; at !== farRank; at -= step) {
      const channel = this.#channel(step > 0 ? at : at - 1);
      gaps.push((gap = channel.bestOrigin(costs[(at - farRank) * step - 1], gap, step > 0, this.#present)));
    }
    gaps.push(this.layers[farRank].indexOf(far));
    return gaps;
  }

  #insert(node: number, nodeRank: number, nodeGap: number, searches: Search[]): void {
    const { rank } = this.graph;
    const nodeCount = rank.length;
    // In this order, edges that share a gap do not cross each other.
    const courses = searches
      .map((search) => ({ search, gaps: this.#trace(search, nodeRank, nodeGap) }))
      .sort((a, b) => a.search.step - b.search.step || compareLists(a.gaps, b.gaps));
    const [top, bottom] = this.#span(node);
    const base = courses.length + 1;
    for (let at = Math.min(top, nodeRank); at <= Math.max(bottom, nodeRank); at++) {
      const old = this.layers[at];
      const layer: number[] = [];
      // Each number packs a gap and the index of a course.
      const added = at === nodeRank ? [nodeGap * base + courses.length] : [];
      for (let course = 0; course < courses.length; course++) {
        const { search, gaps } = courses[course];
        const i = (nodeRank - at) * search.step - 1;
        if (i >= 0 && i < gaps.length - 1) insertSorted(added, gaps[i] * base + course);
      }
      for (let gap = 0, next = 0; gap <= old.length; gap++) {
        for (; next < added.length && added[next] < (gap + 1) * base; next++) {
          layer.push(at === nodeRank ? node : nodeCount + courses[added[next] % base].search.edge);
        }
        if (gap === old.length) break;
        if (old[gap] < nodeCount ? old[gap] !== node : this.#present[old[gap] - nodeCount]) layer.push(old[gap]);
      }
      if (layer.length === old.length && !compareLists(layer, old)) continue;
      this.layers[at] = layer;
      this.#channels[at] = this.#channels[Math.max(0, at - 1)] = undefined;
    }
    rank[node] = nodeRank;
  }

  #channel(above: number): Channel {
    return (this.#channels[above] ??= this.#wire(above));
  }

  #wire(above: number): Channel {
    const { rank, edges } = this.graph;
    const nodeCount = rank.length;
    const [upper, lower, place] = [this.layers[above], this.layers[above + 1], this.#place];
    for (let i = 0; i < lower.length; i++) place[lower[i]] = i;
    const [wires, tops, bottoms]: number[][] = [[], [], []];
    const bottomOf = (edge: number): number => {
      const { head } = edges[edge];
      return place[rank[head] === above + 1 ? head : nodeCount + edge];
    };
    const add = (edge: number, top: number): void => {
      wires.push(edge);
      tops.push(top);
      bottoms.push(bottomOf(edge));
    };
    for (let i = 0; i < upper.length; i++) {
      const item = upper[i];
      if (item >= nodeCount) add(item - nodeCount, i);
      else {
        const leaving = this.#incident[item].filter((edge) => edges[edge].tail === item);
        if (leaving.length > 1) leaving.sort((a, b) => bottomOf(a) - bottomOf(b));
        for (const edge of leaving) add(edge, i);
      }
    }
    const channel = new Channel(wires, tops, bottoms, upper.length, lower.length);
    this.work += 4 * channel.size;
    return channel;
  }
}
