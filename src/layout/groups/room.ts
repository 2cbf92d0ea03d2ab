// How much room a group's content should take, and the rim that keeps it from taking much more.

import { hypot } from '../../graph/portable-math.js';
import type { Scale } from '../contract.js';
import { GAP } from './contacts.js';
import { DIRECTIONS, HULL_PADDING, LABEL_ROOM } from './geometry.js';
import type { Nest, NestParams } from './nest.js';

export interface RoomParams extends NestParams {
  /** From 0 to 1. */
  strength: number;
  /** By node, the radius with which it collides. */
  collide?: Float32Array;
  /** Whether a live layout's force replaces the links and the charge. */
  live: boolean;
}

const DEFAULT_STRENGTH = 0.3;
/** A node's room, as a share of the radius of its area in a graph without groups, and of a link's length. */
const [AREA_SHARE, LINK_SHARE] = [0.8, 0.37];
/** The room of a large node, over its size. */
const NODE_PACKING = 1.3;
/** The room of a group, over its size. */
export const GROUP_PACKING = 1.12;
/** A live layout sets communities apart within a group of more nodes than this, and needs up to twice the room. */
const PLAIN_CROWD = 30;
/** The rim's radius, over that of the room of the content. */
const RIM = 1.2;
const MEDIAN_STEPS = 8;

/** By item, the radius of a disc with the area that it should have to itself. That of a group is an estimate. */
export function roomsOf(nest: Nest, { strength, collide, live }: RoomParams, scale: Scale): Float64Array {
  const { nodeCount, reach, outer, mass } = nest;
  const looseness = Math.min(4, Math.sqrt(Math.sqrt(DEFAULT_STRENGTH / strength)));
  const usual = Math.max(AREA_SHARE * Math.sqrt(scale.nodeArea / Math.PI), LINK_SHARE * scale.linkLength);
  const rooms = new Float64Array(nest.root + 1);
  for (let i = 0; i < nodeCount; i++) {
    const crowd = live ? Math.sqrt(Math.sqrt(nest.itemsIn(outer[i]).length / PLAIN_CROWD)) : 1;
    // Nodes collide, and repel each other, as circles.
    const size = Math.max(nest.radius[i], reach[DIRECTIONS * i], collide?.[i] ?? 0);
    rooms[i] = mass[i] * Math.max(usual * looseness * Math.max(1, Math.min(2, crowd)), NODE_PACKING * size + 1);
  }
  for (const group of nest.containers.toReversed()) {
    const items = nest.itemsIn(group);
    const content = items.length > 1 ? roomOfAll(items, rooms) : items[0] < nodeCount ? nest.radius[items[0]] : 0;
    const inner = content || rooms[items[0]] / GROUP_PACKING - GAP / 2;
    rooms[group] = GROUP_PACKING * ((inner || 0) + HULL_PADDING + LABEL_ROOM / 3 + GAP / 2);
  }
  return rooms;
}

export function roomOfAll(items: readonly number[], rooms: Float64Array): number {
  return Math.sqrt(items.reduce((total, item) => total + rooms[item] ** 2, 0));
}

/** Takes the room of a group that has been measured from its real shape. */
export function measureRoom({ reach }: Nest, group: number, rooms: Float64Array): void {
  let total = 0;
  for (let k = 0; k < DIRECTIONS; k++) total += reach[DIRECTIONS * group + k];
  rooms[group] = GROUP_PACKING * (total / DIRECTIONS + GAP / 2);
}

/** Brings the strays of a group back to its rim. A pinned stray tows the rest after it. */
export function gather(nest: Nest, group: number, rooms: Float64Array): void {
  const { x, y, locks, radius } = nest;
  const items = nest.itemsIn(group);
  const rim = RIM * roomOfAll(items, rooms);
  nest.center(group);
  let [centerX, centerY] = [x[group], y[group]];
  /** The share of its way to the centre that an item must go to touch the rim. */
  const excessOf = (item: number): number =>
    Math.max(0, 1 - (rim + radius[item]) / hypot(x[item] - centerX, y[item] - centerY));
  if (!items.some(excessOf)) return;

  // One far stray would carry the centroid away from all the others, so it counts less.
  for (let step = 0; step < MEDIAN_STEPS; step++) {
    let [sumX, sumY, total] = [0, 0, 0];
    for (const item of items) {
      const weight = nest.mass[item] * (1 - excessOf(item)) ** 2;
      sumX += weight * x[item];
      sumY += weight * y[item];
      total += weight;
    }
    [centerX, centerY] = [sumX / total, sumY / total];
  }

  const pinned = locks[group] ? items.filter((item) => locks[item] && excessOf(item)) : [];
  const tow = (column: Float64Array, center: number): number =>
    pinned.reduce((total, item) => total + (excessOf(item) * (column[item] - center)) / pinned.length, 0);
  const [towX, towY] = [tow(x, centerX), tow(y, centerY)];
  for (const item of items) {
    const excess = excessOf(item);
    nest.move(item, towX + excess * (centerX - x[item]), towY + excess * (centerY - y[item]));
  }
}
