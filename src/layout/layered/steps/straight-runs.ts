import type { LayerGraph } from './layer-graph.js';

/**
 * Chooses the segments that must be vertical: those between two dummy vertices, as far as they do not cross each other.
 * Returns, by vertex, the vertex above it on such a segment, or −1.
 */
export function findStraightRuns({ layers, nodeCount, count, place, above }: LayerGraph): Int32Array {
  const upper = new Int32Array(count).fill(-1);
  for (const layer of layers) {
    let last = -1;
    for (const vertex of layer) {
      const other = vertex >= nodeCount ? above.other[above.start[vertex]] : -1;
      if (other >= nodeCount && place[other] > last) last = place[(upper[vertex] = other)];
    }
  }
  return upper;
}
