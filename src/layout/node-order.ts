// Two ways to put nodes in a sequence along which as many links as possible point forward. Both take linear time.

import type { Adjacency, Topology } from '../graph/graph.js';

export type Digraph = Topology & { adjacency: Adjacency };

/** A dense graph has more cycles than anyone could read, each as long as the graph. */
const MAX_CYCLES = 10;

/** The reverse of a depth-first search's finishing order, and the cycles it met. Each ends with its first node. */
export function searchOrder(graph: Digraph): { order: Uint32Array; cycles: number[][] } {
  const { nodeCount, source, target } = graph;
  const { start, link, neighbor } = graph.adjacency;
  const hasInput = new Uint8Array(nodeCount);
  for (const node of target) hasInput[node] = 1;
  const next = start.slice();
  const [UNSEEN, FINISHED] = [-1, -2];
  const placeInPath = new Int32Array(nodeCount).fill(UNSEEN);
  const order = new Uint32Array(nodeCount);
  const cycles = new Map<string, number[]>();
  const path: number[] = [];
  let left = nodeCount;

  // Starting at the sources means that a cycle is cut where it returns to its entrance.
  for (const pass of [0, 1]) {
    for (let root = 0; root < nodeCount; root++) {
      if (hasInput[root] !== pass || placeInPath[root] !== UNSEEN) continue;
      placeInPath[root] = path.push(root) - 1;
      while (path.length) {
        const node = path[path.length - 1];
        const at = next[node]++;
        if (at === start[node + 1]) {
          placeInPath[node] = FINISHED;
          order[--left] = path.pop()!;
        } else if (source[link[at]] === node) {
          const other = neighbor[at];
          if (placeInPath[other] === UNSEEN) placeInPath[other] = path.push(other) - 1;
          else if (placeInPath[other] >= 0 && cycles.size < MAX_CYCLES && !cycles.has(`${node} ${other}`)) {
            cycles.set(`${node} ${other}`, [...path.slice(placeInPath[other]), other]);
          }
        }
      }
    }
  }
  return { order, cycles: [...cycles.values()] };
}

/** After Eades, Lin and Smyth: sinks go last, sources first, and then the node with the greatest surplus of outputs. */
export function greedyOrder(graph: Digraph): Uint32Array {
  const { nodeCount, source, target } = graph;
  const { start, link, neighbor } = graph.adjacency;
  const [inputs, outputs] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  for (let i = 0; i < source.length; i++) {
    if (source[i] === target[i]) continue;
    outputs[source[i]]++;
    inputs[target[i]]++;
  }
  // A node is filed again whenever its counts change, and its old entries are skipped.
  const ends: number[] = [];
  const bySurplus: number[][] = [];
  let top = 0;
  const surplus = (node: number): number => Math.max(0, outputs[node] - inputs[node]);
  const file = (node: number): void => {
    if (!inputs[node] || !outputs[node]) return void ends.push(node);
    (bySurplus[surplus(node)] ??= []).push(node);
    top = Math.max(top, surplus(node));
  };
  for (let node = nodeCount; node--;) file(node);

  const order = new Uint32Array(nodeCount);
  const taken = new Uint8Array(nodeCount);
  for (let front = 0, back = nodeCount; front < back;) {
    const isEnd = ends.length > 0;
    const node = (isEnd ? ends : bySurplus[top])?.pop();
    if (node === undefined) top--;
    if (node === undefined || taken[node] || (!isEnd && surplus(node) !== top)) continue;
    taken[node] = 1;
    order[outputs[node] ? front++ : --back] = node;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      if (taken[other]) continue;
      (source[link[at]] === node ? inputs : outputs)[other]--;
      file(other);
    }
  }
  return order;
}
