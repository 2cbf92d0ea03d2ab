// A group that opens for the first time has its content in a heap. It gets what the start would have given it.

import { seededRandom } from '../../graph/random.js';
import type { Bodies, Positions } from '../bodies.js';
import type { ForceContext } from '../contract.js';
import { Drafter } from './drafter.js';
import { roundOff, shortfallOf } from './even-out.js';
import { Nest } from './nest.js';
import { pack, PACKING_PASSES } from './pack.js';
import { project } from './projection.js';
import { areasOf, CROWD, roomOfAll, roomsOf, type RoomParams } from './room.js';

/** Content that would have to be this many times as wide has never been laid out. */
const HEAP = 1.6;
/** Where several groups open, and need this share of the radius of the group around them, that one is packed anew. */
const MOST = 0.8;
const SEED = 1;

function drawingOf({ x, y }: Nest, items: readonly number[]): Positions {
  return { x: Float64Array.from(items, (item) => x[item]), y: Float64Array.from(items, (item) => y[item]) };
}

function isHeap(nest: Nest, group: number, rooms: Float64Array): boolean {
  const items = nest.itemsIn(group);
  return items.length > 1 && shortfallOf(drawingOf(nest, items), areasOf(nest, items, rooms)) > HEAP;
}

/** Collapsed groups may well stand in a row. Open, they would leave much of their hull empty. */
function bend(nest: Nest, container: number): void {
  const items = nest.itemsIn(container);
  if (items.length < 3 || items.length > CROWD) return;
  const drawing = drawingOf(nest, items);
  roundOff(drawing, seededRandom(SEED));
  items.forEach((item, i) => ([nest.x[item], nest.y[item]] = [drawing.x[i], drawing.y[i]]));
}

/**
 * Lays out the heaps among the `opened` groups, each around its own centre, and returns the positions of all nodes.
 * The neighbours are left for the ticks to push, so that they glide, and no further than they must.
 */
export function unfold(
  params: RoomParams,
  opened: Uint8Array,
  bodies: Bodies,
  { scale, topology }: ForceContext,
): Positions | undefined {
  const nest = new Nest(params);
  const { nodeCount, containers, outer, locks, root } = nest;
  const rooms = roomsOf(nest, params, scale);
  nest.read(bodies);
  for (const container of containers.toReversed()) nest.center(container);
  const isNew = new Uint8Array(root + 1);
  for (let group = nodeCount; group < root; group++) {
    isNew[group] = isNew[outer[group]] || +(!!opened[group - nodeCount] && !locks[group] && isHeap(nest, group, rooms));
  }
  if (!isNew.includes(1)) return undefined;

  const sketch = nest.sketch();
  const drafter = new Drafter(
    sketch,
    rooms.map((room) => room || 1),
    { topology, seed: SEED },
  );
  for (const container of containers) if (!isNew[container]) drafter.keep(container);
  for (const container of containers) if (isNew[container]) Array.from(drafter.draw(container));
  nest.x.set(sketch.x);
  nest.y.set(sketch.y);

  const prepare = (container: number): void => {
    const items = nest.itemsIn(container);
    const grown = items.filter((item) => isNew[item]);
    const isOutgrown = grown.length > 1 && roomOfAll(nest, grown, rooms) > MOST * roomOfAll(nest, items, rooms);
    if (!isNew[container] && !locks[container] && isOutgrown) {
      isNew[container] = 1;
      bend(nest, container);
    }
    if (isNew[container]) pack(nest, container, rooms);
  };
  project(nest, { rooms, passes: PACKING_PASSES, exact: true, prepare, only: isNew });
  return { x: nest.x.subarray(0, nodeCount), y: nest.y.subarray(0, nodeCount) };
}
