// The space between two adjacent ranks, as a wiring diagram: the segments in their order at the top, and the swaps of
// neighbours that lead to their order at the bottom. Each swap is one crossing.
//
// Gap i of a layer lies before its item i. Face k lies before wire k.

/** One side of a channel. */
interface Shore {
  /** The wires' edges, in their order on this side. */
  edges: number[];
  /** In the same order, the place of each wire's end on the other side. */
  across: number[];
  /** By gap, its face. */
  face: number[];
}

export const BLOCKED = 1e9;
/** What a pass costs besides its wires and swaps, in steps. */
const OVERHEAD = 30;

/** Scratch space: the cost of reaching each face. */
let faces = new Int32Array(0);

/** `places` must be sorted. */
function facesOfGaps(places: number[], size: number): number[] {
  const face = new Array<number>(size + 1);
  for (let gap = 0, wire = 0; gap <= size; gap++) {
    while (wire < places.length && places[wire] < gap) wire++;
    face[gap] = wire;
  }
  return face;
}

export class Channel {
  readonly #top: Shore;
  readonly #bottom: Shore;
  /** Three numbers each: the face between the two wires, and the edges that were left and right of it. */
  readonly #swaps: number[] = [];

  /** The wires must be sorted by `tops`, and then by `bottoms`. The sizes are those of the two layers. */
  constructor(edges: number[], tops: number[], bottoms: number[], topSize: number, bottomSize: number) {
    const order: number[] = [];
    for (let wire = 0; wire < edges.length; wire++) {
      let at = wire;
      for (; at > 0 && bottoms[order[at - 1]] > bottoms[wire]; at--) {
        this.#swaps.push(at, edges[order[at - 1]], edges[wire]);
        order[at] = order[at - 1];
      }
      order[at] = wire;
    }
    this.#top = { edges, across: bottoms, face: facesOfGaps(tops, topSize) };
    this.#bottom = {
      edges: order.map((wire) => edges[wire]),
      across: order.map((wire) => tops[wire]),
      face: facesOfGaps(
        order.map((wire) => bottoms[wire]),
        bottomSize,
      ),
    };
    if (faces.length <= edges.length) faces = new Int32Array(2 * edges.length + 1);
  }

  /** The steps that one pass over it takes. */
  get size(): number {
    return OVERHEAD + 3 * this.#top.edges.length + this.#swaps.length / 3;
  }

  /** The weighted crossings in which an edge takes part whose `present` weight is 0. */
  crossingsOfAbsent(weight: Int32Array, present: Int32Array): number {
    const swaps = this.#swaps;
    let total = 0;
    for (let i = 0; i < swaps.length; i += 3) {
      if (!present[swaps[i + 1]] || !present[swaps[i + 2]]) total += weight[swaps[i + 1]] * weight[swaps[i + 2]];
    }
    return total;
  }

  /** The cost of reaching each gap of a layer from an item at `place` on the other side. */
  costsFromItem(place: number, downward: boolean, weight: Int32Array): number[] {
    const { edges, face } = downward ? this.#top : this.#bottom;
    faces.fill(BLOCKED, 0, edges.length + 1).fill(0, face[place], face[place + 1] + 1);
    return this.#propagate(downward, weight);
  }

  /** The cost of reaching each gap of a layer, given the `costs` of the gaps on the other side. */
  costsFromGaps(costs: number[], downward: boolean, weight: Int32Array): number[] {
    const { edges, face } = downward ? this.#top : this.#bottom;
    faces.fill(BLOCKED, 0, edges.length + 1);
    for (let gap = 0; gap < costs.length; gap++) if (costs[gap] < faces[face[gap]]) faces[face[gap]] = costs[gap];
    return this.#propagate(downward, weight);
  }

  /** Undoes one `costsFromGaps`: the gap from which `goal` is cheapest to reach. */
  bestOrigin(costs: number[], goal: number, downward: boolean, weight: Int32Array): number {
    const { edges, across, face } = downward ? this.#top : this.#bottom;
    const opposite = (goal * costs.length) / (downward ? this.#bottom : this.#top).face.length;
    let best = 0;
    let least = Infinity;
    // `crossed` is relative to gap 0. Of equally cheap gaps, the one most nearly opposite the goal wins.
    for (let gap = 0, wire = 0, crossed = 0; gap < costs.length; gap++) {
      for (; wire < face[gap]; wire++) crossed += across[wire] < goal ? -weight[edges[wire]] : weight[edges[wire]];
      const cost = costs[gap] + crossed + Math.abs(gap - opposite) / (costs.length + 1);
      if (cost >= least) continue;
      least = cost;
      best = gap;
    }
    return best;
  }

  /** Shortest paths through the faces, where stepping over a wire costs its weight. */
  #propagate(downward: boolean, weight: Int32Array): number[] {
    const { edges } = downward ? this.#top : this.#bottom;
    const { face } = downward ? this.#bottom : this.#top;
    const swaps = this.#swaps;
    const cost = faces;
    for (let k = 0; k < edges.length; k++) cost[k + 1] = Math.min(cost[k + 1], cost[k] + weight[edges[k]]);
    for (let k = edges.length - 1; k >= 0; k--) cost[k] = Math.min(cost[k], cost[k + 1] + weight[edges[k]]);
    const left = downward ? 2 : 1;
    const step = downward ? 3 : -3;
    for (let i = downward ? 0 : swaps.length - 3; i >= 0 && i < swaps.length; i += step) {
      const k = swaps[i];
      cost[k] = Math.min(cost[k - 1] + weight[swaps[i + left]], cost[k + 1] + weight[swaps[i + 3 - left]]);
    }
    const result = new Array<number>(face.length);
    for (let gap = 0; gap < face.length; gap++) result[gap] = cost[face[gap]];
    return result;
  }
}
