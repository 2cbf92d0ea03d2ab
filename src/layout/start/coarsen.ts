import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';
import { shuffled } from '../random.js';

/** A connected graph without loops. A node stands for `mass` nodes of the real one, and a link for `weight` links. */
export interface Level extends Topology {
  mass: Float32Array;
  weight: Float32Array;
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

/** Merges neighbours, which at least halves the graph. `cluster` gives each node's place in the coarse one. */
export function coarsen(level: Level, random: () => number): { coarse: Level; cluster: Int32Array } {
  const { cluster, masses, count: nodeCount } = new Clustering(level, random);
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
  const mass = masses.slice(0, nodeCount);
  return {
    coarse: { nodeCount, mass, weight, source: source.slice(0, count), target: target.slice(0, count) },
    cluster,
  };
}
