import { isRecord, type Fields, type KeyFields } from '../records.js';

/** The paths, when the data is `{ traces }` or an array of `{ hops }`. */
export function tracesIn(data: unknown): Fields[] | undefined {
  if (Array.isArray(data)) return data[0]?.hops ? data : undefined;
  return isRecord(data) && Array.isArray(data.traces) && !data.nodes ? data.traces : undefined;
}

export function isWord(id: unknown): boolean {
  return typeof id === 'string' && Number.isNaN(+id);
}

/** Whether the element takes the data as it is. The first node and the first link speak for the others. */
export function isPlain(data: unknown, { nodeId, linkSource, linkTarget }: KeyFields): boolean {
  if (!isRecord(data) || data.adjacency) return false;
  const links = data.links ?? data.edges;
  if (!Array.isArray(data.nodes ?? links) || !Array.isArray(links ?? [])) return false;
  const [node, link] = [data.nodes?.[0], links?.[0]];
  // An id that is a list has to become text first.
  if (Array.isArray(node?.[nodeId])) return false;
  if (!link) return !node || node[nodeId] != null || (node.data ?? node.key) == null;
  const end = link[linkSource];
  if (end == null || link[linkTarget] == null) return false;
  if (!node) return true;
  // Text cannot name a node that has no id, and a number beside ids that are words is a place in the list.
  return node[nodeId] == null ? typeof end !== 'string' : typeof end !== 'number' || !isWord(node[nodeId]);
}

/** Whether every end of a link is a place in `nodes`, while some end is no node's id. */
export function endsAreIndexes(
  nodes: Fields[],
  links: Fields[],
  { nodeId, linkSource, linkTarget }: KeyFields,
): boolean {
  const everyEnd = (test: (end: number) => unknown): boolean =>
    links.every((link) => test(link?.[linkSource]) && test(link[linkTarget]));
  if (
    !everyEnd((end) => typeof end === 'number' && nodes[end]?.[nodeId] != null) ||
    everyEnd((end) => nodes[end][nodeId] === end)
  )
    return false;
  const ids = new Set(nodes.map((node) => (typeof node?.[nodeId] === 'string' ? +node[nodeId] : node?.[nodeId])));
  return !everyEnd((end) => ids.has(end));
}
