import { buildAdjacency } from '../../algorithms.js';
import { topologyOf, type LiveData, type LiveLink } from '../../plugin.js';

/**
 * The sets of two or more links that join the same nodes. Set `i` is `order[start[i]]` up to `order[start[i + 1]]`, in the
 * order of the data. Directed links are parallel only if they run the same way. `isDirected` gives undefined for a link
 * that is to stay alone.
 */
export function findParallels(
  data: LiveData,
  isDirected: (link: LiveLink) => boolean | undefined,
): Record<'start' | 'order', Uint32Array> {
  const { links } = data;
  const topology = topologyOf(data);
  const { nodeCount, source } = topology;
  const adjacency = buildAdjacency(topology);
  const [leader, size] = [new Int32Array(links.length).fill(-1), new Uint32Array(links.length)];
  // For each neighbour of the node at hand, and each of three ways: the first link, and the node for which that holds.
  const [firstLink, seenAt] = [new Uint32Array(3 * nodeCount), new Int32Array(3 * nodeCount).fill(-1)];
  const ways = Int8Array.from(links, (link) => +(isDirected(link) ?? -1));
  for (let node = 0; node < nodeCount; node++) {
    for (let at = adjacency.start[node]; at < adjacency.start[node + 1]; at++) {
      const [link, other] = [adjacency.link[at], adjacency.neighbor[at]];
      if (other > node || leader[link] >= 0 || ways[link] < 0) continue;
      const slot = 3 * other + (ways[link] && 1 + +(source[link] === node));
      if (seenAt[slot] !== node) firstLink[slot] = link;
      seenAt[slot] = node;
      size[(leader[link] = firstLink[slot])]++;
    }
  }
  const start = [0];
  const next = new Uint32Array(links.length);
  for (let link = 0; link < links.length; link++)
    if (size[link] > 1) start.push((next[link] = start.at(-1)!) + size[link]);
  const order = new Uint32Array(start.at(-1)!);
  for (let link = 0; link < links.length; link++) if (size[leader[link]] > 1) order[next[leader[link]]++] = link;
  return { start: Uint32Array.from(start), order };
}
