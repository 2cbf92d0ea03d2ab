import { buildAdjacency, type Topology } from '../../graph/graph.js';
import { shuffled } from '../random.js';

/** A connected graph without loops. A node stands for `mass` nodes of the real one, and a link for `weight` links. */
export interface Level extends Topology {
  mass: Float32Array;
  weight: Float32Array;
}

/** Pairs each node with the lightest, most tightly linked free neighbour. One that finds none joins a pair. */
function findClusters(level: Level, random: () => number): { cluster: Int32Array; masses: number[] } {
  const { nodeCount, mass, weight } = level;
  const { start, neighbor, link } = buildAdjacency(level);
  const cluster = new Int32Array(nodeCount).fill(-1);
  const masses: number[] = [];
  const order = shuffled(nodeCount, random);
  for (const joining of [false, true]) {
    for (const node of order) {
      if (cluster[node] >= 0) continue;
      let mate = -1;
      let best = 0;
      for (let at = start[node]; at < start[node + 1]; at++) {
        const other = neighbor[at];
        if (cluster[other] >= 0 !== joining) continue;
        const score = (weight[link[at]] * (1 + random() / 8)) / (joining ? masses[cluster[other]] : mass[other]);
        if (score <= best) continue;
        best = score;
        mate = other;
      }
      if (mate < 0) continue;
      if (!joining) cluster[mate] = masses.push(mass[mate]) - 1;
      masses[(cluster[node] = cluster[mate])] += mass[node];
    }
  }
  return { cluster, masses };
}

/** Merges neighbours, which at least halves the graph. `cluster` gives each node's place in the coarse one. */
export function coarsen(level: Level, random: () => number): { coarse: Level; cluster: Int32Array } {
  const { cluster, masses } = findClusters(level, random);
  const nodeCount = masses.length;
  // Each link is filed under its lower end only.
  const source = new Uint32Array(level.source.length);
  const target = new Uint32Array(level.source.length);
  const head = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(source.length);
  for (let i = 0; i < source.length; i++) {
    const lower = Math.min(cluster[level.source[i]], cluster[level.target[i]]);
    next[i] = head[lower];
    head[lower] = i;
  }
  const weight = new Float32Array(source.length);
  const latestLinkTo = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    const first = count;
    for (let link = head[node]; link >= 0; link = next[link]) {
      const other = cluster[level.source[link]] + cluster[level.target[link]] - node;
      if (other === node) continue;
      if (latestLinkTo[other] < first) {
        source[count] = node;
        target[count] = other;
        latestLinkTo[other] = count++;
      }
      weight[latestLinkTo[other]] += level.weight[link];
    }
  }
  const mass = Float32Array.from(masses);
  return {
    coarse: { nodeCount, mass, weight, source: source.slice(0, count), target: target.slice(0, count) },
    cluster,
  };
}
