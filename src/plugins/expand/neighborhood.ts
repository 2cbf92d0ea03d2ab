import { buildAdjacency } from '../../algorithms.js';
import { topologyOf, type Adjacency, type LiveData, type LiveNode } from '../../plugin.js';

/** Who is linked to whom in the data that is all there. */
export class Neighborhood {
  readonly #adjacency: Adjacency;
  readonly #places = new Map<string, number>();
  readonly #neighbors = new Map<string, string[]>();

  constructor(
    readonly data: LiveData,
    private readonly keyOf: (node: LiveNode) => string,
  ) {
    this.#adjacency = buildAdjacency(topologyOf(data));
    data.nodes.forEach((node, i) => this.#places.set(keyOf(node), i));
  }

  /** In the order of their links. */
  neighborsOf(key: string): string[] {
    const place = this.#places.get(key);
    if (place === undefined) return [];
    if (!this.#neighbors.has(key)) {
      const { start, neighbor } = this.#adjacency;
      const others = [...new Set(neighbor.subarray(start[place], start[place + 1]))].filter((other) => other !== place);
      this.#neighbors.set(
        key,
        others.map((other) => this.keyOf(this.data.nodes[other])),
      );
    }
    return this.#neighbors.get(key)!;
  }

  /** The shortest way from a node that is shown to this one, with both. Where there is none, only this one. */
  wayTo(goal: string, isShown: (key: string) => boolean): string[] {
    const next = new Map<string, string | undefined>([[goal, undefined]]);
    for (const key of next.keys()) {
      if (!isShown(key)) {
        for (const other of this.neighborsOf(key)) if (!next.has(other)) next.set(other, key);
        continue;
      }
      const way = [];
      for (let at: string | undefined = key; at !== undefined; at = next.get(at)) way.push(at);
      return way;
    }
    return [goal];
  }
}
