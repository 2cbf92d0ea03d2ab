import { mean } from '../../graph/statistics.js';
import { findContacts, part } from './contacts.js';
import { scaleToFit } from './even-out.js';
import type { Nest } from './nest.js';
import { areasOf, CROWD, roomOfAll } from './room.js';

export const PACKING_PASSES = 24;
/** In each pass, the outermost groups close in by this share of a typical room. */
const SQUEEZE = 0.2;
/** A share of the radius. */
const MOSTLY = 0.9;

/** Fits the draft of a container to the real sizes of its groups, and closes the gaps between them. */
export function pack(nest: Nest, container: number, rooms: Float64Array): void {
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
