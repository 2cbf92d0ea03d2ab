// The order in which links within a rank point the right way.

import { searchOrder } from '../../node-order.js';
import { withAdjacency } from '../steps/acyclic.js';
import type { FlatLink } from './flat-links.js';

/**
 * By node, a key by which the ends of `links` stand in the links' direction, and otherwise by `placeOf`. Nodes that
 * links join exchange their places. With `gathers`, they also move together.
 */
export function keysFor(links: FlatLink[], placeOf: (node: number) => number, gathers = false): Map<number, number> {
  const nodes = [...new Set(links.flatMap(({ from, to }) => [from, to]))].sort((a, b) => placeOf(a) - placeOf(b));
  const local = new Map(nodes.map((node, i) => [node, i]));
  const [source, target] = (['from', 'to'] as const).map((end) =>
    Uint32Array.from(links, (link) => local.get(link[end])!),
  );
  const { start, link, neighbor } = withAdjacency({ nodeCount: nodes.length, source, target }).adjacency;
  const around = (node: number): number[] =>
    Array.from({ length: start[node + 1] - start[node] }, (_, i) => start[node] + i);
  const searched: number[] = [];
  // The search starts at the first link, so a cycle is broken where its author closed it.
  const mentioned = [...new Set(links.flatMap(({ from, to }) => [local.get(from)!, local.get(to)!]))];
  const mention = new Map(mentioned.map((node, i) => [node, i]));
  const [from, to] = [source, target].map((ends) => ends.map((node) => mention.get(node)!));
  searchOrder(withAdjacency({ nodeCount: nodes.length, source: from, target: to })).order.forEach(
    (node, i) => (searched[mentioned[node]] = i),
  );
  // Each node comes as early as its place says, but after all that lead to it. The search has broken the cycles.
  const turn: number[] = [];
  let next = 0;
  for (const stack = [...nodes.keys()].reverse(); stack.length;) {
    const node = stack.at(-1)!;
    const isWaitedFor = (at: number): boolean =>
      target[link[at]] === node && searched[neighbor[at]] < searched[node] && turn[neighbor[at]] === undefined;
    const waiting =
      turn[node] === undefined
        ? around(node)
            .filter(isWaitedFor)
            .map((at) => neighbor[at])
        : [];
    for (const other of waiting.sort((a, b) => b - a)) stack.push(other);
    if (!waiting.length) turn[stack.pop()!] ??= next++;
  }

  const keys = new Map<number, number>();
  nodes.forEach((node, first) => {
    if (keys.has(node)) return;
    const joined = new Set([first]);
    for (const member of joined) for (const at of around(member)) joined.add(neighbor[at]);
    const places = [...joined].sort((a, b) => a - b).map((member) => placeOf(nodes[member]));
    [...joined]
      .sort((a, b) => turn[a] - turn[b])
      .forEach((member, i) =>
        keys.set(nodes[member], gathers ? places[places.length >> 1] + i / places.length : places[i]),
      );
  });
  return keys;
}

/** How many more of the links point left than right. */
export function countLeftward(links: FlatLink[], placeOf: (node: number) => number): number {
  return links.reduce((sum, { from, to }) => sum + Math.sign(placeOf(from) - placeOf(to)), 0);
}
