import type { LiveLink, LiveNode } from './types.js';

/** Hands out each of the previous links once, to a new link with the same ends. */
export class LinkMatcher {
  readonly #links: readonly LiveLink[];
  #next = 0;
  #byEnds?: Map<number, LiveLink[]>;

  /** `nodes` must be numbered by their `index`. */
  constructor(
    links: readonly LiveLink[],
    private readonly nodes: readonly LiveNode[],
  ) {
    this.#links = links.filter(
      ({ source, target }) => nodes[source.index] === source && nodes[target.index] === target,
    );
  }

  take(source: LiveNode, target: LiveNode): LiveLink | undefined {
    if (!this.#byEnds) {
      // Links mostly keep their order, and then no index is needed.
      const link = this.#links[this.#next];
      if (!link) return undefined;
      if (link.source === source && link.target === target) return this.#links[this.#next++];
      this.#byEnds = this.#indexRest();
    }
    return this.#byEnds.get(this.#key(source, target))?.pop();
  }

  #indexRest(): Map<number, LiveLink[]> {
    const byEnds = new Map<number, LiveLink[]>();
    for (let i = this.#links.length - 1; i >= this.#next; i--) {
      const link = this.#links[i];
      const key = this.#key(link.source, link.target);
      if (!byEnds.get(key)?.push(link)) byEnds.set(key, [link]);
    }
    return byEnds;
  }

  #key(source: LiveNode, target: LiveNode): number {
    return source.index * this.nodes.length + target.index;
  }
}
