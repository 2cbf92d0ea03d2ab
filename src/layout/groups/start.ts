// A start that is built on the tree. From the outside in, each group's content is drafted by its links. Then, from the
// inside out, it is packed with its real shapes.

import type { Topology } from '../../graph/graph.js';
import { mean } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import { within, type Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import type { Scale } from '../contract.js';
import { alignTo, transform } from '../start/arrange.js';
import { Drafter } from './drafter.js';
import { Nest } from './nest.js';
import { pack, PACKING_PASSES } from './pack.js';
import { project } from './projection.js';
import { roomsOf, type RoomParams } from './room.js';

export interface StartInput {
  params: RoomParams;
  topology: Topology;
  /** NaN where a position is wanted. */
  given: Positions;
  /** A live layout's drawing of the graph without groups. Groups with many nodes of their own keep its order. */
  guide?: Positions;
  scale: Scale;
  center: Point;
  seed: number;
}

/** Nodes in no group get this much more room, as the forces will give it to them. */
const LOOSE_ROOM = 1.3;
/** The share of the time that the drafts take. */
const DRAFT_SHARE = 0.8;

/** Moves each group's new nodes as its given ones would have to, and then out of the way of those. */
function fitToGiven(nest: Nest, drawing: Positions, given: Positions, known: number[]): void {
  const { outer, root, containers } = nest;
  alignTo(drawing, given, known);
  const [shiftX, shiftY, count] = [0, 1, 2].map(() => new Float64Array(root + 1));
  for (const i of known) [shiftX[i], shiftY[i], count[i]] = [given.x[i] - drawing.x[i], given.y[i] - drawing.y[i], 1];
  for (const item of [...known, ...containers.slice(1).reverse()]) {
    for (const column of [shiftX, shiftY, count]) column[outer[item]] += column[item];
  }
  for (let i = 0; i < nest.nodeCount; i++) {
    let from = i;
    while (!count[from]) from = outer[from];
    drawing.x[i] += shiftX[from] / count[from];
    drawing.y[i] += shiftY[from] / count[from];
  }
  nest.read({ ...drawing, fx: given.x, fy: given.y });
  project(nest, { passes: PACKING_PASSES, exact: true });
  drawing.x.set(nest.x.subarray(0, nest.nodeCount));
  drawing.y.set(nest.y.subarray(0, nest.nodeCount));
}

export function* start(input: StartInput): Progress<Positions> {
  const { params, given, center } = input;
  const nest = new Nest(params);
  const sketch = nest.sketch();
  const { nodeCount, containers, root } = nest;
  const rooms = roomsOf(nest, params, input.scale);
  for (let i = 0; i < nodeCount; i++) rooms[i] = (rooms[i] || 1) * (nest.outer[i] === root ? LOOSE_ROOM : 1);

  const drafter = new Drafter(sketch, rooms, input);
  const work = containers.reduce((total, container) => total + sketch.itemsIn(container).length, 0);
  let done = 0;
  for (const container of containers) {
    const before = done;
    done += (DRAFT_SHARE * sketch.itemsIn(container).length) / work;
    yield* within(drafter.draw(container), before, done);
  }

  nest.x.set(sketch.x);
  nest.y.set(sketch.y);
  project(nest, { rooms, passes: PACKING_PASSES, exact: true, prepare: (container) => pack(nest, container, rooms) });
  const drawing = { x: nest.x.slice(0, nodeCount), y: nest.y.slice(0, nodeCount) };
  const known = [...given.x.keys()].filter((i) => !Number.isNaN(given.x[i] + given.y[i]));
  if (known.length) fitToGiven(nest, drawing, given, known);
  else transform(drawing, 1, 0, center.x - mean(drawing.x), center.y - mean(drawing.y));
  return drawing;
}
