import type { Graph } from '../graph/graph.js';

/** How far a loop's control points lie from its node at curvature 1. */
export const LOOP_SIZE = 70;
/** How far that loop itself reaches. */
export const LOOP_REACH = LOOP_SIZE * 0.375 * Math.SQRT2;

const FAN_STEP = 0.3;
const WIDEST_FAN = 1.6;
const LOOPS_PER_RING = 3;
const RING_GAP = 8;
/** A node with more links has no gap that a loop would fit in. */
const MAX_AVOIDED_LINKS = 32;
/** The direction of a loop whose rotation is 0, in degrees. */
const LOOP_HEADING = -45;

export interface Bends {
  curvature: Float32Array;
  rotation: Float32Array;
  /** A loop's rotation, in degrees, that points it away from the other links at its node. */
  turnLoop(link: number, positions: Graph): number;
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

/** The direction of loop `place` of `count`, when they share out the widest gaps between `headings`. In degrees. */
function freeHeading(headings: number[], place: number, count: number): number {
  headings.sort((a, b) => a - b);
  const gaps = headings.map((from, i) => ({ from, size: (headings[i + 1] ?? headings[0] + 360) - from, loops: 0 }));
  let [chosen, slot] = [gaps[0], 0];
  for (let i = 0; i < count; i++) {
    const widest = gaps.reduce((a, b) => (b.size / (b.loops + 1) > a.size / (a.loops + 1) ? b : a));
    widest.loops++;
    if (i === place) [chosen, slot] = [widest, widest.loops];
  }
  return chosen.from + (chosen.size * slot) / (chosen.loops + 1);
}

/** Bends that keep parallel links and loops apart. Null when the graph has none. */
export function fanOut(graph: Graph, visible: Uint8Array, nodeRadius: Float32Array): Bends | null {
  const bundles = bundlesOf.get(graph) ?? findBundles(graph);
  bundlesOf.set(graph, bundles);
  if (!bundles.length) return null;
  const { source, target } = graph;
  const curvature = new Float32Array(source.length);
  const rotation = new Float32Array(source.length);
  const { start, link: linkAt, neighbor } = graph.adjacency;
  const loops = new Map<number, { place: number; count: number; neighbors: Uint32Array }>();
  for (const bundle of bundles) {
    const links = bundle.filter((link) => visible[link]);
    const step = Math.min(FAN_STEP, WIDEST_FAN / links.length);
    const node = source[bundle[0]];
    if (node !== target[bundle[0]]) {
      links.forEach((link, place) => {
        curvature[link] = (place - (links.length - 1) / 2) * step * (source[link] < target[link] ? 1 : -1);
      });
      continue;
    }
    const hasGaps = graph.degree(node) - 2 * bundle.length <= MAX_AVOIDED_LINKS;
    const neighbors = neighbor
      .subarray(start[node], start[node + 1])
      .filter((other, i) => hasGaps && other !== node && visible[linkAt[start[node] + i]]);
    const count = Math.min(links.length, LOOPS_PER_RING);
    links.forEach((link, place) => {
      const ring = Math.floor(place / LOOPS_PER_RING);
      curvature[link] = (1.6 * nodeRadius[node] + RING_GAP * (ring + 1)) / LOOP_REACH;
      rotation[link] = (place * 360) / LOOPS_PER_RING;
      if (neighbors.length) loops.set(link, { place: place % LOOPS_PER_RING, count, neighbors });
    });
  }
  const turnLoop = (link: number, { x, y }: Graph): number => {
    const loop = loops.get(link);
    if (!loop) return rotation[link];
    const node = source[link];
    const headings = Array.from(loop.neighbors, (i) => (Math.atan2(y[i] - y[node], x[i] - x[node]) * 180) / Math.PI);
    return freeHeading(headings, loop.place, loop.count) - LOOP_HEADING;
  };
  return { curvature, rotation, turnLoop };
}
