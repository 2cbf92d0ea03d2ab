// What a list of expansions shows. Nodes go by their keys: their ids as text.

/** So many neighbours come with each expansion of a node. */
export const PAGE_SIZE = 36;

export type NeighborsOf = (key: string) => readonly string[];

/** By node, how often it is listed. */
export function pagesOf(expanded: readonly unknown[]): Map<string, number> {
  const pages = new Map<string, number>();
  for (const key of expanded.map(String)) pages.set(key, (pages.get(key) ?? 0) + 1);
  return pages;
}

/** The roots, the neighbours that their expansions bring, and so on. A hub's order is fixed, whatever else is shown. */
export function reach(
  roots: Iterable<string>,
  pages: ReadonlyMap<string, number>,
  neighborsOf: NeighborsOf,
): Set<string> {
  const reached = new Set(roots);
  for (const key of reached) {
    const count = PAGE_SIZE * (pages.get(key) ?? 0);
    if (count) for (const neighbor of neighborsOf(key).slice(0, count)) reached.add(neighbor);
  }
  return reached;
}

/** How many pages of `neighbors` it takes, from `first` on, until a fair number of them are new. */
export function pagesToAdd(neighbors: readonly string[], first: number, isShown: (key: string) => boolean): number {
  let [page, fresh] = [first, 0];
  do {
    fresh += neighbors.slice(page * PAGE_SIZE, ++page * PAGE_SIZE).filter((key) => !isShown(key)).length;
  } while (fresh < PAGE_SIZE / 2 && page * PAGE_SIZE < neighbors.length);
  return page - first;
}
