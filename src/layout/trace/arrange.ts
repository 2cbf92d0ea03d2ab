// Turns ordered levels into coordinates. "Along" is the direction of travel, and "across" the other one.

import { TraceBounds } from './bounds.js';
import { readInput, type ReadHop, type TraceInput } from './input.js';
import { buildLevels, type Lane, type Slot } from './levels.js';
import { orderLevels } from './ordering.js';
import { positionOf, spaceSlots, widthOfLanes } from './spacing.js';
import type { TraceNode, TraceOptions, TraceSegment, UnplacedTraceNode } from './types.js';
import { atan2, tan } from '../../graph/portable-math.js';

/** A segment from one hop to the next. */
export interface TraceStep extends TraceSegment {
  source: TraceNode;
  target: TraceNode;
}

export interface Arrangement {
  bounds: TraceBounds;
  nodes: TraceNode[];
  /** Trace by trace. */
  steps: TraceStep[];
}

/** The length of the bends between a slot and the one before it. */
type BendLength = (from: Slot, to: Slot) => number;

/**
 * How far each lane's bend is moved along. Equal curves side by side would overlap where they slant, so, as at a mitred
 * corner, the inner lanes of a bundle turn sooner and the outer ones later.
 */
function staggerBends(rows: Slot[][], lengthOf: BendLength, smoothness: number): Map<Lane, number> {
  const shifts = new Map<Lane, number>();
  for (const slot of rows.flat()) {
    const bundles = new Map<Slot, Lane[]>();
    for (const lane of slot.lanes) {
      if (!lane.after) continue;
      if (!bundles.get(lane.after.slot)?.push(lane)) bundles.set(lane.after.slot, [lane]);
    }
    for (const [next, lanes] of bundles) {
      const middle = (positionOf(lanes[0]) + positionOf(lanes.at(-1)!)) / 2;
      const travel = lanes.reduce((sum, lane) => sum + positionOf(lane.after!) - positionOf(lane), 0) / lanes.length;
      const steepest = atan2(travel, lengthOf(slot, next) * (1 - smoothness));
      for (const lane of lanes) shifts.set(lane, (middle - positionOf(lane)) * tan(steepest / 2));
    }
  }
  return shifts;
}

function describeNode(slot: Slot, horizontal: boolean): UnplacedTraceNode<unknown> {
  const hops = slot.lanes.map((lane) => lane.hop as ReadHop);
  return {
    id: hops[0].id,
    level: slot.level,
    defined: hops.some(({ defined }) => defined),
    hops: hops.map(({ value }) => value),
    traceIndexes: slot.lanes.map(({ trace }) => trace),
    traceWidth: widthOfLanes(slot),
    horizontal,
  };
}

function measure(slot: Slot, { horizontal, sizeOf }: TraceInput): { breadth: number; depth: number } {
  const [width, height] = slot.lanes[0].hop ? sizeOf(describeNode(slot, horizontal)) : [0, 0];
  return { breadth: Math.max(horizontal ? height : width, widthOfLanes(slot)), depth: horizontal ? width : height };
}

export function arrange(traces: unknown, options: TraceOptions): Arrangement {
  const input = readInput(traces, options);
  const { horizontal, smoothness, margin } = input;
  const levels = buildLevels(input.traces);
  orderLevels(levels);
  const { rows, routes } = levels;
  const sizes = new Map(rows.flat().map((slot) => [slot, measure(slot, input)]));
  spaceSlots(rows, (slot) => sizes.get(slot)!.breadth, margin);
  const bendLength: BendLength = (from, to) => 2 * margin * (to.level - from.level);
  const shifts = staggerBends(rows, bendLength, smoothness);

  /** By level: where its middle lies, and where the bends after it begin. */
  const lines = new Map<number, { middle: number; bend: number }>();
  let along = 0;
  rows.forEach((row, r) => {
    const depth = row.reduce((most, slot) => Math.max(most, sizes.get(slot)!.depth), 0);
    const room = row
      .flatMap(({ lanes }) => lanes)
      .reduce((most, lane) => Math.max(most, Math.abs(shifts.get(lane) ?? 0)), 0);
    lines.set(row[0].level, { middle: along + depth / 2, bend: along + depth + room });
    along += depth + (rows[r + 1] ? 2 * room + bendLength(row[0], rows[r + 1][0]) : 0);
  });

  const point = (across: number, along: number): [number, number] => (horizontal ? [along, across] : [across, along]);
  const nodes = new Map<Slot, TraceNode>();
  let [first, last] = rows.length ? [Infinity, -Infinity] : [0, 0];
  for (const [slot, { breadth, depth }] of sizes) {
    const [side, { middle }] = [slot.centre - breadth / 2, lines.get(slot.level)!];
    [first, last] = [Math.min(first, side), Math.max(last, side + breadth)];
    if (!slot.lanes[0].hop) continue;
    const bounds = new TraceBounds(...point(side, middle - depth / 2), ...point(side + breadth, middle + depth / 2));
    const traceStops = slot.lanes.map((lane) => {
      const start = positionOf(lane) - lane.width / 2;
      return { traceIndex: lane.trace, start, end: start + lane.width };
    });
    nodes.set(slot, Object.assign(describeNode(slot, horizontal), { bounds, traceStops }));
  }

  const centreOf = (lane: Lane): [number, number] => point(positionOf(lane), lines.get(lane.slot.level)!.middle);
  const steps = routes.flatMap((route, index) => {
    const hops = input.traces[index].hops.map(({ value }) => value);
    const stops = route.filter((lane) => lane.hop);
    return stops.slice(1).map((to, start): TraceStep => {
      const from = stops[start];
      const points = [centreOf(from)];
      for (let lane = from; lane !== to; lane = lane.after!) {
        const bend = lines.get(lane.slot.level)!.bend + shifts.get(lane)!;
        const next = lane.after!;
        points.push(point(positionOf(lane), bend), point(positionOf(next), bend + bendLength(lane.slot, next.slot)));
      }
      points.push(centreOf(to));
      const [source, target] = [nodes.get(from.slot)!, nodes.get(to.slot)!];
      const defined = from.hop!.defined && to.hop!.defined;
      return {
        index,
        width: from.width,
        hops,
        start,
        end: start + 1,
        defined,
        points,
        smoothness,
        horizontal,
        source,
        target,
      };
    });
  });
  return { bounds: new TraceBounds(...point(first, 0), ...point(last, along)), nodes: [...nodes.values()], steps };
}
