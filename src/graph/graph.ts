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

  constructor(
    readonly nodes: readonly LiveNode[] = [],
    readonly links: readonly LiveLink[] = [],
    readonly idField: string = 'id',
  ) {
    this.nodeCount = nodes.length;
    this.x = new Float64Array(nodes.length);
    this.y = new Float64Array(nodes.length);
    this.source = new Uint32Array(links.length);
    this.target = new Uint32Array(links.length);
    for (let i = 0; i < nodes.length; i++) nodes[i].index = i;
    for (let i = 0; i < links.length; i++) {
      links[i].index = i;
      this.source[i] = links[i].source.index;
      this.target[i] = links[i].target.index;
    }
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
