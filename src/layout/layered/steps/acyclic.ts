// Step 1: chooses the links that run against the flow, and merges parallel links.

import { buildAdjacency, type Topology } from '../../../graph/graph.js';
import { greedyOrder, searchOrder, type Digraph } from '../../node-order.js';
import type { Edge } from './types.js';

export const withAdjacency = ({ nodeCount, source, target }: Topology): Digraph => ({
  nodeCount,
  source,
  target,
  adjacency: buildAdjacency({ nodeCount, source, target }),
});

function placesIn(order: Uint32Array): Uint32Array {
  const place = new Uint32Array(order.length);
  order.forEach((node, i) => (place[node] = i));
  return place;
}

/** The second pass of Kosaraju's algorithm: each node's strongly connected component. */
export function strongComponents({ nodeCount, source, adjacency }: Digraph, order: Uint32Array): Int32Array {
  const component = new Int32Array(nodeCount).fill(-1);
  for (const root of order) {
    if (component[root] >= 0) continue;
    component[root] = root;
    const queue = [root];
    for (const node of queue) {
      for (let at = adjacency.start[node]; at < adjacency.start[node + 1]; at++) {
        const from = source[adjacency.link[at]];
        if (component[from] >= 0) continue;
        component[from] = root;
        queue.push(from);
      }
    }
  }
  return component;
}

/**
 * A depth-first search turns the link that returns to a cycle's entrance, which is how people read a state machine. In a
 * tangle of cycles it turns far too many, and the greedy heuristic takes over.
 */
export function findReversed(topology: Topology): (link: number) => boolean {
  const { nodeCount, source, target } = topology;
  const graph = withAdjacency(topology);
  const { order } = searchOrder(graph);
  const searched = placesIn(order);
  const bySearch = (link: number): boolean => searched[source[link]] > searched[target[link]];
  const count = (isReversed: (link: number) => boolean): number =>
    source.reduce((sum, _, i) => sum + +isReversed(i), 0);
  if (!count(bySearch)) return bySearch;

  const component = strongComponents(graph, order);
  const inCycle = (_: number, link: number): boolean => component[source[link]] === component[target[link]];
  const cyclic = withAdjacency({ nodeCount, source: source.filter(inCycle), target: target.filter(inCycle) });
  const greedy = placesIn(greedyOrder(cyclic));
  const byGreed = (link: number): boolean => inCycle(0, link) && greedy[source[link]] > greedy[target[link]];
  return count(bySearch) > 1.3 * count(byGreed) + 4 ? byGreed : bySearch;
}

/** One edge for each linked pair of nodes, without cycles. Loops are left out. */
export function acyclicEdges(topology: Topology): Edge[] {
  const { nodeCount, source, target } = topology;
  const isReversed = findReversed(topology);
  const edges = new Map<number, Edge>();
  for (let link = 0; link < source.length; link++) {
    if (source[link] === target[link]) continue;
    const [tail, head] = isReversed(link) ? [target[link], source[link]] : [source[link], target[link]];
    const key = tail * nodeCount + head;
    if (edges.has(key)) edges.get(key)!.links.push(link);
    else edges.set(key, { tail, head, links: [link] });
  }
  return [...edges.values()];
}
