import type { Graph } from '../graph/graph.js';

/** The indices of some nodes or links, each once. */
class Members {
  readonly indices: number[] = [];
  readonly #flags: Uint8Array;

  constructor(count: number) {
    this.#flags = new Uint8Array(count);
  }

  has(index: number): boolean {
    return this.#flags[index] === 1;
  }

  add(index: number): void {
    if (!this.#flags[index]) this.indices.push(index);
    this.#flags[index] = 1;
  }
}

/** The two are kept apart, so that a hover costs the same however large the other set is. */
export interface Emphases {
  /** What `highlighted` and the selection highlight. */
  lasting?: Emphasis;
  /** What the hover or the keyboard's focus highlights. */
  passing?: Emphasis;
}

/** The nodes and links of one graph that stand out. */
export class Emphasis {
  readonly nodes: Members;
  readonly links: Members;

  constructor(readonly graph: Graph) {
    this.nodes = new Members(graph.nodeCount);
    this.links = new Members(graph.links.length);
  }

  /** Adds a node with its visible links and their other ends. */
  addNeighborhood(node: number, visibleLinks: Uint8Array): void {
    const { start, link, neighbor } = this.graph.adjacency;
    this.nodes.add(node);
    for (let i = start[node]; i < start[node + 1]; i++) {
      if (!visibleLinks[link[i]]) continue;
      this.links.add(link[i]);
      this.nodes.add(neighbor[i]);
    }
  }

  addLinksBetweenNodes(): void {
    const { start, link, neighbor } = this.graph.adjacency;
    for (const node of this.nodes.indices) {
      for (let i = start[node]; i < start[node + 1]; i++) if (this.nodes.has(neighbor[i])) this.links.add(link[i]);
    }
  }

  addEndsOfLinks(): void {
    for (const link of this.links.indices) {
      this.nodes.add(this.graph.source[link]);
      this.nodes.add(this.graph.target[link]);
    }
  }

  /** Puts the indices in the order of drawing, so that what lies on top stays there. */
  sort(): this {
    for (const { indices } of [this.nodes, this.links]) indices.sort((a, b) => a - b);
    return this;
  }
}
