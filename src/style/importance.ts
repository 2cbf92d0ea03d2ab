import type { Graph } from '../graph/graph.js';
import type { NodeStyle } from './scene.js';

/** By node, a number that follows the order of the labels: by priority, then by size, then by links. */
export function importanceOf(graph: Graph, { radius, look, text }: NodeStyle): Float64Array {
  const size = look?.plainRadius ?? radius;
  return new Float64Array(graph.nodeCount).map(
    (_, i) => (text?.priority[i] ?? 0) * 1e12 + size[i] * 1e6 + graph.degree(i),
  );
}
