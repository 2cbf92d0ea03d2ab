// Step 4: gives each link an edge of its own, adds ranks for labels, and works out the room that each vertex needs.

import { LayerGraph } from './layer-graph.js';
import type { Loops } from './loops.js';
import type { Diagram, Edge, Ordering, RankedGraph } from './types.js';
import type { Sides } from '../../../graph/types.js';

/** Half of the space between two neighbours on a rank. */
const [NODE_MARGIN, LINK_MARGIN] = [10, 5];
/** Between a link and its label. */
export const LABEL_GAP = 4;

/** Where a link's label stands: at which dummy vertex, and on which side of it. */
export interface LabelSlot {
  vertex: number;
  side: number;
}

export interface Grid {
  graph: LayerGraph;
  /** By vertex, how far it reaches. */
  reach: Sides[];
  /** By vertex, the least distance from the centre of its left neighbour. */
  spacing: Float64Array;
  /** By rank, whether it holds only links and their labels. */
  isBetween: boolean[];
  /** By edge. */
  labels: (LabelSlot | undefined)[];
  /** By segment of `graph.above`, how far right of its upper vertex the lower one lies when it is straight. By default, 0. */
  shifts?: Float64Array;
  /** Pairs of vertices that pull each other into line as a segment would. */
  ties?: [upper: number, lower: number, shift: number][];
  /** By vertex, the one above it that must have the same x, or −1. By default, long links run straight. */
  runs?: Int32Array;
  /** May choose one of `goals`, the x of a block's two median neighbours, in place of the middle between them. */
  inLineWith?(
    medians: [vertex: number, shift: number][],
    goals: number[],
    allowed: (x: number) => number,
  ): number | undefined;
}

const NO_REACH: Sides = { left: 0, right: 0, top: 0, bottom: 0 };

/** The edges that run between two ranks, ordered by their midpoints. That adds no crossing. */
function layerBetween({ rank, edges }: RankedGraph, ordering: Ordering, above: number, bottom: number): number[] {
  const [upper, lower] = [above, bottom].map((at) => new Map(ordering[at].map((item, i) => [item, i])));
  const items: { item: number; key: number }[] = [];
  edges.forEach(({ tail, head }, i) => {
    if (rank[tail] > above || rank[head] < bottom) return;
    const item = rank.length + i;
    const [from, to] = [upper.get(item) ?? upper.get(tail)!, lower.get(item) ?? lower.get(head)!];
    items.push({ item, key: (from + 0.5) / upper.size + (to + 0.5) / lower.size });
  });
  return items.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Drops ranks without nodes, and adds one wherever a short link has a label or a parallel link to keep clear of. */
function withLabelRanks(
  { labels }: Diagram,
  graph: RankedGraph,
  ordering: Ordering,
): [RankedGraph, Ordering, boolean[]] {
  const used = [...new Set(graph.isFixed ? ordering.keys() : graph.rank)].sort((a, b) => a - b);
  const next = new Map(used.map((at, i) => [at, used[i + 1]]));
  const needsRank = new Set<number>();
  for (const { tail, head, links } of graph.edges) {
    const isShort = next.get(graph.rank[tail]) === graph.rank[head];
    if (isShort && (links.length > 1 || labels[links[0]])) needsRank.add(graph.rank[tail]);
  }
  const [layers, isBetween, newRank]: [Ordering, boolean[], number[]] = [[], [], []];
  for (const at of used) {
    newRank[at] = layers.push(ordering[at]) - 1;
    isBetween.push(false);
    if (!needsRank.has(at)) continue;
    layers.push(layerBetween(graph, ordering, at, next.get(at)!));
    isBetween.push(true);
  }
  return [{ ...graph, rank: graph.rank.map((at) => newRank[at]) }, layers, isBetween];
}

/** Splits each edge into its links, side by side. Also gives the side on which each one's label stands. */
function splitEdges(graph: RankedGraph, ordering: Ordering, labelSide: number): [LayerGraph, number[]] {
  const nodeCount = graph.rank.length;
  const edges: Edge[] = [];
  const sides: number[] = [];
  const items = graph.edges.map(({ tail, head, links }) =>
    links.map((link, i) => {
      // The labels of parallel links face outward.
      sides.push(Math.sign(2 * i + 1 - links.length) || labelSide);
      return nodeCount + edges.push({ tail, head, links: [link] }) - 1;
    }),
  );
  const isSplit = edges.length > items.length;
  const split = (layer: number[]): number[] =>
    layer.flatMap((item) => (item < nodeCount ? item : items[item - nodeCount]));
  return [new LayerGraph({ ...graph, edges }, isSplit ? ordering.map(split) : ordering), sides];
}

export function buildGrid(diagram: Diagram, ranked: RankedGraph, ordering: Ordering, loops: Loops): Grid {
  const [spaced, layers, isBetween] = withLabelRanks(diagram, ranked, ordering);
  const [graph, sides] = splitEdges(spaced, layers, diagram.labelSide);
  const reach = Array.from({ length: graph.count }, (_, vertex) => loops.reach[vertex] ?? NO_REACH);
  const labels = graph.ranked.edges.map(({ tail, head, links }, edge): LabelSlot | undefined => {
    const size = diagram.labels[links[0]];
    if (!size) return undefined;
    const middle = (graph.rank[tail] + graph.rank[head]) / 2;
    const distance = (vertex: number): number =>
      Math.abs(graph.rank[vertex] - middle) - 1.25 * +isBetween[graph.rank[vertex]];
    const dummies = graph.chain(edge).slice(1, -1);
    const vertex = dummies.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const side = sides[edge];
    const [across, along] = [size.width + LABEL_GAP, size.height / 2];
    reach[vertex] = { left: side < 0 ? across : 0, right: side < 0 ? 0 : across, top: along, bottom: along };
    return { vertex, side };
  });

  const { nodeGap = 2 * NODE_MARGIN } = diagram;
  const marginOf = (vertex: number): number => (vertex < diagram.nodeCount ? nodeGap / 2 : LINK_MARGIN);
  const spacing = new Float64Array(graph.count);
  for (const layer of graph.layers) {
    for (let i = 1; i < layer.length; i++) {
      const [left, right] = [layer[i - 1], layer[i]];
      const margins = marginOf(left) + marginOf(right);
      spacing[right] = Math.ceil(reach[left].right + reach[right].left + margins);
    }
  }
  return { graph, reach, spacing, isBetween, labels };
}
