// Finds the node that a key moves the focus to. Each step takes one pass over the nodes at most, and skips hidden ones.

import type { LiveNode, Point } from '../graph/types.js';
import type { Scene } from '../style/scene.js';

/** A sideways distance counts this many times, so that a node straight ahead wins over a nearer one to the side. */
const SIDEWAYS_WEIGHT = 2;

export function isShown({ graph, nodes }: Scene, node: LiveNode): boolean {
  return graph.hasNode(node) && !!nodes.visible[node.index];
}

/** The nearest node in the direction of the unit vector (`dx`, `dy`), or with (0, 0) in any. -1 when there is none. */
export function nodeInDirection({ graph, nodes }: Scene, from: Point, dx: number, dy: number): number {
  let [found, least] = [-1, Infinity];
  for (let i = 0; i < graph.nodeCount; i++) {
    const x = graph.x[i] - from.x;
    const y = graph.y[i] - from.y;
    if (!nodes.visible[i] || ((dx || dy) && x * dx + y * dy <= 0)) continue;
    const cost = Math.sqrt(x * x + y * y) + SIDEWAYS_WEIGHT * Math.abs(x * dy - y * dx);
    if (cost < least) [found, least] = [i, cost];
  }
  return found;
}

/** The next or the previous node in the order of the data, going round at the ends. -1 when there is none. */
export function nextNode({ nodes: { visible } }: Scene, from: number, step: 1 | -1): number {
  const count = visible.length;
  for (let i = 1; i <= count; i++) {
    const index = (from + i * step + count) % count;
    if (visible[index]) return index;
  }
  return -1;
}

/** The other nodes that visible links join to this one, each once, in the order of the links. `also` marks unseen ones that count. */
export function visibleNeighbors({ graph, nodes, links }: Scene, node: number, also?: Uint8Array): number[] {
  const { start, link, neighbor } = graph.adjacency;
  const found = new Set<number>();
  for (let i = start[node]; i < start[node + 1]; i++) {
    const other = neighbor[i];
    if (links.visible[link[i]] && (nodes.visible[other] || also?.[other]) && other !== node) found.add(other);
  }
  return [...found];
}
