// Step 2: gives each node a rank, so that links are short.

import { networkSimplex, type Constraint } from './network-simplex.js';
import type { Diagram, Edge } from './types.js';
import type { Progress } from '../../../steps.js';

/** By node, the indices of its edges. */
export function incidentEdges(nodeCount: number, edges: readonly Edge[]): number[][] {
  const lists = Array.from({ length: nodeCount }, (): number[] => []);
  edges.forEach(({ tail, head }, i) => {
    lists[tail].push(i);
    lists[head].push(i);
  });
  return lists;
}

/** The ranks that a node can take while the others stay. */
export function freeRanks(node: number, incident: number[], edges: Edge[], rank: number[]): [number, number] {
  let [first, last] = [0, Infinity];
  for (const i of incident) {
    const { tail, head } = edges[i];
    if (head === node) first = Math.max(first, rank[tail] + 1);
    else last = Math.min(last, rank[head] - 1);
  }
  return [first, last];
}

/** Moves each node that is pulled equally both ways to the rank with the fewest nodes, which narrows the picture. */
function balance({ nodes }: Diagram, edges: Edge[], rank: number[]): void {
  const filled = new Int32Array(nodes.length + 1);
  for (const at of rank) filled[at]++;
  incidentEdges(nodes.length, edges).forEach((incident, node) => {
    const pull = incident.reduce((sum, i) => sum + edges[i].links.length * (edges[i].tail === node ? 1 : -1), 0);
    if (pull || !incident.length) return;
    const [first, last] = freeRanks(node, incident, edges, rank);
    filled[rank[node]]--;
    rank[node] = first;
    for (let at = first; at <= last; at++) if (filled[at] < filled[rank[node]]) rank[node] = at;
    filled[rank[node]]++;
  });
}

export function* assignRanks(diagram: Diagram, edges: Edge[]): Progress<number[]> {
  const constraints = edges.map(({ tail, head, links }): Constraint => ({
    tail,
    head,
    length: 1,
    weight: links.length,
  }));
  const rank = [...(yield* networkSimplex(diagram.nodeCount, constraints))];
  balance(diagram, edges, rank);
  return rank;
}

/** The ranks with the shifts of the previous picture, as far as the links still allow them. */
export function shiftedRanks({ nodes }: Diagram, edges: Edge[], base: number[]): number[] {
  const rank = base.map((at, node) => Math.max(0, at + nodes[node].previousShift));
  // The base ranks are a topological order, so one pass makes every edge point down.
  for (const { tail, head } of [...edges].sort((a, b) => base[a.tail] - base[b.tail])) {
    rank[head] = Math.max(rank[head], rank[tail] + 1);
  }
  return rank;
}
