// A start that is built on the tree. From the outside in, each group's content is drafted by its links. Then, from the
// inside out, it is packed with its real shapes.

import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';
import { hypot } from '../../graph/portable-math.js';
import { seededRandom } from '../../graph/random.js';
import { mean } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import { within, type Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import type { Scale } from '../contract.js';
import { alignTo, transform } from '../start/arrange.js';
import { COARSEST_SIZE } from '../start/multilevel.js';
import { findContacts, part } from './contacts.js';
import { draft, type Quotient } from './draft.js';
import { evenOut, roundOff, scaleToFit } from './even-out.js';
import { Nest } from './nest.js';
import { project } from './projection.js';
import { areasOf, CROWD, roomOfAll, roomsOf, type RoomParams } from './room.js';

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

/** More groups than this would take long to push apart from an uneven draft. */
const FEW_GROUPS = 20;
/** A direct drawing costs the cube of its size, which a graph with many groups cannot afford for each of them. */
const [LARGE, QUICK_COARSEST] = [2000, 25];
const PACKING_PASSES = 24;
/** In each pass, the outermost groups close in by this share of a typical room. */
const SQUEEZE = 0.2;
/** Nodes in no group get this much more room, as the forces will give it to them. */
const LOOSE_ROOM = 1.3;
/** A share of the radius. */
const MOSTLY = 0.9;
/** The share of the time that the drafts take. */
const DRAFT_SHARE = 0.8;

function nodesIn(nest: Nest, item: number): number[] {
  const items = [item];
  for (const next of items) if (next >= nest.nodeCount) for (const inner of nest.itemsIn(next)) items.push(inner);
  return items.filter((next) => next < nest.nodeCount);
}

/** Drafts the containers one by one, each after the one around it. */
class Drafter {
  /** By node, the innermost item around it that has a place so far. */
  readonly #itemOf: Int32Array;
  readonly #rank: Int32Array;
  readonly #adjacency: Adjacency;
  readonly #random: () => number;

  constructor(
    private readonly nest: Nest,
    private readonly rooms: Float64Array,
    private readonly input: StartInput,
  ) {
    this.#itemOf = new Int32Array(nest.nodeCount).fill(nest.root);
    this.#rank = new Int32Array(nest.root);
    this.#adjacency = buildAdjacency(input.topology);
    this.#random = seededRandom(input.seed);
  }

  *draw(container: number): Progress {
    const { nest } = this;
    const { guide } = this.input;
    const items = nest.itemsIn(container);
    const members = items.map((item) => nodesIn(nest, item));
    const quotient = this.#quotientOf(container, members);
    const along = (column: Float64Array): Float64Array =>
      Float64Array.from(members, (nodes) => mean(nodes.map((node) => column[node])));
    const coarsest = nest.nodeCount > LARGE && !quotient.hasGroups ? QUICK_COARSEST : COARSEST_SIZE;
    const isGuided = guide && items[CROWD] < nest.nodeCount;
    const drawing = isGuided
      ? { x: along(guide.x), y: along(guide.y) }
      : yield* draft(quotient, coarsest, this.#random);
    const groupCount = items.filter((item) => item >= nest.nodeCount).length;
    if (groupCount > 1 && items.length > 2 && items.length <= CROWD) roundOff(drawing, this.#random);
    if (groupCount > FEW_GROUPS && 2 * groupCount > items.length) evenOut(drawing, quotient.areas);
    else scaleToFit(drawing, quotient.areas);
    items.forEach((item, i) => {
      nest.x[item] = nest.x[container] + drawing.x[i];
      nest.y[item] = nest.y[container] + drawing.y[i];
    });
  }

  #quotientOf(container: number, members: number[][]): Quotient {
    const { x, y, outer } = this.nest;
    const { start, neighbor } = this.#adjacency;
    const [itemOf, rank] = [this.#itemOf, this.#rank];
    const items = this.nest.itemsIn(container);
    items.forEach((item, i) => {
      rank[item] = i;
      for (const node of members[i]) itemOf[node] = item;
    });
    const outward = { x: new Float64Array(items.length), y: new Float64Array(items.length) };
    const counts = new Map<number, number>();
    members.forEach((nodes, i) => {
      for (const node of nodes) {
        for (let at = start[node]; at < start[node + 1]; at++) {
          const other = itemOf[neighbor[at]];
          if (outer[other] === container) {
            const pair = i * items.length + rank[other];
            if (i < rank[other]) counts.set(pair, (counts.get(pair) ?? 0) + 1);
          } else if (other !== container) {
            const distance = hypot(x[other] - x[container], y[other] - y[container]) || 1;
            outward.x[i] += (x[other] - x[container]) / distance;
            outward.y[i] += (y[other] - y[container]) / distance;
          }
        }
      }
    });
    return {
      nodeCount: items.length,
      source: Uint32Array.from(counts.keys(), (pair) => pair / items.length),
      target: Uint32Array.from(counts.keys(), (pair) => pair % items.length),
      weights: Float32Array.from(counts.values()),
      areas: areasOf(this.nest, items, this.rooms),
      outward,
      hasGroups: this.nest.holdsGroups(container),
    };
  }
}

/** Fits the draft of a container to the real sizes of its groups, and closes the gaps between them. */
function pack(nest: Nest, container: number, rooms: Float64Array): void {
  const { x, y, nodeCount } = nest;
  const items = nest.itemsIn(container);
  if (items.length < 2 || !nest.holdsGroups(container)) return;
  const [homeX, homeY] = [x[container], y[container]];
  const drawing = { x: Float64Array.from(items, (item) => x[item]), y: Float64Array.from(items, (item) => y[item]) };
  scaleToFit(drawing, areasOf(nest, items, rooms));
  items.forEach((item, i) => ([x[item], y[item]] = [drawing.x[i], drawing.y[i]]));
  const typical = mean(items.map((item) => rooms[item])) / roomOfAll(nest, items, rooms);
  const groups = items.filter((item) => item >= nodeCount);
  // Nodes do not stop each other, so they close in only where groups fill most of the room.
  const closing =
    roomOfAll(nest, groups, rooms) > MOSTLY * roomOfAll(nest, items, rooms)
      ? items
      : items.length > CROWD
        ? []
        : groups;
  for (let pass = 0; pass < PACKING_PASSES; pass++) {
    const squeeze = SQUEEZE * typical * (1 - pass / PACKING_PASSES);
    for (const item of closing) nest.move(item, -squeeze * x[item], -squeeze * y[item]);
    findContacts(nest, items, 0, (a, b) => part(nest, a, b, 0));
  }
  for (const item of items) nest.move(item, homeX, homeY);
}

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
  // In the draft, an anchor counts as a member, so that its links do.
  const sketch = new Nest({ ...params, isIdle: new Uint8Array(params.isIdle.length) });
  const nest = new Nest(params);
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
