// Step 7: draws each leg. It runs straight along the flow, and moves sideways only in the room that was left for bends.

import { clamp } from '../../../graph/math.js';
import { hypot } from '../../../graph/portable-math.js';
import type { Shape } from '../steps/types.js';
import type { Along } from './along.js';
import { hasLabelAt, type Leaves } from './ends.js';
import type { SheetGrid } from './grid.js';
import { lineTo } from './spline.js';
import type { Block, Pair } from './types.js';

/** A link leaves a node at this share of its overall slope, and never flatter than `MAX_SLOPE`. */
const [SLOPE_SHARE, MAX_SLOPE] = [0.7, 1.4];
/** How far a slanted link may stray from its course. Everything keeps more than this free. */
const CLEARANCE = 4;
/** The share of a curve's height at which its control points lie. */
const HANDLE = 0.42;

/** Where a bend starts or ends. `slope` is the change of x for each unit of y. */
interface Knot {
  at: Pair;
  slope: number;
}

interface Bend {
  from: Knot;
  to: Knot;
}

/** A sheet whose vertices have their places. */
export interface Placed extends Along {
  grid: SheetGrid;
  /** By unit of the sheet. */
  shapes: Shape[];
  leaves: Leaves;
  x: Float64Array;
  /** By edge, its x on each rank from its tail to its head. */
  courses: number[][];
}

const chordOf = ({ from, to }: Bend): number => (to.at[0] - from.at[0]) / (to.at[1] - from.at[1]);

/**
 * The spline from a node's centre to where a link leaves it. `outward` is 1 at a tail and −1 at a head. Where the link
 * bends next, `near` is moved so that it leaves at a slant towards `far`.
 */
function leaveNode(node: Shape, center: Pair, port: number, outward: number, near?: Knot, far?: Knot): Pair[] {
  const rim = center[1] + outward * node.halfHeight;
  if (hasLabelAt(node, outward)) {
    const past = rim + 2 * outward;
    return [center, [(center[0] + port) / 2, center[1]], [port, (center[1] + past) / 2], [port, past]];
  }
  const points = [center];
  if (node.isBox) lineTo(points, [port, rim]);
  if (!near || !far) return points;
  const start = points.at(-1)!;
  const [run, stretch] = [far.at[0] - port, Math.abs(near.at[1] - start[1])];
  const room = node.halfWidth + CLEARANCE - Math.sign(run) * (port - center[0]);
  const wanted = (SLOPE_SHARE * run) / Math.abs(far.at[1] - start[1]);
  // Beside the node, the link stays in the node's own room. A soft limit keeps links that head one way at different angles.
  const isWithin = Math.abs(run) <= room;
  const slope = wanted / hypot(1, wanted / Math.min(MAX_SLOPE, isWithin ? Infinity : room / (stretch + CLEARANCE)));
  near.slope = outward * slope;
  near.at = isWithin ? start : [port + slope * stretch, near.at[1]];
  lineTo(points, near.at);
  return points;
}

/** Between two bends to the same side, a link leans, which makes one slope out of two steps. */
function lean(before: Bend, after: Bend, isBesideLabel: boolean): void {
  const [a, b] = [chordOf(before), chordOf(after)];
  if (a * b <= 0 || isBesideLabel) return;
  const half = (after.from.at[1] - before.to.at[1]) / 2;
  const handle = HANDLE * Math.max(before.to.at[1] - before.from.at[1], after.to.at[1] - after.from.at[1]);
  // A curve strays by less than half as much as its handle.
  const most = (2 * CLEARANCE) / (2 * half + handle / 2);
  const slope = clamp((a * b) / (a + b), -most, most);
  const [x, shift] = [before.to.at[0], slope * half];
  before.to = { at: [x - shift, before.to.at[1]], slope };
  after.from = { at: [x + shift, after.from.at[1]], slope };
}

/**
 * The control points of an edge. It starts and ends at the centre of a node, on the outline of a box, or at a port.
 * With `isSquare` it never slants, so that the router can make right angles of its bends.
 */
export function routeEdge(
  { grid, shapes, leaves, x, courses, blocks, bends: rooms }: Placed,
  edge: number,
  isSquare: boolean,
): Pair[] {
  const { graph } = grid;
  const [course, chain] = [courses[edge], graph.chain(edge)];
  const bendIn = ({ y, below }: Block, i: number): Bend => ({
    from: { at: [course[i], y], slope: 0 },
    to: { at: [course[i + 1], y + below], slope: 0 },
  });
  // By segment. A straight one has a hole.
  const bends = rooms[edge].map(bendIn);
  bends.forEach((bend, i) => bends[i - 1] && !isSquare && lean(bends[i - 1], bend, !!blocks[chain[i]]));
  const [points, last] = [0, 1].map((end): Pair[] => {
    const [vertex, port, outward] = [chain.at(-end)!, course.at(-end)!, end ? -1 : 1];
    const [node, { y }] = [leaves[vertex], blocks[vertex]!];
    if (!node) return [[port, y + outward * (shapes[vertex]?.halfHeight ?? 0)]];
    const { from, to } = (!isSquare && bends[end ? course.length - 2 : 0]) || {};
    return leaveNode(node, [x[vertex], y], port, outward, end ? to : from, end ? from : to);
  });
  bends.forEach(({ from, to }) => {
    const handle = HANDLE * (to.at[1] - from.at[1]);
    // A slanted handle must not overshoot.
    const most = Math.abs(to.at[0] - from.at[0]) / 2;
    const [out, back] = [from, to].map(({ slope }) => clamp(slope * handle, -most, most));
    lineTo(points, from.at);
    points.push([from.at[0] + out, from.at[1] + handle], [to.at[0] - back, to.at[1] - handle], to.at);
  });
  lineTo(points, last.pop()!);
  return [...points, ...last.reverse()];
}
