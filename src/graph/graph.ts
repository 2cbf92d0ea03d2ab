import { resized } from './resized.js';
import type { LiveLink, LiveNode } from './types.js';

/** The links at node `i` are `link[start[i]]` up to `link[start[i + 1]]`; `neighbor` holds their other ends. */
export interface Adjacency {
  start: Uint32Array;
  link: Uint32Array;
  neighbor: Uint32Array;
}

export interface Topology {
  nodeCount: number;
  source: Uint32Array;
  target: Uint32Array;
}

/** For each link, the indices of its two nodes. */
export type Ends = Record<'source' | 'target', ArrayLike<number>>;

/** A loop is listed twice at its node. */
export function buildAdjacency({ nodeCount, source, target }: Topology): Adjacency {
  const [start, link, neighbor] = [nodeCount + 1, 2 * source.length, 2 * source.length].map((length) =>
    resized(new Uint32Array(), length),
  );
  for (let i = 0; i < source.length; i++) {
    start[source[i] + 1]++;
    start[target[i] + 1]++;
  }
  for (let i = 0; i < nodeCount; i++) start[i + 1] += start[i];
  const next = start.slice(0, nodeCount);
  for (let i = 0; i < source.length; i++) {
    link[next[source[i]]] = i;
    neighbor[next[source[i]]++] = target[i];
    link[next[target[i]]] = i;
    neighbor[next[target[i]]++] = source[i];
  }
  return { start, link, neighbor };
}

/** Gives what `buildAdjacency` would, from the adjacency of the first nodes and links, which it uses up. */
function extendAdjacency(earlier: Adjacency, topology: Topology): Adjacency {
  const { nodeCount, source, target } = topology;
  if (2 * source.length - earlier.link.length > source.length / 16) return buildAdjacency(topology);
  const added: [node: number, link: number, neighbor: number][] = [];
  for (let i = earlier.link.length / 2; i < source.length; i++) {
    added.push([source[i], i, target[i]], [target[i], i, source[i]]);
  }
  added.sort((a, b) => a[0] - b[0]);
  let end = earlier.link.length;
  const start = resized(earlier.start, nodeCount + 1).fill(end, earlier.start.length);
  const link = resized(earlier.link, 2 * source.length);
  const neighbor = resized(earlier.neighbor, 2 * source.length);
  // From the back, each block moves up by the number of entries that come before it.
  for (let shift = added.length, node = nodeCount; shift > 0; shift--) {
    const entry = added[shift - 1];
    const from = node > entry[0] ? start[entry[0] + 1] : end;
    link.copyWithin(from + shift, from, end);
    neighbor.copyWithin(from + shift, from, end);
    [, link[from + shift - 1], neighbor[from + shift - 1]] = entry;
    while (node > entry[0]) start[node--] += shift;
    end = from;
  }
  return { start, link, neighbor };
}

/**
 * Live nodes and links, numbered, with typed columns. The structure never changes: other nodes or links make another
 * `Graph`, so anything derived from the structure may be cached against this object.
 */
export class Graph implements Topology {
  readonly nodeCount: number;
  readonly source: Uint32Array;
  readonly target: Uint32Array;
  /** Positions. The layout keeps them equal to the live nodes' `x` and `y`. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Grows whenever a position changes. */
  moves = 0;
  #adjacency?: Adjacency;
  readonly #base?: WeakRef<Graph>;

  /**
   * It takes over the columns of a `base`, which cannot be extended again. The nodes after that have NaN as positions.
   * With `ends`, the links must be numbered already, and are not visited.
   */
  constructor(
    readonly nodes: readonly LiveNode[] = [],
    readonly links: readonly LiveLink[] = [],
    readonly idField: string = 'id',
    base?: Graph,
    ends?: Ends,
  ) {
    this.nodeCount = nodes.length;
    this.#base = base && new WeakRef(base);
    [this.x, this.y] = (['x', 'y'] as const).map((axis) =>
      resized(base?.[axis] ?? new Float64Array(), nodes.length).fill(NaN, base?.nodeCount ?? nodes.length),
    );
    [this.source, this.target] = (['source', 'target'] as const).map((end) =>
      resized(base?.[end] ?? new Uint32Array(), links.length),
    );
    for (let i = base?.nodeCount ?? 0; i < nodes.length; i++) nodes[i].index = i;
    for (const end of ['source', 'target'] as const) if (ends) this[end].set(ends[end]);
    for (let i = base?.links.length ?? 0; !ends && i < links.length; i++) {
      links[i].index = i;
      this.source[i] = links[i].source.index;
      this.target[i] = links[i].target.index;
    }
    if (!base || !base.#adjacency) return;
    this.#adjacency = extendAdjacency(base.#adjacency, this);
    base.#adjacency = undefined;
  }

  /** The earlier graph, for as long as it lives, when this one only appends nodes and links to it. */
  get base(): Graph | undefined {
    return this.#base?.deref();
  }

  get adjacency(): Adjacency {
    return (this.#adjacency ??= buildAdjacency(this));
  }

  /** The same nodes and links at other positions. */
  withPositions(x: Float64Array, y: Float64Array): Graph {
    return Object.assign(new Graph(), this, { x, y });
  }

  degree(index: number): number {
    return this.adjacency.start[index + 1] - this.adjacency.start[index];
  }

  hasNode(node: LiveNode): boolean {
    return this.nodes[node.index] === node;
  }

  hasLink(link: LiveLink): boolean {
    return this.links[link.index] === link;
  }
}
