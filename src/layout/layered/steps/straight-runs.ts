import type { LayerGraph } from './layer-graph.js';

/**
 * Chooses the segments that must be vertical: all of each wall, and those between two dummy vertices that cross neither
 * a wall nor each other. Returns, by vertex, the vertex above it on such a segment, or −1.
 */
export function findStraightRuns({ layers, nodeCount, count, wall, place, above }: LayerGraph): Int32Array {
  const upper = new Int32Array(count).fill(-1);
  const onlyAbove = (vertex: number): number =>
    above.start[vertex + 1] > above.start[vertex] ? above.other[above.start[vertex]] : -1;
  for (const layer of layers) {
    // By place, where the next wall to the right starts on the rank above.
    const limit = new Float64Array(layer.length + 1).fill(Infinity);
    for (let i = layer.length - 1; i >= 0; i--) {
      if (wall[layer[i]]) upper[layer[i]] = onlyAbove(layer[i]);
      limit[i] = upper[layer[i]] < 0 ? limit[i + 1] : place[upper[layer[i]]];
    }
    let last = -1;
    layer.forEach((vertex, i) => {
      const other = vertex >= nodeCount ? onlyAbove(vertex) : -1;
      if (other >= nodeCount && place[other] > last && place[other] < limit[i]) upper[vertex] = other;
      if (upper[vertex] >= 0) last = place[upper[vertex]];
    });
  }
  return upper;
}
