import type { LiveLink, LiveNode, NodeId } from './types.js';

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

/** A loop is listed twice at its node. */
export function buildAdjacency({ nodeCount, source, target }: Topology): Adjacency {
  const start = new Uint32Array(nodeCount + 1);
  for (let i = 0; i < source.length; i++) {
    start[source[i] + 1]++;
    start[target[i] + 1]++;
  }
  for (let i = 0; i < nodeCount; i++) start[i + 1] += start[i];
  const next = start.slice(0, nodeCount);
  const link = new Uint32Array(2 * source.length);
  const neighbor = new Uint32Array(2 * source.length);
  for (let i = 0; i < source.length; i++) {
    link[next[source[i]]] = i;
    neighbor[next[source[i]]++] = target[i];
    link[next[target[i]]] = i;
    neighbor[next[target[i]]++] = source[i];
  }
  return { start, link, neighbor };
}

/** Gives what `buildAdjacency` would, from the adjacency of the first nodes and links, by copying it in blocks. */
function extendAdjacency(earlier: Adjacency, topology: Topology): Adjacency {
  const { nodeCount, source, target } = topology;
  if (2 * source.length - earlier.link.length > source.length / 16) return buildAdjacency(topology);
  const added: [node: number, link: number, neighbor: number][] = [];
  for (let i = earlier.link.length / 2; i < source.length; i++) {
    added.push([source[i], i, target[i]], [target[i], i, source[i]]);
  }
  added.sort((a, b) => a[0] - b[0]);
  const start = new Uint32Array(nodeCount + 1).fill(earlier.link.length, earlier.start.length);
  start.set(earlier.start);
  const link = new Uint32Array(2 * source.length);
  const neighbor = new Uint32Array(2 * source.length);
  let copied = 0;
  let node = 0;
  for (let shift = 0; shift <= added.length; shift++) {
    const entry = added.at(shift);
    const end = entry ? start[entry[0] + 1] : earlier.link.length;
    link.set(earlier.link.subarray(copied, end), copied + shift);
    neighbor.set(earlier.neighbor.subarray(copied, end), copied + shift);
    copied = end;
    for (const last = entry ? entry[0] : nodeCount; node <= last; node++) start[node] += shift;
    if (entry) [, link[end + shift], neighbor[end + shift]] = entry;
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

  /** With a `base`, its columns are copied, and the positions of the nodes after it are NaN. */
  constructor(
    readonly nodes: readonly LiveNode[] = [],
    readonly links: readonly LiveLink[] = [],
    readonly idField: string = 'id',
    base?: Graph,
  ) {
    this.nodeCount = nodes.length;
    this.x = new Float64Array(nodes.length);
    this.y = new Float64Array(nodes.length);
    this.source = new Uint32Array(links.length);
    this.target = new Uint32Array(links.length);
    if (base) {
      this.#base = new WeakRef(base);
      for (const column of ['x', 'y', 'source', 'target'] as const) this[column].set(base[column]);
      this.x.fill(NaN, base.nodeCount);
      this.y.fill(NaN, base.nodeCount);
    }
    for (let i = base?.nodeCount ?? 0; i < nodes.length; i++) nodes[i].index = i;
    for (let i = base?.links.length ?? 0; i < links.length; i++) {
      links[i].index = i;
      this.source[i] = links[i].source.index;
      this.target[i] = links[i].target.index;
    }
  }

  /** The earlier graph, for as long as it lives, when this one only appends nodes and links to it. */
  get base(): Graph | undefined {
    return this.#base?.deref();
  }

  get adjacency(): Adjacency {
    const { base } = this;
    const earlier = base && base.#adjacency;
    return (this.#adjacency ??= earlier ? extendAdjacency(earlier, this) : buildAdjacency(this));
  }

  /** The same nodes and links at other positions. */
  withPositions(x: Float64Array, y: Float64Array): Graph {
    return Object.assign(new Graph(), this, { x, y });
  }

  degree(index: number): number {
    return this.adjacency.start[index + 1] - this.adjacency.start[index];
  }

  /** Nodes without ids go by their place in the data. */
  idOf(node: LiveNode): NodeId {
    return node[this.idField] ?? node.index;
  }

  hasNode(node: LiveNode): boolean {
    return this.nodes[node.index] === node;
  }

  hasLink(link: LiveLink): boolean {
    return this.links[link.index] === link;
  }
}
