// The network simplex method of Gansner, Koutsofios, North and Vo, "A Technique for Drawing Directed Graphs".

import { buildAdjacency, type Adjacency } from '../../../graph/graph.js';
import type { Progress } from '../../../steps.js';

/** Asks that `head` come at least `length` after `tail`. Each further unit costs `weight`, a whole number. */
export interface Constraint {
  tail: number;
  head: number;
  length: number;
  weight: number;
}

/** The edge that leaves the tree is the worst of this many candidates. */
const SEARCH_SIZE = 30;
// In edges visited.
const WORK_PER_YIELD = 200_000;
/** Every tree on the way is feasible, so stopping early only leaves some edges longer. */
const MAX_WORK = 100_000_000;

/** A spanning tree of tight edges. Its root is an extra node, with a weightless edge to every other. */
class TightTree {
  readonly value: Float64Array;
  work = 0;
  readonly #root: number;
  readonly #tail: Uint32Array;
  readonly #head: Uint32Array;
  readonly #length: Float64Array;
  readonly #adjacency: Adjacency;
  readonly #inTree: Uint8Array;
  /** By node, the edge to its parent. */
  readonly #up: Int32Array;
  /** By node, the weight that leaves its subtree less the weight that enters it. Up to sign, that is the cut value. */
  readonly #outflow: Float64Array;
  readonly #size: Int32Array;
  readonly #mark: Int32Array;
  readonly #queue: Int32Array;
  #pivots = 0;
  #cursor = 0;

  constructor(nodeCount: number, constraints: readonly Constraint[]) {
    const root = (this.#root = nodeCount);
    const edgeCount = constraints.length + nodeCount;
    const tail = (this.#tail = new Uint32Array(edgeCount).fill(root));
    const head = (this.#head = new Uint32Array(edgeCount));
    this.#length = new Float64Array(edgeCount);
    this.#inTree = new Uint8Array(edgeCount);
    this.value = new Float64Array(root + 1);
    this.#outflow = new Float64Array(root + 1);
    this.#up = new Int32Array(root + 1).fill(-1);
    this.#size = new Int32Array(root + 1).fill(1);
    this.#mark = new Int32Array(root + 1);
    this.#queue = new Int32Array(root + 1);
    constraints.forEach((constraint, i) => {
      this.#outflow[(tail[i] = constraint.tail)] += constraint.weight;
      this.#outflow[(head[i] = constraint.head)] -= constraint.weight;
      this.#length[i] = constraint.length;
    });
    for (let node = 0; node < root; node++) head[constraints.length + node] = node;
    this.#adjacency = buildAdjacency({ nodeCount: root + 1, source: tail, target: head });
    this.#startFromLongestPaths();
  }

  /** Exchanges one edge of the tree. Returns false when the values are optimal. */
  pivot(): boolean {
    const child = this.#findLeaving();
    if (child < 0) return false;
    const [tail, head, mark, value, queue] = [this.#tail, this.#head, this.#mark, this.value, this.#queue];
    const { start, link, neighbor } = this.#adjacency;
    const leaving = this.#up[child];
    this.#inTree[leaving] = 0;
    // Either side of the cut will do, so search the smaller.
    const seed = 2 * this.#size[child] <= this.#root ? child : this.#parent(child);
    const count = this.#collect(seed);
    const stamp = this.#pivots;
    const isTailSide = tail[leaving] === seed;
    const nearEnd = isTailSide ? head : tail;
    let entering = -1;
    let least = Infinity;
    for (let i = 0; i < count && least > 0; i++) {
      const node = queue[i];
      for (let at = start[node]; at < start[node + 1]; at++) {
        const edge = link[at];
        if (nearEnd[edge] !== node || mark[neighbor[at]] === stamp) continue;
        const slack = value[head[edge]] - value[tail[edge]] - this.#length[edge];
        if (slack >= least) continue;
        least = slack;
        entering = edge;
      }
    }
    for (let i = 0; i < count; i++) value[queue[i]] += isTailSide ? -least : least;
    this.#rehang(child, entering, tail[leaving] === child ? head[entering] : tail[entering]);
    return true;
  }

  #parent(node: number): number {
    const edge = this.#up[node];
    return edge < 0 ? -1 : this.#tail[edge] + this.#head[edge] - node;
  }

  #startFromLongestPaths(): void {
    const { start, link, neighbor } = this.#adjacency;
    const [value, up] = [this.value, this.#up];
    const waiting = new Int32Array(value.length);
    for (const node of this.#head) waiting[node]++;
    const order = [this.#root];
    for (const node of order) {
      for (let at = start[node]; at < start[node + 1]; at++) {
        const edge = link[at];
        const next = neighbor[at];
        if (this.#tail[edge] !== node) continue;
        if (value[node] + this.#length[edge] >= value[next]) {
          value[next] = value[node] + this.#length[edge];
          up[next] = edge;
        }
        if (!--waiting[next]) order.push(next);
      }
    }
    for (const node of order.slice(1).reverse()) {
      this.#inTree[up[node]] = 1;
      this.#outflow[this.#parent(node)] += this.#outflow[node];
      this.#size[this.#parent(node)] += this.#size[node];
    }
  }

  /** A node whose edge to its parent has a negative cut value, or −1. */
  #findLeaving(): number {
    const [root, tail, up, outflow] = [this.#root, this.#tail, this.#up, this.#outflow];
    let worst = -1;
    let lowest = 0;
    let node = this.#cursor;
    for (let i = 0, found = 0; i < root && found < SEARCH_SIZE; i++) {
      if (++node >= root) node = 0;
      const cut = tail[up[node]] === node ? outflow[node] : -outflow[node];
      if (cut < 0) found++;
      if (cut >= lowest) continue;
      lowest = cut;
      worst = node;
    }
    this.#cursor = node;
    return worst;
  }

  /** Marks and queues the nodes that tree edges join to `seed`. Returns their count. */
  #collect(seed: number): number {
    const { start, link, neighbor } = this.#adjacency;
    const [mark, queue, inTree] = [this.#mark, this.#queue, this.#inTree];
    const stamp = (mark[(queue[0] = seed)] = ++this.#pivots);
    let count = 1;
    for (let i = 0; i < count; i++) {
      const node = queue[i];
      this.work += start[node + 1] - start[node];
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (inTree[link[at]] && mark[neighbor[at]] !== stamp) mark[(queue[count++] = neighbor[at])] = stamp;
      }
    }
    return count;
  }

  /** Detaches the subtree of `child`, and hangs it from `entering` by its node `top`. */
  #rehang(child: number, entering: number, top: number): void {
    const [up, outflow, size] = [this.#up, this.#outflow, this.#size];
    const [totalFlow, totalSize] = [outflow[child], size[child]];
    const addToAncestors = (first: number, sign: number): void => {
      for (let node = this.#parent(first); node >= 0; node = this.#parent(node)) {
        outflow[node] += sign * totalFlow;
        size[node] += sign * totalSize;
      }
    };
    addToAncestors(child, -1);
    // The path from `top` to `child` turns upside down.
    for (let node = top, edge = entering, flowBelow = 0, sizeBelow = 0; node >= 0;) {
      const next = node === child ? -1 : this.#parent(node);
      const [oldEdge, oldFlow, oldSize] = [up[node], outflow[node], size[node]];
      up[node] = edge;
      outflow[node] = totalFlow - flowBelow;
      size[node] = totalSize - sizeBelow;
      [node, edge, flowBelow, sizeBelow] = [next, oldEdge, oldFlow, oldSize];
    }
    addToAncestors(top, 1);
    this.#inTree[entering] = 1;
  }
}

/** A value for each node that meets the constraints, which must be acyclic, at the least cost. The lowest is 0. */
export function* networkSimplex(nodeCount: number, constraints: readonly Constraint[]): Progress<Float64Array> {
  const tree = new TightTree(nodeCount, constraints);
  // The limit on pivots guards against cycling among equally good trees.
  for (let left = 20 * constraints.length, pause = WORK_PER_YIELD; left-- && tree.work < MAX_WORK && tree.pivot();) {
    if (tree.work < pause) continue;
    pause = tree.work + WORK_PER_YIELD;
    yield tree.work / MAX_WORK;
  }
  const values = tree.value.subarray(0, nodeCount);
  const lowest = values.reduce((a, b) => Math.min(a, b));
  return values.map((value) => value - lowest);
}
