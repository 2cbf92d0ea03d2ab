// Computes one field for every node. This file also travels to the worker as text.

import { findComponents } from '../components.js';
import { strengthsOf, type Network } from './adjacency.js';
import { betweenness, pageRank } from './centrality.js';
import { louvain, weightedGraphOf } from './louvain.js';

export type ComputedField =
  '@degree' | '@indegree' | '@outdegree' | '@strength' | '@pagerank' | '@betweenness' | '@community' | '@component';

export type Column = Float64Array | Uint32Array;

export interface Request {
  field: ComputedField;
  network: Network;
}

function countEnds(nodeCount: number, ...ends: Uint32Array[]): Uint32Array {
  const count = new Uint32Array(nodeCount);
  for (const nodes of ends) for (let i = 0; i < nodes.length; i++) count[nodes[i]]++;
  return count;
}

function components(network: Network): Uint32Array {
  const { order, start } = findComponents(network);
  const component = new Uint32Array(network.nodeCount);
  for (let i = 0; i < start.length - 1; i++) for (let at = start[i]; at < start[i + 1]; at++) component[order[at]] = i;
  return component;
}

/** Numbers the sets from the largest to the smallest. */
export function numberBySize(set: Uint32Array): Uint32Array {
  const size = countEnds(set.length, set);
  const rank = new Uint32Array(set.length);
  [...new Set(set)].sort((a, b) => size[b] - size[a]).forEach((id, place) => (rank[id] = place));
  return set.map((id) => rank[id]);
}

export default function* compute({ field, network }: Request): Generator<number, Column, void> {
  const { nodeCount, source, target } = network;
  switch (field) {
    case '@degree':
      return countEnds(nodeCount, source, target);
    case '@indegree':
      return countEnds(nodeCount, target);
    case '@outdegree':
      return countEnds(nodeCount, source);
    case '@strength':
      return strengthsOf(network);
    case '@pagerank':
      return yield* pageRank(network);
    case '@betweenness':
      return yield* betweenness(network);
    case '@community':
      return numberBySize(yield* louvain(weightedGraphOf(network)));
    case '@component':
      return numberBySize(components(network));
  }
}
