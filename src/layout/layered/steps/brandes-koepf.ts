// Horizontal coordinates in linear time, after Brandes and Köpf, "Fast and Simple Horizontal Coordinate Assignment".

import type { Grid } from './grid.js';
import type { Progress } from '../../../steps.js';

/** For each vertex, the range of places on the adjacent rank that it can align with and cross no straight run. */
function alignableRanges(layers: number[][], place: Int32Array, partner: Int32Array): [Int32Array, Int32Array] {
  const [low, high] = [new Int32Array(place.length), new Int32Array(place.length)];
  for (const layer of layers) {
    for (let i = 0, last = -1; i < layer.length; i++) {
      low[layer[i]] = last = partner[layer[i]] < 0 ? last : place[partner[layer[i]]];
    }
    for (let i = layer.length - 1, last = place.length; i >= 0; i--) {
      high[layer[i]] = last = partner[layer[i]] < 0 ? last : place[partner[layer[i]]];
    }
  }
  return [low, high];
}

/** Joins each vertex to a median neighbour on the rank before it. Returns the first vertex of each one's block. */
function align({ graph }: Grid, partner: Int32Array, downward: boolean, side: number): Int32Array {
  const { layers, place, count } = graph;
  const { start, other } = downward ? graph.above : graph.below;
  const [low, high] = alignableRanges(layers, place, partner);
  const root = new Int32Array(count).map((_, vertex) => vertex);
  for (const layer of downward ? layers : [...layers].reverse()) {
    let last = -Infinity;
    for (const vertex of side > 0 ? layer : [...layer].reverse()) {
      // A straight run need not follow a segment.
      let [neighbors, first, degree] = [partner, vertex, 1];
      if (partner[vertex] < 0) [neighbors, first, degree] = [other, start[vertex], start[vertex + 1] - start[vertex]];
      if (degree > 1) {
        neighbors = other.slice(first, first + degree).sort((a, b) => side * (place[a] - place[b]));
        first = 0;
      }
      for (let i = (degree - 1) >> 1; degree && i <= degree >> 1; i++) {
        const median = neighbors[first + i];
        if (side * place[median] <= last || place[median] < low[vertex] || place[median] > high[vertex]) continue;
        root[vertex] = root[median];
        last = side * place[median];
        break;
      }
    }
  }
  return root;
}

/** Packs the blocks towards one side, and then closes the gaps that this leaves behind blocks with nothing before them. */
function compact({ graph, spacing }: Grid, root: Int32Array, side: number): Float64Array {
  const { layers, count } = graph;
  // Each vertex keeps its block apart from that of the vertex after it. The vertices of a block form a linked list.
  const [after, nextInBlock, firstInBlock] = [0, 1, 2].map(() => new Int32Array(count).fill(-1));
  const waiting = new Int32Array(count);
  for (const layer of layers) {
    for (let i = 1; i < layer.length; i++) {
      const from = layer[side > 0 ? i - 1 : i];
      after[from] = layer[side > 0 ? i : i - 1];
      waiting[root[after[from]]]++;
      nextInBlock[from] = firstInBlock[root[from]];
      firstInBlock[root[from]] = from;
    }
  }
  const distance = (vertex: number): number => spacing[side > 0 ? after[vertex] : vertex];
  const x = new Float64Array(count);
  const order: number[] = [];
  for (let block = 0; block < count; block++) if (root[block] === block && !waiting[block]) order.push(block);
  for (const block of order) {
    for (let vertex = firstInBlock[block]; vertex >= 0; vertex = nextInBlock[vertex]) {
      const next = root[after[vertex]];
      x[next] = Math.max(x[next], x[block] + distance(vertex));
      if (!--waiting[next]) order.push(next);
    }
  }
  for (const block of order.reverse()) {
    let limit = Infinity;
    for (let vertex = firstInBlock[block]; vertex >= 0; vertex = nextInBlock[vertex]) {
      limit = Math.min(limit, x[root[after[vertex]]] - distance(vertex));
    }
    if (limit < Infinity) x[block] = limit;
  }
  return x.map((_, vertex) => side * x[root[vertex]]);
}

/** `upper` holds the straight runs. */
export function* brandesKoepf(grid: Grid, upper: Int32Array): Progress<Float64Array> {
  const lower = new Int32Array(upper.length).fill(-1);
  upper.forEach((other, vertex) => other >= 0 && (lower[other] = vertex));
  const layouts: { x: Float64Array; side: number; min: number; max: number }[] = [];
  for (const downward of [true, false]) {
    for (const side of [1, -1]) {
      const x = compact(grid, align(grid, downward ? upper : lower, downward, side), side);
      layouts.push({ x, side, min: x.reduce((a, b) => Math.min(a, b)), max: x.reduce((a, b) => Math.max(a, b)) });
      yield layouts.length / 4;
    }
  }
  const narrowest = layouts.reduce((a, b) => (b.max - b.min < a.max - a.min ? b : a));
  const shifts = layouts.map(({ side, min, max }) => (side > 0 ? narrowest.min - min : narrowest.max - max));
  // The mean of the two middle values keeps every distance that all four keep.
  return narrowest.x.map((_, vertex) => {
    let [sum, min, max] = [0, Infinity, -Infinity];
    for (let i = 0; i < 4; i++) {
      const value = layouts[i].x[vertex] + shifts[i];
      sum += value;
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    return (sum - min - max) / 2;
  });
}
