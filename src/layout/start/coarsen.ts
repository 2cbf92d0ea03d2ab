import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';
import { shuffled } from '../random.js';

/** A connected graph without loops. A node stands for `mass` nodes of the real one, and a link for `weight` links. */
export interface Level extends Topology {
  mass: Float32Array;
  weight: Float32Array;
}

/** The component as a graph of its own, without loops. `rank` is scratch space. */
export function extractComponent(
  nodes: Uint32Array,
  { start, neighbor, link }: Adjacency,
  rank: Uint32Array,
  weights?: Float32Array,
): Level {
  let ends = 0;
  nodes.forEach((node, i) => {
    rank[node] = i;
    ends += start[node + 1] - start[node];
  });
  const source = new Uint32Array(ends / 2);
  const target = new Uint32Array(ends / 2);
  const weight = new Float32Array(ends / 2).fill(1);
  let count = 0;
  for (let i = 0; i < nodes.length; i++) {
    for (let at = start[nodes[i]]; at < start[nodes[i] + 1]; at++) {
      if (rank[neighbor[at]] >= i) continue;
      if (weights) weight[count] = weights[link[at]];
      source[count] = i;
      target[count++] = rank[neighbor[at]];
    }
  }
  return {
    nodeCount: nodes.length,
    source: source.subarray(0, count),
    target: target.subarray(0, count),
    mass: new Float32Array(nodes.length).fill(1),
    weight: weight.subarray(0, count),
  };
}

/** Which nodes merge. Each loop over links is a small function, which a new worker compiles many times as soon. */
class Clustering {
  /** Each node's cluster; −1 while it has none. */
  readonly cluster: Int32Array;
  readonly masses: Float32Array;
  count = 0;
  readonly #adjacency: Adjacency;

  /** Pairs each node with the lightest, most tightly linked free neighbour. One that finds none joins a pair. */
  constructor(
    private readonly level: Level,
    private readonly random: () => number,
  ) {
    this.#adjacency = buildAdjacency(level);
    this.cluster = new Int32Array(level.nodeCount).fill(-1);
    this.masses = new Float32Array(level.nodeCount);
    const order = shuffled(level.nodeCount, random);
    for (const joining of [false, true]) order.forEach((node) => this.cluster[node] < 0 && this.#mate(node, joining));
  }

  #mate(node: number, joining: boolean): void {
    const { cluster, masses, random } = this;
    const { mass, weight } = this.level;
    const { start, neighbor, link } = this.#adjacency;
    const heft = joining ? masses : mass;
    let mate = -1;
    let best = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      const joined = cluster[other];
      if (joined >= 0 !== joining) continue;
      const score = (weight[link[at]] * (1 + random() / 8)) / heft[joining ? joined : other];
      if (score <= best) continue;
      best = score;
      mate = other;
    }
    if (mate < 0) return;
    if (!joining) masses[(cluster[mate] = this.count++)] = mass[mate];
    masses[(cluster[node] = cluster[mate])] += mass[node];
  }
}

/** Lists the links by the lower of their ends' clusters: `head` gives the first for each, and `next` the others. */
function fileLinks({ source, target }: Level, cluster: Int32Array, head: Int32Array, next: Int32Array): void {
  for (let i = 0; i < source.length; i++) {
    const lower = Math.min(cluster[source[i]], cluster[target[i]]);
    next[i] = head[lower];
    head[lower] = i;
  }
}

/** The graph of the clusters, which are numbered from 0 to `nodeCount` − 1. Masses and weights add up. */
export function contract(level: Level, cluster: Int32Array, nodeCount: number): Level {
  const source = new Uint32Array(level.source.length);
  const target = new Uint32Array(source.length);
  const weight = new Float32Array(source.length);
  const head = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(source.length);
  fileLinks(level, cluster, head, next);

  const latestLinkTo = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  head.forEach((firstLink, node) => {
    const first = count;
    for (let link = firstLink; link >= 0; link = next[link]) {
      const other = cluster[level.source[link]] + cluster[level.target[link]] - node;
      if (other === node) continue;
      if (latestLinkTo[other] < first) {
        source[count] = node;
        target[count] = other;
        latestLinkTo[other] = count++;
      }
      weight[latestLinkTo[other]] += level.weight[link];
    }
  });
  const mass = new Float32Array(nodeCount);
  level.mass.forEach((own, node) => (mass[cluster[node]] += own));
  return {
    nodeCount,
    mass,
    weight: weight.slice(0, count),
    source: source.slice(0, count),
    target: target.slice(0, count),
  };
}

/** Merges neighbours, which at least halves the graph. `cluster` gives each node's index in the coarse one. */
export function coarsen(level: Level, random: () => number): { coarse: Level; cluster: Int32Array } {
  const { cluster, count } = new Clustering(level, random);
  return { coarse: contract(level, cluster, count), cluster };
}
