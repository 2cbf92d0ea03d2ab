import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';
import { shuffled } from '../../graph/random.js';

/** A connected graph without loops. A node represents `mass` nodes of the real one, and a link `weight` links. */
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

/** Heavy-edge matching. Loops over links are small functions, since a new worker optimises those much sooner. */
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
    const load = joining ? masses : mass;
    let mate = -1;
    let best = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      const joined = cluster[other];
      if (joined >= 0 !== joining) continue;
      const score = (weight[link[at]] * (1 + random() / 8)) / load[joining ? joined : other];
      if (score <= best) continue;
      best = score;
      mate = other;
    }
    if (mate < 0) return;
    if (!joining) masses[(cluster[mate] = this.count++)] = mass[mate];
    masses[(cluster[node] = cluster[mate])] += mass[node];
  }
}

/** Sorts the links by the lower of their ends' clusters, into `target` and `weight`. Returns where each cluster's begin. */
function sortLinks(
  level: Level,
  cluster: Int32Array,
  count: number,
  target: Uint32Array,
  weight: Float32Array,
): Uint32Array {
  const { source: from, target: to } = level;
  const start = new Uint32Array(count + 1);
  for (let i = 0; i < from.length; i++) start[Math.min(cluster[from[i]], cluster[to[i]])]++;
  for (let i = 0; i < count; i++) start[i + 1] += start[i];
  for (let i = 0; i < from.length; i++) {
    const at = --start[Math.min(cluster[from[i]], cluster[to[i]])];
    target[at] = Math.max(cluster[from[i]], cluster[to[i]]);
    weight[at] = level.weight[i];
  }
  return start;
}

/** The graph of the clusters, which are numbered from 0 to `nodeCount` − 1. Masses and weights add up. */
export function contract(level: Level, cluster: Int32Array, nodeCount: number): Level {
  const source = new Uint32Array(level.source.length);
  const target = new Uint32Array(source.length);
  const weight = new Float32Array(source.length);
  const start = sortLinks(level, cluster, nodeCount, target, weight);

  // Parallel links merge in place.
  const latestLinkTo = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  latestLinkTo.forEach((_, node) => {
    const first = count;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = target[at];
      if (other === node) continue;
      if (latestLinkTo[other] >= first) weight[latestLinkTo[other]] += weight[at];
      else {
        source[count] = node;
        target[count] = other;
        weight[count] = weight[at];
        latestLinkTo[other] = count++;
      }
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
