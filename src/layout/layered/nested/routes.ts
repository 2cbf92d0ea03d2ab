// Step 7: draws each leg. It runs straight along the flow, and moves sideways only in the room that was left for bends.

import { clamp } from '../../../graph/math.js';
import { hypot } from '../../../graph/portable-math.js';
import { isotonicRegression } from '../../isotonic-regression.js';
import type { DiagramNode } from '../steps/types.js';
import type { Along } from './along.js';
import type { SheetGrid } from './grid.js';
import { lineTo } from './spline.js';
import type { Pair } from './types.js';

/** The space between the ends of links on one side of a node, and from them to its corners. */
const [PORT_SPACING, CORNER] = [12, 5];
/** A link leaves a node at this share of its overall slope, and never flatter than `MAX_SLOPE`. */
const [SLOPE_SHARE, MAX_SLOPE] = [0.6, 1.4];
/** How far a slanted link may stray beside its node before it has passed it. */
const CLEARANCE = 4;
/** The share of a curve's height at which its control points lie. */
const HANDLE = 0.42;

/** By vertex, the shape of a node. Boxes and ports have none, since their links have their places already. */
export type Leaves = (DiagramNode | undefined)[];

/** Moves the ends of links apart on a side of a node that is a box. `end` is 0 for tails, and −1 for heads. */
function spreadEnds({ graph }: SheetGrid, leaves: Leaves, x: Float64Array, courses: number[][], end: 0 | -1): void {
  const edgesAt = leaves.map((): number[] => []);
  graph.ranked.edges.forEach(({ tail, head }, edge) => edgesAt[end ? head : tail]?.push(edge));
  edgesAt.forEach((edges, vertex) => {
    if (!leaves[vertex]?.isBox) return;
    const offsetOf = (edge: number): number => courses[edge].at(end ? -2 : 1)! - x[vertex];
    const offsets = edges.sort((a, b) => offsetOf(a) - offsetOf(b)).map(offsetOf);
    const reach = Math.max(0, leaves[vertex].halfWidth - CORNER);
    const gaps = edges.length - 1;
    const spacing = Math.min(PORT_SPACING, (2 * reach) / (gaps || 1));
    // A link that can run straight holds its place, and the others give way.
    const canRunStraight = offsets.map((offset) => Math.abs(offset) <= reach);
    const ports = offsets.map(
      (offset, i) => (canRunStraight[i] ? offset : clamp(offset / 4, -0.7 * reach, 0.7 * reach)) - i * spacing,
    );
    isotonicRegression(
      ports,
      canRunStraight.map((can) => (can ? 1e6 : 1)),
    );
    edges.forEach((edge, i) => {
      const port = clamp(ports[i], -reach, reach - gaps * spacing) + i * spacing;
      courses[edge][end ? courses[edge].length - 1 : 0] = x[vertex] + port;
    });
  });
}

/** By edge, its x on each rank from its tail to its head. */
export function findCourses(grid: SheetGrid, leaves: Leaves, x: Float64Array): number[][] {
  const courses = grid.ports.map(([tail, head], edge) => {
    const course = grid.graph.chain(edge).map((vertex) => x[vertex]);
    course[0] += tail;
    course[course.length - 1] += head;
    return course;
  });
  spreadEnds(grid, leaves, x, courses, 0);
  spreadEnds(grid, leaves, x, courses, -1);
  return courses;
}

/** One end of a leg: its points from the centre or the outline outward, and the slope at which it goes on. */
interface End {
  points: Pair[];
  slope: number;
}

/** `outward` is 1 at a tail and −1 at a head. A link that bends next does so from `bend`, with the slope `chord`. */
function leaveNode(node: DiagramNode, center: Pair, port: number, outward: number, bend?: Pair): End {
  const start: Pair = node.isBox ? [port, center[1] + outward * node.halfHeight] : center;
  const points = node.isBox ? [center, start] : [center];
  if (!bend) return { points, slope: 0 };
  const [y, run] = bend;
  const stretch = Math.abs(y - start[1]);
  const room = node.halfWidth + CLEARANCE - Math.sign(run) * (port - center[0]);
  const wanted = (SLOPE_SHARE * run) / (stretch + 38);
  // A soft limit keeps links that head the same way at different angles.
  const slope = wanted / hypot(1, wanted / Math.min(MAX_SLOPE, room / (stretch + 4)));
  points.push([port + slope * stretch, y]);
  return { points, slope: outward * slope };
}

/** The control points of an edge. It starts and ends at the centre of a node, on the outline of a box, or at a port. */
export function routeEdge(
  { graph }: SheetGrid,
  shapes: Leaves,
  leaves: Leaves,
  x: Float64Array,
  { blocks, bends }: Along,
  edge: number,
  course: number[],
): Pair[] {
  const { tail, head } = graph.ranked.edges[edge];
  const last = course.length - 2;
  const [first, final] = [tail, head].map((vertex, end): End => {
    const [port, outward, { y }] = [course.at(-end)!, end ? -1 : 1, blocks[vertex]!];
    const node = leaves[vertex];
    if (!node) return { points: [[port, y + outward * (shapes[vertex]?.halfHeight ?? 0)]], slope: 0 };
    const block = bends[edge][end ? last : 0];
    const bend: Pair | undefined = block && [block.y + end * block.below, course[end ? last : 1] - port];
    return leaveNode(node, [x[vertex], y], port, outward, bend);
  });
  const points = [first.points[0]];
  for (const point of first.points) lineTo(points, point);
  bends[edge].forEach((block, i) => {
    if (!block) return;
    const [fromSlope, toSlope] = [i ? 0 : first.slope, i < last ? 0 : final.slope];
    const from: Pair = fromSlope ? first.points.at(-1)! : [course[i], block.y];
    const to: Pair = toSlope ? final.points.at(-1)! : [course[i + 1], block.y + block.below];
    const handle = HANDLE * block.below;
    // Where the curve is long and narrow, a slanted handle must not overshoot.
    const most = Math.abs(to[0] - from[0]) / 2;
    const [out, back] = [fromSlope, toSlope].map((slope) => clamp(slope * handle, -most, most));
    lineTo(points, from);
    points.push([from[0] + out, from[1] + handle], [to[0] - back, to[1] - handle], to);
  });
  for (const point of final.points.reverse()) lineTo(points, point);
  return points;
}
