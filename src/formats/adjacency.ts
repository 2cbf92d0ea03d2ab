import type { GraphBuilder } from './builder.js';
import type { Fields } from './records.js';
import { isPause, type Steps } from '../steps.js';

/** A node, its neighbours, and the fields of the link to each. */
export type NeighborList = [id: unknown, neighbors: unknown[], fields?: Fields[]];

/** Links each node to its neighbours. Lists that have every link from both ends are undirected, and give it once. */
export function* linkNeighbors(builder: GraphBuilder, lists: NeighborList[], canMerge = true): Steps {
  const neighborsOf = new Map<unknown, Set<unknown>>();
  let work = 0;
  for (const [id, neighbors] of lists) {
    builder.node(id);
    const known = neighborsOf.get(id) ?? neighborsOf.set(id, new Set()).get(id)!;
    for (const neighbor of neighbors) if (known.add(neighbor) && isPause(work++)) yield;
  }
  let symmetric = canMerge && work > 0;
  for (const [id, neighbors] of lists) {
    for (let i = 0; symmetric && i < neighbors.length; i++) {
      symmetric = !!neighborsOf.get(neighbors[i])?.has(id);
      if (isPause(work++)) yield;
    }
  }
  if (symmetric) builder.directed = false;
  const done = new Set<unknown>();
  for (const [id, neighbors, fields] of lists) {
    for (const [i, neighbor] of neighbors.entries()) {
      if (isPause(work++)) yield;
      if (symmetric && done.has(neighbor)) continue;
      const link = builder.link(id, builder.node(neighbor).id);
      if (fields) builder.setAll('link', link, Object.entries(fields[i]));
    }
    done.add(id);
  }
}
