import type { Edge, Ordering, RankedGraph } from './types.js';

/** The segments on one side of vertex `v` are those from `start[v]` up to `start[v + 1]`. */
export interface Segments {
  start: Int32Array;
  /** The vertex at the other end. */
  other: Int32Array;
  weight: Int32Array;
}

/** How much it counts to cross an edge. */
export const weightOf = ({ links }: Edge): number => links.length;

export function countVertices({ rank, edges }: RankedGraph): number {
  return edges.reduce((sum, { tail, head }) => sum + rank[head] - rank[tail] - 1, rank.length);
}

function indexSegments(count: number, from: number[], to: number[], weights: number[]): Segments {
  const [start, other, weight] = [count + 1, from.length, from.length].map((length) => new Int32Array(length));
  for (const vertex of from) start[vertex + 1]++;
  for (let vertex = 0; vertex < count; vertex++) start[vertex + 1] += start[vertex];
  const next = start.slice();
  for (let i = 0; i < from.length; i++) {
    other[next[from[i]]] = to[i];
    weight[next[from[i]]++] = weights[i];
  }
  return { start, other, weight };
}

/**
 * A ranked graph whose edges are cut into segments between adjacent ranks. Its vertices are the nodes, and after them a
 * dummy vertex wherever an edge passes a rank.
 */
export class LayerGraph {
  readonly nodeCount: number;
  readonly count: number;
  // By vertex.
  readonly item: Int32Array;
  readonly rank: Int32Array;
  /** Its index in its layer. */
  readonly place: Int32Array;
  readonly above: Segments;
  readonly below: Segments;
  /** For each rank, its vertices from left to right. */
  readonly layers: number[][];
  readonly #firstDummy: number[] = [];

  constructor(
    readonly ranked: RankedGraph,
    ordering?: Ordering,
  ) {
    const { rank, edges } = ranked;
    const nodeCount = (this.nodeCount = rank.length);
    const count = (this.count = countVertices(ranked));
    [this.item, this.rank, this.place] = [[...rank.keys()], rank, []].map((ofNodes) => {
      const column = new Int32Array(count);
      column.set(ofNodes);
      return column;
    });
    const [upper, lower, weights]: number[][] = [[], [], []];
    let dummy = nodeCount;
    edges.forEach((edge, i) => {
      const { tail, head } = edge;
      this.#firstDummy.push(dummy);
      upper.push(tail);
      weights.push(weightOf(edge));
      for (let at = rank[tail] + 1; at < rank[head]; at++, dummy++) {
        this.item[dummy] = nodeCount + i;
        this.rank[dummy] = at;
        lower.push(dummy);
        upper.push(dummy);
        weights.push(weightOf(edge));
      }
      lower.push(head);
    });
    this.above = indexSegments(count, lower, upper, weights);
    this.below = indexSegments(count, upper, lower, weights);
    this.layers = Array.from({ length: rank.reduce((a, b) => Math.max(a, b)) + 1 }, () => []);
    if (ordering) this.ordering = ordering;
    else for (let v = 0; v < count; v++) this.place[v] = this.layers[this.rank[v]].push(v) - 1;
  }

  get ordering(): Ordering {
    return this.layers.map((layer) => layer.map((vertex) => this.item[vertex]));
  }

  set ordering(ordering: Ordering) {
    ordering.forEach((items, rank) => {
      this.layers[rank] = items.map((item) => (item < this.nodeCount ? item : this.dummy(item - this.nodeCount, rank)));
      this.renumber(rank);
    });
  }

  dummy(edge: number, rank: number): number {
    return this.#firstDummy[edge] + rank - this.ranked.rank[this.ranked.edges[edge].tail] - 1;
  }

  /** The vertices of an edge, from its tail to its head. */
  chain(edge: number): number[] {
    const { tail, head } = this.ranked.edges[edge];
    const vertices = [tail];
    for (let rank = this.rank[tail] + 1; rank < this.rank[head]; rank++) vertices.push(this.dummy(edge, rank));
    vertices.push(head);
    return vertices;
  }

  /** Call after reordering a layer. */
  renumber(rank: number): void {
    const layer = this.layers[rank];
    for (let i = 0; i < layer.length; i++) this.place[layer[i]] = i;
  }

  /** The weighted number of crossings, counted with a Fenwick tree as by Barth, Jünger and Mutzel. */
  crossings(): number {
    const { layers, place } = this;
    const { start, other, weight } = this.below;
    const tree = new Int32Array(layers.reduce((most, layer) => Math.max(most, layer.length), 0) + 1);
    let total = 0;
    for (let rank = 1; rank < layers.length; rank++) {
      const size = layers[rank].length;
      tree.fill(0, 0, size + 1);
      for (const vertex of layers[rank - 1]) {
        // The tree counts from the right, so a prefix holds the segments that end further right.
        for (let at = start[vertex]; at < start[vertex + 1]; at++) {
          for (let i = size - place[other[at]] - 1; i > 0; i -= i & -i) total += tree[i] * weight[at];
        }
        for (let at = start[vertex]; at < start[vertex + 1]; at++) {
          for (let i = size - place[other[at]]; i <= size; i += i & -i) tree[i] += weight[at];
        }
      }
    }
    return total;
  }
}
