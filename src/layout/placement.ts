import type { Graph } from '../graph/graph.js';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SPIRAL_SPACING = 10;
const NEIGHBOR_DISTANCE = 20;

function placeBesideNeighbors(graph: Graph, unplaced: Set<number>, random: () => number): void {
  const { x, y } = graph;
  const { start, neighbor } = graph.adjacency;
  const queue = [...unplaced];
  for (const node of queue) {
    if (!unplaced.has(node)) continue;
    const neighbors = neighbor.subarray(start[node], start[node + 1]);
    const anchors = neighbors.filter((other) => !unplaced.has(other));
    if (!anchors.length) continue;
    const angle = 2 * Math.PI * random();
    const mean = (column: Float64Array): number => anchors.reduce((sum, i) => sum + column[i], 0) / anchors.length;
    if (Number.isNaN(x[node])) x[node] = mean(x) + NEIGHBOR_DISTANCE * Math.cos(angle);
    if (Number.isNaN(y[node])) y[node] = mean(y) + NEIGHBOR_DISTANCE * Math.sin(angle);
    unplaced.delete(node);
    for (const other of neighbors) if (unplaced.has(other)) queue.push(other);
  }
}

/** Fills in each position that is NaN: beside placed neighbours, or else on a spiral. Returns how many there were. */
export function placeNewNodes(graph: Graph, random: () => number): number {
  const { x, y, nodeCount } = graph;
  const unplaced = new Set<number>();
  for (let i = 0; i < nodeCount; i++) if (Number.isNaN(x[i] + y[i])) unplaced.add(i);
  const count = unplaced.size;
  if (count && count < nodeCount) placeBesideNeighbors(graph, unplaced, random);
  const turn = 2 * Math.PI * random();
  for (const i of unplaced) {
    const radius = SPIRAL_SPACING * Math.sqrt(i + 0.5);
    if (Number.isNaN(x[i])) x[i] = radius * Math.cos(turn + i * GOLDEN_ANGLE);
    if (Number.isNaN(y[i])) y[i] = radius * Math.sin(turn + i * GOLDEN_ANGLE);
  }
  return count;
}
