import type { Graph } from '../graph/graph.js';
import { LOOP_REACH } from './link-path.js';

const FAN_STEP = 0.3;
const WIDEST_FAN = 1.6;
const LOOPS_PER_RING = 3;
const RING_GAP = 8;

export interface Bends {
  curvature: Float32Array;
  rotation: Float32Array;
}

const bundlesOf = new WeakMap<Graph, number[][]>();

/** The links that share both ends with another, in groups, and each node's loops. */
function findBundles(graph: Graph): number[][] {
  const { base, source, target } = graph;
  // While each new link has a new node, the earlier bundles stay as they are.
  const hasNewEnd = (end: number, i: number): boolean =>
    Math.max(end, target[base!.links.length + i]) >= base!.nodeCount;
  const earlier = base && source.subarray(base.links.length).every(hasNewEnd) ? bundlesOf.get(base) : undefined;
  const { start, link, neighbor } = graph.adjacency;
  const bundles = new Map<number, number[]>();
  // For each neighbour of the node at hand, one more than the slot of the first link to it.
  const firstSlot = new Uint32Array(graph.nodeCount);
  for (let node = earlier ? base!.nodeCount : 0; node < graph.nodeCount; node++) {
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = neighbor[slot];
      if (other > node) continue;
      if (firstSlot[other] <= start[node]) {
        firstSlot[other] = slot + 1;
        continue;
      }
      const first = link[firstSlot[other] - 1];
      const bundle = bundles.get(first) ?? [first];
      bundles.set(first, bundle);
      if (bundle.at(-1) !== link[slot]) bundle.push(link[slot]);
    }
  }
  return [...(earlier ?? []), ...bundles.values()];
}

/** Bends that keep parallel links and loops apart. Null when the graph has none. */
export function fanOut(graph: Graph, visible: Uint8Array, nodeRadius: Float32Array): Bends | null {
  const bundles = bundlesOf.get(graph) ?? findBundles(graph);
  bundlesOf.set(graph, bundles);
  if (!bundles.length) return null;
  const { source, target } = graph;
  const curvature = new Float32Array(source.length);
  const rotation = new Float32Array(source.length);
  for (const bundle of bundles) {
    const links = bundle.filter((link) => visible[link]);
    const step = Math.min(FAN_STEP, WIDEST_FAN / links.length);
    links.forEach((link, place) => {
      if (source[link] !== target[link]) {
        curvature[link] = (place - (links.length - 1) / 2) * step * (source[link] < target[link] ? 1 : -1);
        return;
      }
      const ring = Math.floor(place / LOOPS_PER_RING);
      curvature[link] = (1.6 * nodeRadius[source[link]] + RING_GAP * (ring + 1)) / LOOP_REACH;
      rotation[link] = (place * 360) / LOOPS_PER_RING;
    });
  }
  return { curvature, rotation };
}
