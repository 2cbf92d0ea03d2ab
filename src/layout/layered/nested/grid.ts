// Step 4: gives each link of a sheet an edge of its own, adds ranks for labels, and works out the room of each vertex.

import type { Sides } from '../../../graph/types.js';
import { sizeInFlow } from '../direction.js';
import { LABEL_GAP, type Grid, type LabelSlot } from '../steps/grid.js';
import { LayerGraph } from '../steps/layer-graph.js';
import type { Edge } from '../steps/types.js';
import { pathsApart } from './lanes/layers.js';
import {
  addStraightRuns,
  addWalls,
  isBetweenWalls,
  joinWalls,
  makeRoomForTitles,
  WALL_MARGIN,
  wallAt,
  type Walls,
} from './lanes/walls.js';
import { linksOf } from './ports.js';
import { labelSideOf, type Shapes } from './shapes.js';
import { BORDER, type Lane, type Leg, type Sheet } from './types.js';

/** Half of the space between two neighbours on a rank. */
const [BOX_MARGIN, NODE_MARGIN, LINK_MARGIN] = [12, 10, 6];

const NO_REACH: Sides = { left: 0, right: 0, top: 0, bottom: 0 };

/** Its nodes are the sheet's units, then a port for each link that meets the border, and then the walls. */
export interface SheetGrid extends Grid {
  /** By vertex, the space that it keeps free on each side. */
  margin: number[];
  /** By edge, where it meets a box at its tail and at its head, relative to that box's centre. Otherwise 0. */
  ports: [tail: number, head: number][];
  /** By lane. */
  walls: Walls[];
  firstWall: number;
  rankGap?: number;
  /** Whether the page has a say in its ranks, each of which is then one strip. */
  isRuled: boolean;
}

interface Strand extends Edge {
  leg: Leg;
  /** The side on which its label stands. */
  side: number;
}

/** By rank of the sheet, its rank in the grid. Ranks without units are dropped, and some get a rank for labels below. */
function spaceRanks(
  { plan }: Shapes,
  { units, legs, layers, flat, lanes }: Sheet,
): { ranks: number[]; isBetween: boolean[] } {
  const kept = flat && !lanes.length ? layers.keys() : units.map((unit) => plan.rank[unit]);
  const used = [...new Set([0, layers.length - 1, ...kept])].sort((a, b) => a - b);
  const next = new Map(used.map((at, i) => [at, used[i + 1]]));
  const needsRank = new Set<number>();
  for (const leg of legs) {
    const { links, main } = plan.wires[leg.wire];
    const [from, to] = plan.span(leg);
    if (main !== leg) continue;
    const hasLabel = links.some((link) => plan.diagram.labels[link]);
    // The rest of its way may lie in foreign lanes.
    if (hasLabel && pathsApart(plan, leg).flat().length) needsRank.add(from);
    if (next.get(from) !== to) continue;
    const joinsNodes = [leg.from, leg.to].every((unit) => unit !== BORDER && !plan.isBox(unit));
    if ((joinsNodes && links.length > 1) || hasLabel) needsRank.add(from);
  }
  const [ranks, isBetween]: [number[], boolean[]] = [[], []];
  for (const at of used) {
    ranks[at] = isBetween.push(false) - 1;
    if (needsRank.has(at)) isBetween.push(true);
  }
  return { ranks, isBetween };
}

/** Orders each rank of labels by the midpoints of its edges, which adds no crossing. */
function orderBetween(graph: LayerGraph, isBetween: boolean[], ports: SheetGrid['ports']): void {
  const { layers, item, place, nodeCount, above, below } = graph;
  layers.forEach((layer, rank) => {
    if (!isBetween[rank]) return;
    const key = new Map(layer.map((vertex) => [vertex, 0]));
    [above, below].forEach(({ start, other }, end) => {
      const portOf = (vertex: number): number =>
        other[start[vertex]] < nodeCount ? ports[item[vertex] - nodeCount][end] : 0;
      const compare = (a: number, b: number): number =>
        place[other[start[a]]] - place[other[start[b]]] || portOf(a) - portOf(b);
      let at = 0;
      layer.sort(compare).forEach((vertex, i) => {
        if (i && compare(layer[i - 1], vertex)) at = i;
        key.set(vertex, key.get(vertex)! + at);
      });
    });
    layer.sort((a, b) => key.get(a)! - key.get(b)!);
    graph.renumber(rank);
  });
}

/** Among lanes, links keep the order in which they left the rank before, so no label lands in a foreign lane. */
function orderBetweenWalls(graph: LayerGraph, isBetween: boolean[], ports: SheetGrid['ports'], runs: Int32Array): void {
  const { layers, item, place, nodeCount, above, below } = graph;
  const keysOf = (vertex: number): number[] =>
    vertex < nodeCount
      ? [place[runs[vertex]], 0, 0, 0]
      : [above, below].flatMap(({ start, other }, end) => {
          const next = other[start[vertex]];
          return [place[next], next < nodeCount ? ports[item[vertex] - nodeCount][end] : 0];
        });
  layers.forEach((layer, rank) => {
    if (!isBetween[rank]) return;
    const keys = new Map(layer.map((vertex) => [vertex, keysOf(vertex)]));
    layer.sort((a, b) => keys.get(a)!.reduce((order, key, i) => order || key - keys.get(b)![i], 0));
    graph.renumber(rank);
  });
}

export function buildGrid(shapes: Shapes, sheet: Sheet): SheetGrid {
  const { plan } = shapes;
  const { units, legs, layers, level } = sheet;
  const { ranks, isBetween } = spaceRanks(shapes, sheet);
  const local = new Map(units.map((unit, i) => [unit, i]));
  const rank = units.map((unit) => ranks[plan.rank[unit]]);
  const edges: Strand[] = [];
  const edgesOf = new Map<number, number[]>();
  for (const leg of legs) {
    const links = linksOf(plan, level, leg.wire);
    const add = (link: number, i: number): number => {
      const tail = local.get(leg.from) ?? rank.push(0) - 1;
      const head = local.get(leg.to) ?? rank.push(isBetween.length - 1) - 1;
      // The labels of parallel links face outward.
      const side = Math.sign(2 * i + 1 - links.length) || labelSideOf(level);
      return edges.push({ tail, head, links: [link], leg, side }) - 1;
    };
    edgesOf.set(plan.unitCount + leg.wire, links.map(add));
  }
  const firstWall = rank.length;
  const wallsOf = addWalls(plan, sheet, ranks, rank);
  const walls = [...wallsOf.values()];
  const graph = new LayerGraph({ rank, edges });
  // Without ports, its last rank is empty.
  while (graph.layers.length < isBetween.length) graph.layers.push([]);
  ranks.forEach((at, old) => {
    const vertexOf = (edge: number): number =>
      !old ? edges[edge].tail : old === layers.length - 1 ? edges[edge].head : graph.dummy(edge, at);
    const begun = new Set<Lane>();
    graph.layers[at] = layers[old].flatMap((item) => {
      const lane = item >= plan.unitCount && plan.borderOf(item);
      if (!lane) return local.get(item) ?? edgesOf.get(item)?.map(vertexOf) ?? [];
      const side = +begun.has(lane);
      begun.add(lane);
      return wallAt(wallsOf.get(lane)!, side, at);
    });
    graph.renumber(at);
  });
  const ports = edges.map(({ leg, links: [link] }): [number, number] => [
    shapes.portOf(leg.from, link),
    shapes.portOf(leg.to, link),
  ]);
  const runs = walls.length ? joinWalls(graph, walls) : undefined;
  if (runs) {
    orderBetweenWalls(graph, isBetween, ports, runs);
    addStraightRuns(graph, runs);
  } else orderBetween(graph, isBetween, ports);

  const reach = Array.from(graph.item, (_, vertex) => (vertex < units.length ? shapes.reach[units[vertex]] : NO_REACH));
  const labels = edges.map(({ tail, head, links: [link], leg, side }, edge): LabelSlot | undefined => {
    const label = plan.diagram.labels[link];
    if (!label || plan.wires[leg.wire].main !== leg) return undefined;
    const size = sizeInFlow(label.width, label.height, level.frame);
    const distance = (vertex: number): number =>
      Math.abs(graph.rank[vertex] - (rank[tail] + rank[head]) / 2) - 1.25 * +isBetween[graph.rank[vertex]];
    const own = pathsApart(plan, leg).flat();
    for (let lane = plan.laneOf[leg.from]; lane; lane = lane.parent) own.push(lane);
    const foreign = walls.filter(({ lane }) => !own.includes(lane));
    const passed = graph.chain(edge).slice(1, -1);
    const clear = passed.filter((vertex) => !foreign.some((other) => isBetweenWalls(graph, other, vertex)));
    const dummies = clear.length ? clear : passed;
    const vertex = dummies.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const [across, along] = [size.width + LABEL_GAP, size.height / 2];
    reach[vertex] = { left: side < 0 ? across : 0, right: side < 0 ? 0 : across, top: along, bottom: along };
    return { vertex, side };
  });
  const { nodeGap, rankGap } = plan.diagram;
  const marginOf = (unit: number): number => (nodeGap ?? 2 * (plan.isBox(unit) ? BOX_MARGIN : NODE_MARGIN)) / 2;
  const margin = reach.map((_, vertex) => (vertex < units.length ? marginOf(units[vertex]) : LINK_MARGIN));
  margin.fill(WALL_MARGIN, firstWall, graph.nodeCount);
  const spacing = new Float64Array(graph.count);
  for (const layer of graph.layers) {
    for (let i = 1; i < layer.length; i++) {
      const [left, right] = [layer[i - 1], layer[i]];
      spacing[right] = Math.ceil(reach[left].right + reach[right].left + margin[left] + margin[right]);
    }
  }
  makeRoomForTitles(graph, walls, level.frame, spacing, (vertex) => reach[vertex].left);
  const { start } = graph.above;
  const [next, shifts] = [start.slice(), new Float64Array(start[graph.count])];
  edges.forEach(({ tail, head }, edge) => {
    const first = rank[head] - rank[tail] > 1 ? start[graph.dummy(edge, rank[tail] + 1)] : next[head];
    shifts[first] += ports[edge][0];
    shifts[next[head]++] -= ports[edge][1];
  });
  // Loose members stand in columns. Each is tied twice to the one before it, to outweigh its own link.
  const loose = [...units.keys()].filter((vertex) => plan.isLoose(units[vertex]));
  const ties = loose.flatMap((lower, i): [number, number, number][] =>
    rank[loose[i - 1]] < rank[lower] ? Array(2).fill([loose[i - 1], lower, 0]) : [],
  );
  for (const { from, to } of sheet.flat ?? []) {
    const [left, right] = [local.get(from)!, local.get(to)!].sort((a, b) => graph.place[a] - graph.place[b]);
    const between = graph.layers[rank[left]].slice(graph.place[left] + 1, graph.place[right] + 1);
    ties.push([left, right, between.reduce((sum, vertex) => sum + spacing[vertex], 0)]);
  }
  // Walls pull each other, which keeps a lane narrow.
  for (const { sides } of walls) ties.push([...sides, 0], [...sides, 0]);
  // Among boxes, a link crosses every rank upright, so what lies between two ranks is better in line with either.
  const inLineWith: Grid['inLineWith'] = ([low, high], goals, allowed) =>
    low && graph.rank[low[0]] !== graph.rank[high[0]] ? goals.find((goal) => allowed(goal) === goal) : undefined;
  return {
    inLineWith,
    runs,
    walls,
    firstWall,
    ties,
    graph,
    reach,
    spacing,
    isBetween,
    labels,
    shifts,
    margin,
    ports,
    rankGap,
    isRuled: !!sheet.flat,
  };
}
