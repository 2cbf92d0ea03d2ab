// Step 7: draws each link as a spline through its vertices. It crosses each band in a straight line that touches nothing
// there, and bends in and near the empty channels between the bands.

import { reversed } from '../../../graph/geometry.js';
import { hypot } from '../../../graph/portable-math.js';
import { clamp } from '../../../graph/math.js';
import { isotonicRegression } from '../../isotonic-regression.js';
import type { Band } from './bands.js';
import { LABEL_GAP, type Grid } from './grid.js';
import type { Diagram, DiagramNode } from './types.js';

/** The space between the ends of links on one side of a box, and from them to its corners. */
const [PORT_SPACING, CORNER] = [13, 5];
/** A link leaves a node at this share of its overall slope, and never flatter than `MAX_SLOPE`. */
const [SLOPE_SHARE, MAX_SLOPE] = [0.7, 1.6];
/** What a slanted link keeps clear of its neighbours in a band. */
const CLEARANCE = 5;
/** How far into a band a bend may reach, in channel heights, when the room beside it equals its sideways run. */
const EARLY_BEND = 0.7;
/** The share of a curve's height at which its control points lie. */
const HANDLE = 0.38;

/** A point of a route. `slope` is the change of x for each unit of y. */
interface Knot {
  x: number;
  y: number;
  slope: number;
}

/** Where links that lead `offsets` to the side meet a box, relative to its centre. The offsets must be sorted. */
function spreadPorts({ halfWidth }: DiagramNode, offsets: number[]): number[] {
  const reach = Math.max(0, halfWidth - CORNER);
  const gaps = offsets.length - 1;
  const spacing = Math.min(PORT_SPACING, (2 * reach) / (gaps || 1));
  const ports = offsets.map((offset, i) => clamp(offset / 4, -0.7 * reach, 0.7 * reach) - i * spacing);
  // A link that can run straight holds its place, and the others give way.
  isotonicRegression(
    ports,
    offsets.map((offset) => (Math.abs(offset) < 1 ? 1000 : 1)),
  );
  return ports.map((port, i) => clamp(port, -reach, reach - gaps * spacing) + i * spacing);
}

class Router {
  readonly #chains: number[][];
  /** By edge, the x at which it leaves its tail and at which it meets its head. */
  readonly #ports: [Float64Array, Float64Array];
  /** By dummy vertex, the slope at which it crosses its band. */
  readonly #slope: Float64Array;

  constructor(
    private readonly diagram: Diagram,
    private readonly grid: Grid,
    private readonly x: Float64Array,
    private readonly bands: Band[],
  ) {
    const { graph } = grid;
    this.#chains = graph.ranked.edges.map((_, edge) => graph.chain(edge));
    this.#ports = [this.#findPorts(0, 1), this.#findPorts(-1, -2)];
    this.#slope = new Float64Array(graph.count);
    if (diagram.routing === 'orthogonal') return;
    this.#chains.forEach((_, edge) => this.#smooth(edge));
    graph.layers.forEach((layer, rank) => this.#limitSlopes(layer, bands[rank]));
  }

  /** The control points from the centre of an edge's tail to that of its head. */
  route(edge: number): number[] {
    const { x } = this;
    const chain = this.#chains[edge];
    const knots = this.#endKnots(edge, 0);
    for (let i = 1; i < chain.length - 1; i++) {
      const vertex = chain[i];
      const isInRun = i > 1 && i < chain.length - 2 && x[chain[i - 1]] === x[vertex] && x[chain[i + 1]] === x[vertex];
      if (isInRun) continue;
      const { y } = this.#band(vertex);
      const slope = this.#slope[vertex];
      const [from, to] = [this.#bendStart(edge, i, -1), this.#bendStart(edge, i, 1)];
      for (const at of to - from > 1 ? [from, to] : [y]) knots.push({ x: x[vertex] + slope * (at - y), y: at, slope });
    }
    knots.push(...this.#endKnots(edge, 1).reverse());
    const points = [knots[0].x, knots[0].y];
    let from = knots[0];
    knots.slice(1).forEach((to, i) => {
      const next = knots[i + 2];
      if (next && from.x === to.x && to.x === next.x && !from.slope && !to.slope && !next.slope) return;
      const handle = HANDLE * (to.y - from.y);
      points.push(from.x + from.slope * handle, from.y + handle, to.x - to.slope * handle, to.y - handle, to.x, to.y);
      from = to;
    });
    return points;
  }

  #band(vertex: number): Band {
    return this.bands[this.grid.graph.rank[vertex]];
  }

  /** `end` and `next` index a chain: its node, and the vertex beside that. */
  #findPorts(end: number, next: number): Float64Array {
    const { x, diagram } = this;
    const chains = this.#chains;
    const ports = new Float64Array(chains.length);
    const edgesAt = diagram.nodes.map((): number[] => []);
    chains.forEach((chain, edge) => edgesAt[chain.at(end)!].push(edge));
    edgesAt.forEach((edges, node) => {
      const offsetOf = (edge: number): number => x[chains[edge].at(next)!] - x[node];
      edges.sort((a, b) => offsetOf(a) - offsetOf(b));
      const spread = diagram.nodes[node].isBox ? spreadPorts(diagram.nodes[node], edges.map(offsetOf)) : [];
      edges.forEach((edge, i) => (ports[edge] = x[node] + (spread[i] ?? 0)));
    });
    return ports;
  }

  #xAt(edge: number, i: number): number {
    const chain = this.#chains[edge];
    return i === 0 ? this.#ports[0][edge] : i === chain.length - 1 ? this.#ports[1][edge] : this.x[chain[i]];
  }

  /** The slope of the straight line from an edge's vertex `i` to the next. */
  #chord(edge: number, i: number): number {
    const chain = this.#chains[edge];
    return (this.#xAt(edge, i + 1) - this.#xAt(edge, i)) / (this.#band(chain[i + 1]).y - this.#band(chain[i]).y);
  }

  /** The harmonic mean of the two chords keeps a curve from overshooting, as in monotone cubic interpolation. */
  #smooth(edge: number): void {
    const chain = this.#chains[edge];
    for (let i = 1; i < chain.length - 1; i++) {
      const [before, after] = [this.#chord(edge, i - 1), this.#chord(edge, i)];
      // Beside its label, a link may lean only as far as the gap between them.
      const most = (LABEL_GAP - 1) / this.grid.reach[chain[i]].top;
      if (before * after > 0) this.#slope[chain[i]] = clamp((2 * before * after) / (before + after), -most, most);
    }
  }

  /** Steepens links until neighbours in a band stay apart. Nodes have the slope 0. */
  #limitSlopes(layer: number[], { top, y, bottom }: Band): void {
    const { x, grid } = this;
    const slope = this.#slope;
    const height = Math.max(y - top, bottom - y);
    const limit = (vertex: number, other: number, right: number): void => {
      const [a, b] = [layer[right - 1], layer[right]];
      const spare = Math.max(0, x[b] - grid.reach[b].left - x[a] - grid.reach[a].right - CLEARANCE) / height;
      // A label does not lean with its link.
      const lean = grid.reach[other].top ? 0 : slope[other];
      slope[vertex] = clamp(slope[vertex], Math.min(0, lean) - spare, Math.max(0, lean) + spare);
    };
    if (!height) return;
    for (let i = 1; i < layer.length; i++) limit(layer[i], layer[i - 1], i);
    for (let i = layer.length - 1; i > 0; i--) limit(layer[i - 1], layer[i], i);
  }

  /**
   * The y at which an edge's vertex `i` starts to bend towards the one before it (`step` −1) or after it (1). That is the
   * edge of its band, or earlier where there is room on that side, which makes the bend gentler.
   */
  #bendStart(edge: number, i: number, step: number): number {
    const { x } = this;
    const { graph, reach } = this.grid;
    const [vertex, next] = [this.#chains[edge][i], this.#chains[edge][i + step]];
    const [band, nextBand] = [this.#band(vertex), this.#band(next)];
    const [rim, nextRim] = step > 0 ? [band.bottom, nextBand.top] : [band.top, nextBand.bottom];
    if (this.diagram.routing === 'orthogonal') return rim;
    const run = this.#xAt(edge, i + step) - x[vertex];
    const [side, near, far] = run < 0 ? ([-1, 'left', 'right'] as const) : ([1, 'right', 'left'] as const);
    const neighbor = graph.layers[graph.rank[vertex]][graph.place[vertex] + side];
    const lean = Math.abs(this.#slope[vertex] * (rim - band.y));
    const gap = neighbor === undefined ? Infinity : Math.abs(x[neighbor] - x[vertex]) - reach[neighbor][far];
    const room = Math.max(0, gap - lean - 2 * CLEARANCE) / 2;
    // A curve first moves sideways with the square of the way along it.
    const early = EARLY_BEND * Math.abs(nextRim - rim) * Math.sqrt(room / (Math.abs(run) || 1));
    const besideLabel = reach[vertex].top * (reach[vertex][near] ? 1 : 0.5);
    return rim - step * clamp(early, 0, Math.abs(rim - band.y) - besideLabel);
  }

  /** The knots from a node's centre to the edge of its band. `end` is 0 for the tail, and 1 for the head. */
  #endKnots(edge: number, end: number): Knot[] {
    const chain = this.#chains[edge];
    const vertex = chain.at(-end)!;
    const { isBox, halfWidth, halfHeight } = this.diagram.nodes[vertex];
    const { top, y, bottom } = this.#band(vertex);
    const [centerX, port, outward] = [this.x[vertex], this.#ports[end][edge], end ? -1 : 1];
    const [portY, edgeY] = [isBox ? y + outward * halfHeight : y, end ? top : bottom];
    const wanted =
      this.diagram.routing === 'orthogonal' ? 0 : SLOPE_SHARE * this.#chord(edge, end ? chain.length - 2 : 0);
    // Within the band, the link stays above or below its own node.
    const room = halfWidth + CLEARANCE - 1 - Math.sign(wanted) * outward * (port - centerX);
    const most = Math.min(MAX_SLOPE, room / (Math.abs(edgeY - portY) || 1));
    // A soft limit keeps links that head the same way at different angles.
    const slope = wanted / hypot(1, wanted / most);
    const knots = [{ x: centerX, y, slope: isBox ? (port - centerX) / (portY - y) : slope }];
    if (isBox) knots.push({ x: port, y: portY, slope });
    if (Math.abs(edgeY - portY) > 1) knots.push({ x: port + slope * (edgeY - portY), y: edgeY, slope });
    return knots;
  }
}

/** By link, the control points from its source to its target. Loops are left out. */
export function routeLinks(diagram: Diagram, grid: Grid, x: Float64Array, bands: Band[]): number[][] {
  const router = new Router(diagram, grid, x, bands);
  const routes: number[][] = [];
  grid.graph.ranked.edges.forEach(({ tail, links }, edge) => {
    for (const link of links)
      routes[link] = diagram.source[link] === tail ? router.route(edge) : reversed(router.route(edge));
  });
  return routes;
}
