import type { Fields, KeyFields } from '../records.js';
import type { ParsedGraph } from '../types.js';

/** Makes the rows for two nodes one link, with the `spells` in which it exists. A link that is never removed has an open end. */
export function joinChanges(graph: ParsedGraph, { linkSource, linkTarget }: KeyFields): ParsedGraph {
  const links = new Map<string, Fields>();
  // Without times, the rows are in their order.
  const rows = graph.links.map((row, i) => ({ row, time: row.timestamp ?? i + 1 })).sort((a, b) => a.time - b.time);
  for (const { row, time } of rows) {
    const ends = [row[linkSource], row[linkTarget]];
    const key = (graph.directed ? ends : ends.toSorted()).join(' ');
    if (!links.has(key)) links.set(key, { [linkSource]: ends[0], [linkTarget]: ends[1], spells: [] });
    const { spells } = links.get(key)!;
    const isThere = spells.at(-1)?.[1] === null;
    const removes = row.weight < 0;
    if (removes && isThere) spells.at(-1)[1] = time;
    else if (removes ? !spells.length : !isThere) spells.push(removes ? [null, time] : [time, null]);
  }
  return { ...graph, links: [...links.values()] };
}
