// The steps for a diagram with rules for its ranks, or with ports. They run on either thread.

import { seededRandom } from '../../../graph/random.js';
import { within, type Progress } from '../../../steps.js';
import { placeAcross } from '../steps/coordinates.js';
import drawDiagram, { drawComponent, drawGrid, type BoxedDrawing } from '../steps/draw.js';
import { buildGrid, type Grid } from '../steps/grid.js';
import { sortInPlaces } from '../steps/initial-order.js';
import { LayerGraph } from '../steps/layer-graph.js';
import { shapeLoops } from '../steps/loops.js';
import { lengthOf, Optimizer, orderRanks, type Ordered } from '../steps/order.js';
import type { Diagram, Drawing, Edge, RankedGraph } from '../steps/types.js';
import { FlatLinks, type FlatLink } from './flat-links.js';
import { countLeftward, keysFor } from './flat-order.js';
import { orderByPorts } from './port-order.js';
import { solveRanks, tiesOf } from './solve.js';

/** The offsets of a link's ports at the tail and at the head of its edge. */
function portsOf({ rules, source }: Diagram, link: number, tail: number): number[] {
  const [from, to] = rules![link].ports ?? [0, 0];
  return source[link] === tail ? [from, to] : [to, from];
}

function* rankComponent(diagram: Diagram): Progress<RankedGraph> {
  const { nodes, source, target } = diagram;
  const links = diagram.rules!.map(({ minLength }, i) => ({ from: source[i], to: target[i], minLength }));
  const ranks = nodes.map(({ rank }) => rank);
  const rank = yield* solveRanks(ranks, links);
  const edges = new Map<string, Edge>();
  links.forEach(({ from, to }, link) => {
    if (rank[from] === rank[to]) return;
    const [tail, head] = rank[from] < rank[to] ? [from, to] : [to, from];
    const key = String([tail, head, portsOf(diagram, link, tail)]);
    if (!edges.get(key)?.links.push(link)) edges.set(key, { tail, head, links: [link] });
  });
  // Reinsertion knows no ports, so it would move a node to another rank to avoid crossings that are none.
  const isFixed =
    ranks.some(Boolean) || diagram.rules!.some(({ minLength, ports }) => minLength !== 1 || ports?.some(Boolean));
  return { rank, edges: [...edges.values()], isFixed };
}

/** By vertex, the keys that keep flat links in their direction. The present order is changed to follow them. */
function directFlatLinks(layered: LayerGraph, flat: FlatLink[]): Float64Array {
  const kept = new Float64Array(layered.count).fill(NaN);
  for (const [node, key] of keysFor(flat, (node) => layered.place[node])) kept[node] = key;
  layered.layers.forEach((layer, rank) => {
    sortInPlaces(layer, (vertex) => kept[vertex]);
    layered.renumber(rank);
  });
  return kept;
}

/** While the ranks are ordered, a flat link is an extra node on the rank before, which has edges to both its ends. */
function* orderWithFlatLinks(
  diagram: Diagram,
  ranked: RankedGraph,
  flat: FlatLink[],
  budget: number,
): Progress<Ordered> {
  const { nodeCount, nodes, seed } = diagram;
  const arches = flat.flatMap(({ link, from, to }, i) =>
    [from, to].map((head) => ({ tail: nodeCount + i, head, links: [link] })),
  );
  const graph: RankedGraph = {
    rank: [...ranked.rank.map((at) => at + 1), ...flat.map(({ from }) => ranked.rank[from])],
    edges: [...ranked.edges, ...arches],
    isFixed: true,
  };
  const extra = flat.map(() => ({ ...nodes[0], previousX: NaN }));
  let best: Ordered | undefined;
  // An order may be the best while its links point any way, and yet be poor once they point the right way.
  for (let start = 0; start < 4 && (!best || best.cost > 0); start++) {
    const all = { ...diagram, nodes: [...nodes, ...extra], seed: seed + start };
    const free = yield* within(orderRanks(all, graph, budget / 4), start / 4, (start + 0.5) / 4);
    const layered = new LayerGraph(graph, free.ordering);
    if (countLeftward(flat, (node) => layered.place[node]) > 0)
      layered.ordering = free.ordering.map((layer) => layer.reverse());
    const kept = directFlatLinks(layered, flat);
    const optimizer = new Optimizer(budget / 4, seededRandom(all.seed), lengthOf(graph));
    const directed = yield* within(
      optimizer.improve(layered, start % 2 === 0, kept),
      (start + 0.5) / 4,
      (start + 1) / 4,
    );
    if (!best || directed.cost < best.cost) best = directed;
  }
  const withoutArches = (layer: number[]): number[] =>
    layer.flatMap((item) => (item < nodeCount ? item : item < graph.rank.length ? [] : item - flat.length));
  return { graph: ranked, ordering: best!.ordering.slice(1).map(withoutArches), cost: best!.cost };
}

/** Makes a link straight when its ports are in line, and not its nodes' centres. */
function shiftsOf(diagram: Diagram, { graph }: Grid): Float64Array {
  const { start } = graph.above;
  const [next, shifts] = [start.slice(), new Float64Array(start[graph.count])];
  graph.ranked.edges.forEach(({ tail, links: [link] }, edge) => {
    const [chain, ports] = [graph.chain(edge), portsOf(diagram, link, tail).map(Math.round)];
    shifts[next[chain[1]]] += ports[0];
    shifts[next[chain.at(-1)!]++] -= ports[1];
  });
  return shifts;
}

function* drawRuled(diagram: Diagram, ranked: RankedGraph, budget: number): Progress<BoxedDrawing> {
  const { nodeCount, source, target, labels, rules } = diagram;
  const hasPorts = rules!.some(({ ports }) => ports?.some(Boolean));
  if (!ranked.isFixed) return yield* drawComponent(diagram, ranked, budget);
  const flat = labels
    .map((label, link) => ({ link, from: source[link], to: target[link], label }))
    .filter(({ from, to }) => from !== to && ranked.rank[from] === ranked.rank[to]);
  const steps = flat.length ? orderWithFlatLinks(diagram, ranked, flat, budget) : orderRanks(diagram, ranked, budget);
  const { graph, ordering: first } = yield* within(steps, 0, 0.7);
  const layered = new LayerGraph(graph, first);
  if (hasPorts) {
    const ports = graph.edges.map(({ tail, links }) => portsOf(diagram, links[0], tail));
    yield* within(orderByPorts(layered, ports, diagram.seed, directFlatLinks(layered, flat)), 0.7, 0.85);
  }

  const { ordering } = layered;
  const loops = shapeLoops(diagram);
  const isSolid = (item: number): boolean =>
    item < nodeCount || graph.edges[item - nodeCount].links.some((link) => labels[link]);
  const flatLinks = new FlatLinks(flat, {
    ...diagram,
    rows: ordering.map((layer) => layer.filter(isSolid)),
    reach: loops.reach,
  });
  const grid = buildGrid(diagram, graph, ordering, loops);
  const { place, layers, rank } = grid.graph;
  grid.shifts = shiftsOf(diagram, grid);
  // A flat link pulls its ends as near as they can be.
  grid.ties = flat.map(({ from, to }) => {
    const [left, right] = place[from] < place[to] ? [from, to] : [to, from];
    const between = layers[rank[left]].slice(place[left] + 1, place[right] + 1);
    return [left, right, between.reduce((sum, vertex) => sum + grid.spacing[vertex], 0)];
  });
  const drawing = drawGrid(diagram, grid, loops, yield* within(placeAcross(grid, diagram), 0.85, 1));
  for (const { link, points, label } of flatLinks.routes((node) => [drawing.x[node], drawing.y[node]])) {
    [drawing.routes[link], drawing.labels[link]] = [points, label];
  }
  return { ...drawing, rankShift: Int32Array.from(ranked.rank, (at, node) => graph.rank[node] - at) };
}

export default function drawRanked(diagram: Diagram): Progress<Drawing | null> {
  const linked = new Set([...diagram.source, ...diagram.target]);
  const ranks = diagram.nodes.map(({ rank }) => rank);
  if (!ranks.some(Boolean) && diagram.rules!.every(({ minLength, ports }) => minLength === 1 && !ports))
    return drawDiagram(diagram);
  return drawDiagram(diagram, {
    ties: tiesOf(ranks, (node) => linked.has(node)),
    rank: rankComponent,
    draw: drawRuled,
  });
}
