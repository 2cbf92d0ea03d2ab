// The layered layout of Sugiyama, Tagawa and Toda, step by step. It runs on either thread.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import type { Box } from '../../../graph/types.js';
import { acyclicEdges } from './acyclic.js';
import { placeBands } from './bands.js';
import { packComponents, splitComponents } from './components.js';
import { placeAcross } from './coordinates.js';
import { buildGrid, LABEL_GAP, type Grid } from './grid.js';
import { weightOf } from './layer-graph.js';
import { shapeLoops, type Loops } from './loops.js';
import { orderRanks, orderTree } from './order.js';
import { within } from '../../../steps.js';
import { assignRanks } from './ranks.js';
import { routeLinks } from './routes.js';
import { tidyTree } from './tidy-tree.js';
import type { Diagram, Drawing, Edge, RankedGraph } from './types.js';
import type { Progress } from '../../../steps.js';

/** With more than this in all, the layout gives up. */
export const MAX_VERTICES = 1_000_000;
/** The steps that crossing reduction may take: this many for each node, between the two limits. */
const [WORK_PER_NODE, MIN_WORK, MAX_WORK] = [15_000, 1_500_000, 100_000_000];
/** A dense graph of a few hundred nodes would use its steps up before each node has been reinserted once. */
const [TANGLE_LINKS, TANGLE_WORK] = [400, 14_000_000];

/** Of the progress bar. */
const RANKING_SHARE = 0.1;

/** Whether a connected graph is a tree in which every node has one parent at its `end` of an edge. */
function isTree({ nodeCount }: Diagram, edges: Edge[], end: 'head' | 'tail'): boolean {
  return edges.length === nodeCount - 1 && new Set(edges.map((edge) => edge[end])).size === edges.length;
}

/** Each rank that a link passes takes a vertex. Parallel links each have their own. */
function countPassedRanks({ rank, edges }: RankedGraph): number {
  return edges.reduce((sum, edge) => sum + (rank[edge.head] - rank[edge.tail] - 1) * weightOf(edge), rank.length);
}

export type BoxedDrawing = Drawing & { box: Box };

/** The steps that differ for a diagram with rules, or for a tree with stacked leaves. */
export interface Method {
  /** Pairs of nodes that are drawn together without a link. */
  ties?: number[][];
  rank(component: Diagram): Progress<RankedGraph>;
  draw(component: Diagram, ranked: RankedGraph, budget: number): Progress<BoxedDrawing>;
}

export function* drawComponent(diagram: Diagram, ranked: RankedGraph, budget: number): Progress<BoxedDrawing> {
  const { edges, rank } = ranked;
  const downward = isTree(diagram, edges, 'head');
  const tree = downward || isTree(diagram, edges, 'tail');
  const { graph, ordering } = tree
    ? orderTree(diagram, ranked, downward)
    : yield* within(orderRanks(diagram, ranked, budget), 0, 0.85);
  const loops = shapeLoops(diagram);
  const grid = buildGrid(diagram, graph, ordering, loops);
  yield 0.87;
  const isTidy = tree && edges.every(({ links }) => links.length === 1);
  const x = isTidy ? tidyTree(grid, downward) : yield* within(placeAcross(grid, diagram), 0.87, 0.95);
  yield 0.95;
  const rankShift = Int32Array.from(rank, (at, node) => graph.rank[node] - at);
  return { ...drawGrid(diagram, grid, loops, x), rankShift };
}

/** Places the ranks along the flow, and the links and their labels among them. */
export function drawGrid(diagram: Diagram, grid: Grid, loops: Loops, x: Float64Array): Omit<BoxedDrawing, 'rankShift'> {
  const { nodeCount, source } = diagram;
  const bands = placeBands(grid, x, diagram);
  const yOf = (vertex: number): number => bands[grid.graph.rank[vertex]].y;
  const routes = routeLinks(diagram, grid, x, bands);
  const labels: Drawing['labels'] = [];
  grid.labels.forEach((slot, edge) => {
    const [link] = grid.graph.ranked.edges[edge].links;
    if (slot)
      labels[link] = [x[slot.vertex] + slot.side * (LABEL_GAP + diagram.labels[link]!.width / 2), yOf(slot.vertex)];
  });
  for (const { link, points, labelX } of loops.shapes) {
    const center = [x[source[link]], yOf(source[link])];
    routes[link] = points.map((value, i) => value + center[i % 2]);
    if (labelX) labels[link] = [center[0] + labelX, center[1]];
  }
  const box = emptyBox();
  grid.reach.forEach(({ left, right }, vertex) => {
    extendBox(box, x[vertex] - left, 0);
    extendBox(box, x[vertex] + right, bands.at(-1)!.bottom);
  });
  return { x: x.slice(0, nodeCount), y: Float64Array.from(diagram.nodes, (_, node) => yOf(node)), routes, labels, box };
}

const USUAL: Method = {
  *rank(component) {
    const edges = acyclicEdges(component);
    return { edges, rank: yield* assignRanks(component, edges) };
  },
  draw: drawComponent,
};

function meanPreviousX({ nodes }: Diagram): number {
  const known = nodes.filter(({ previousX }) => !Number.isNaN(previousX));
  return known.reduce((sum, { previousX }) => sum + previousX, 0) / known.length;
}

/** Null when the links pass too many ranks. */
export default function* drawDiagram(diagram: Diagram, method = USUAL): Progress<Drawing | null> {
  const { nodeCount, source } = diagram;
  const components = splitComponents(diagram, method.ties);
  const isTangle = source.length > Math.max(TANGLE_LINKS, 2 * nodeCount);
  const budget = Math.min(MAX_WORK, Math.max(MIN_WORK, WORK_PER_NODE * nodeCount, isTangle ? TANGLE_WORK : 0));
  const shares = components.map(
    ({ nodes, links }) => (links.length + nodes.length / 100) / (source.length + nodeCount / 100),
  );

  // Ranking is cheap, and tells the size of all the rest.
  const ranked: RankedGraph[] = [];
  let vertices = 0;
  let done = 0;
  for (const [i, { diagram: part }] of components.entries()) {
    ranked.push(yield* within(method.rank(part), done, (done += RANKING_SHARE * shares[i])));
    vertices += countPassedRanks(ranked[i]);
    if (vertices > MAX_VERTICES) return null;
  }
  const parts: BoxedDrawing[] = [];
  for (const [i, { diagram: part }] of components.entries()) {
    const steps = method.draw(part, ranked[i], shares[i] * budget);
    parts.push(yield* within(steps, done, (done += (1 - RANKING_SHARE) * shares[i])));
  }

  const firstRanks = parts.map(({ y }) => y.reduce((a, b) => Math.min(a, b)));
  const offsets = packComponents(
    parts.map(({ box }, i) => ({ ...box, y0: box.y0 - firstRanks[i], y1: box.y1 - firstRanks[i] })),
    components.map(({ nodes }) => nodes.length === 1),
    components.map((component) => meanPreviousX(component.diagram)),
    diagram,
  );
  const [x, y] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  const [routes, labels] = [new Array(source.length), new Array(source.length)];
  const whole: Drawing = { x, y, routes, labels, rankShift: new Int32Array(nodeCount) };
  components.forEach(({ nodes, links }, i) => {
    const part = parts[i];
    const offset = [offsets[i].x, offsets[i].y - firstRanks[i]];
    nodes.forEach((node, local) => {
      x[node] = part.x[local] + offset[0];
      y[node] = part.y[local] + offset[1];
      whole.rankShift[node] = part.rankShift[local];
    });
    links.forEach((link, local) => {
      routes[link] = part.routes[local].map((value, at) => value + offset[at % 2]);
      labels[link] = part.labels[local]?.map((value, at) => value + offset[at]);
    });
  });
  return whole;
}
