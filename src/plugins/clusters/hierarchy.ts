// Merges a component into ever coarser graphs along its communities, by the Louvain method.

import { buildAdjacency, type Adjacency } from '../../graph/graph.js';
import { shuffled } from '../../layout/random.js';
import { coarsen, contract, type Level } from '../../layout/start/coarsen.js';

/** `parent` gives each node's index in the next coarser level. */
export interface Tier {
  level: Level;
  parent: Int32Array;
}

const COARSEST_SIZE = 100;
const MAX_SWEEPS = 4;
/** A level that keeps more of its nodes than this has no communities left to merge. */
const STALLED = 0.8;
/** Sweeps end once fewer nodes than this share move. */
const SETTLED = 0.01;
const NODES_PER_STEP = 8192;

/** Moves each node to the neighbouring community in which it adds the most modularity. */
class LocalMoving {
  readonly #adjacency: Adjacency;
  readonly #weight: Float32Array;
  readonly #volumes: Float64Array;
  readonly #total: number;
  readonly #weightTo: Float32Array;
  readonly #candidates: Uint32Array;

  /** `volume` is the weight of each node's links, including those merged inside it. */
  constructor(
    level: Level,
    private readonly volume: Float64Array,
  ) {
    const count = level.nodeCount;
    this.#adjacency = buildAdjacency(level);
    this.#weight = gather(level.weight, this.#adjacency.link);
    this.#total = volume.reduce((a, b) => a + b);
    this.#volumes = new Float64Array(count);
    this.#weightTo = new Float32Array(count);
    this.#candidates = new Uint32Array(count);
  }

  *improve(community: Int32Array, random: () => number): Generator<void> {
    const order = shuffled(community.length, random);
    this.#volumes.fill(0);
    community.forEach((own, node) => (this.#volumes[own] += this.volume[node]));
    for (let sweep = 0, moves = Infinity; sweep < MAX_SWEEPS && moves > SETTLED * order.length; sweep++) {
      moves = 0;
      for (let first = 0; first < order.length; first += NODES_PER_STEP) {
        order.subarray(first, first + NODES_PER_STEP).forEach((node) => (moves += this.#move(node, community)));
        yield;
      }
    }
  }

  /** A node that has left its parent's community takes the parent of a neighbour in its new one. */
  reparent(parent: Int32Array, community: Int32Array, parentCommunity: Int32Array): void {
    const { start, neighbor } = this.#adjacency;
    community.forEach((own, node) => {
      for (let at = start[node]; at < start[node + 1] && parentCommunity[parent[node]] !== own; at++) {
        if (parentCommunity[parent[neighbor[at]]] === own) parent[node] = parent[neighbor[at]];
      }
    });
  }

  /** Returns 1 if the node moved. */
  #move(node: number, community: Int32Array): number {
    const { start, neighbor } = this.#adjacency;
    const weightTo = this.#weightTo;
    const volumes = this.#volumes;
    const candidates = this.#candidates;
    let count = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = community[neighbor[at]];
      if (!weightTo[other]) candidates[count++] = other;
      weightTo[other] += this.#weight[at];
    }
    const own = community[node];
    const share = this.volume[node] / this.#total;
    volumes[own] -= this.volume[node];
    let bestGain = weightTo[own] - share * volumes[own];
    for (let i = 0; i < count; i++) {
      const other = candidates[i];
      const gain = weightTo[other] - share * volumes[other];
      weightTo[other] = 0;
      if (gain <= bestGain) continue;
      bestGain = gain;
      community[node] = other;
    }
    volumes[community[node]] += this.volume[node];
    return community[node] === own ? 0 : 1;
  }
}

function gather(values: Float32Array, indices: Uint32Array): Float32Array {
  const result = new Float32Array(indices.length);
  for (let i = 0; i < indices.length; i++) result[i] = values[indices[i]];
  return result;
}

function volumesOf({ nodeCount, source, target, weight }: Level): Float64Array {
  const volume = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    volume[source[i]] += weight[i];
    volume[target[i]] += weight[i];
  }
  return volume;
}

/** Numbers the labels from 0, in place. Returns their count. */
function renumber(labels: Int32Array): number {
  const numbers = new Int32Array(labels.length).fill(-1);
  let count = 0;
  labels.forEach((label, i) => (labels[i] = numbers[label] < 0 ? (numbers[label] = count++) : numbers[label]));
  return count;
}

/** The tiers from the finest on, and the level above them, which is small enough to be drawn directly. */
export function* buildHierarchy(graph: Level, random: () => number): Generator<void, { tiers: Tier[]; top: Level }> {
  const tiers: Tier[] = [];
  const movers: LocalMoving[] = [];
  let top = graph;
  for (let volume = volumesOf(graph); top.nodeCount > COARSEST_SIZE;) {
    const mover = new LocalMoving(top, volume);
    const parent = new Int32Array(top.nodeCount).map((_, i) => i);
    yield* mover.improve(parent, random);
    const count = renumber(parent);
    if (count > STALLED * top.nodeCount) break;
    movers.push(mover);
    tiers.push({ level: top, parent });
    top = contract(top, parent, count);
    const merged = new Float64Array(count);
    volume.forEach((own, node) => (merged[parent[node]] += own));
    volume = merged;
  }

  // An early merge knows little, and puts some nodes in the wrong community. These get a parent in the right one.
  let community = new Int32Array(top.nodeCount).map((_, i) => i);
  for (let i = tiers.length - 1; i >= 0; i--) {
    const [{ parent }, coarser] = [tiers[i], community];
    community = parent.map((index) => coarser[index]);
    if (i === tiers.length - 1) continue;
    yield* movers[i].improve(community, random);
    movers[i].reparent(parent, community, coarser);
  }

  while (top.nodeCount > COARSEST_SIZE) {
    const { coarse, cluster } = coarsen(top, random);
    tiers.push({ level: top, parent: cluster });
    top = coarse;
    yield;
  }
  return { tiers, top };
}
