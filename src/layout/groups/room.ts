// How much room a group's content should take, and the rim that keeps it from taking much more.

import { hypot } from '../../graph/portable-math.js';
import type { Scale } from '../contract.js';
import { GAP } from './contacts.js';
import { DIRECTIONS, HULL_PADDING, LABEL_ROOM } from './geometry.js';
import type { Homes } from './homing.js';
import type { Nest, NestParams } from './nest.js';

export interface RoomParams extends NestParams {
  /** From 0 to 1. */
  strength: number;
  /** By node, the radius with which it collides. */
  collide?: Float32Array;
  /** Whether a live layout's force replaces the links and the charge. */
  live: boolean;
  /** Whether bounds may leave too little room for the nesting. */
  confined?: boolean;
  /** By group, 1 where it has just been expanded. */
  opened?: Uint8Array;
  /** Tells one expansion from the next, so that each is dealt with once. */
  opening?: number;
  homes?: Homes;
}

/** With more nodes of its own than this, a group has a shape worth keeping. */
export const CROWD = 100;
const DEFAULT_STRENGTH = 0.3;
/** A node's room, as a share of the radius of its area in a graph without groups, and of a link's length. */
const [AREA_SHARE, LINK_SHARE] = [0.8, 0.37];
/** The room of a large node, over its size. */
const NODE_PACKING = 1.3;
/** The area between groups, over their own. */
const GAPS = 0.25;
/** A live layout sets communities apart within a group of more nodes than this, and needs up to twice the room. */
const PLAIN_CROWD = 30;
/** The rim's radius, over that of the room of the content. */
const RIM = 1.2;
const MEDIAN_STEPS = 8;
/** A node twice as far out as the rim leaps to this share of it. On the rim, it would push the neighbours away. */
const LANDING = 0.5;
/** Of a group's items, at most this share leaps. More mean that the whole group is on its way. */
const FEW_STRAYS = 0.25;
/** Inner groups that are packed well end within this multiple of the room of the content. */
const TIGHT = 1.25;

function meanReach({ reach }: Nest, item: number): number {
  let total = 0;
  for (let k = 0; k < DIRECTIONS; k++) total += reach[DIRECTIONS * item + k];
  return total / DIRECTIONS;
}

/** By item, the radius of a disc with the area that it should have to itself. That of a group is an estimate. */
export function roomsOf(nest: Nest, { strength, collide, live }: RoomParams, scale: Scale): Float64Array {
  const { nodeCount, outer, mass } = nest;
  const looseness = Math.min(4, Math.sqrt(Math.sqrt(DEFAULT_STRENGTH / strength)));
  const usual = Math.max(AREA_SHARE * Math.sqrt(scale.nodeArea / Math.PI), LINK_SHARE * scale.linkLength);
  const rooms = new Float64Array(nest.root + 1);
  for (let i = 0; i < nodeCount; i++) {
    const crowd = live ? Math.sqrt(Math.sqrt(nest.itemsIn(outer[i]).length / PLAIN_CROWD)) : 1;
    // Nodes that collide do so as circles, as they do in a live layout.
    const size = Math.max(live ? nest.radius[i] : meanReach(nest, i), collide?.[i] ?? 0);
    rooms[i] = mass[i] * Math.max(usual * looseness * Math.max(1, Math.min(2, crowd)), NODE_PACKING * size + 1);
  }
  for (const group of nest.containers.toReversed()) {
    const items = nest.itemsIn(group);
    const content = items.length === 1 && items[0] < nodeCount ? nest.radius[items[0]] : roomOfAll(nest, items, rooms);
    rooms[group] = content + HULL_PADDING + LABEL_ROOM / 3 + GAP / 2;
  }
  return rooms;
}

/**
 * The area of an item, over π, with its part of the gaps between groups. `total` is the sum of the squared rooms beside and
 * with it. A group that is nearly alone leaves no gaps, or deep nesting would grow by a factor with each level.
 */
function areaOf({ nodeCount }: Nest, item: number, rooms: Float64Array, total: number): number {
  const area = rooms[item] ** 2;
  return item < nodeCount ? area : area * (1 + GAPS * Math.min(1, 2 * (1 - area / total)));
}

function squaresOf(items: readonly number[], rooms: Float64Array): number {
  let total = 0;
  for (const item of items) total += rooms[item] ** 2;
  return total;
}

export function areasOf(nest: Nest, items: readonly number[], rooms: Float64Array): Float64Array {
  const total = squaresOf(items, rooms);
  return new Float64Array(items).map((item) => areaOf(nest, item, rooms, total));
}

/** The radius of a disc that has room for all these items. */
export function roomOfAll(nest: Nest, items: readonly number[], rooms: Float64Array): number {
  const total = squaresOf(items, rooms);
  let area = 0;
  for (const item of items) area += areaOf(nest, item, rooms, total);
  return Math.sqrt(area);
}

/** `leeway` times the room of all items, but less where one of them takes nearly all of that. */
function rimOf(nest: Nest, items: readonly number[], rooms: Float64Array, leeway: number): number {
  const room = roomOfAll(nest, items, rooms);
  let largest = 0;
  for (const item of items) largest = Math.max(largest, rooms[item]);
  return room + (leeway - 1) * Math.min(room, 2 * Math.sqrt(Math.max(0, room ** 2 - largest ** 2)));
}

/** Takes the room of a group that has been measured from its real shape. */
export function measureRoom(nest: Nest, group: number, rooms: Float64Array): void {
  rooms[group] = meanReach(nest, group) + GAP / 2;
}

/** Moves the inner groups that stick out by `share` of the way back. Unlike a force, no residual cancels this. */
export function tighten(nest: Nest, group: number, rooms: Float64Array, share: number): void {
  const { x, y } = nest;
  const items = nest.itemsIn(group);
  const limit = rimOf(nest, items, rooms, TIGHT);
  nest.center(group);
  for (let i = items.length - 1; items[i] >= nest.nodeCount; i--) {
    const [dx, dy] = [x[group] - x[items[i]], y[group] - y[items[i]]];
    const excess = 1 - (limit - rooms[items[i]]) / hypot(dx, dy);
    if (excess > 0 && excess < 1) nest.move(items[i], share * excess * dx, share * excess * dy);
  }
  nest.recoil(group);
}

/** Brings the strays of a group back to its rim. A pinned stray tows the rest after it. */
export function gather(nest: Nest, group: number, rooms: Float64Array, onLeap?: (node: number) => void): void {
  const { x, y, locks, radius } = nest;
  const items = nest.itemsIn(group);
  const rim = rimOf(nest, items, rooms, RIM);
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
  const isFar = (item: number): boolean => item < nest.nodeCount && excessOf(item) > 0.5;
  const mayLeap = onLeap && items.filter(isFar).length <= FEW_STRAYS * items.length;
  for (const item of items) {
    const leaps = mayLeap && isFar(item);
    const excess = leaps ? 1 - LANDING * (1 - excessOf(item)) : excessOf(item);
    if (leaps) onLeap(item);
    nest.move(item, towX + excess * (centerX - x[item]), towY + excess * (centerY - y[item]));
  }
}
