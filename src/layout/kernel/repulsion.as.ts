// AssemblyScript. repulsion-js.ts is the fallback, and explains the method.

import { ensureMemory, partition, sumLanes } from './bodies.as';

const LEAF_SIZE = 32;
const MAX_DEPTH = 48;
const TINY: f32 = 1e-12;

// Addresses of the arrays. A body is [x, y, charge, index]; a cell is [x, y, charge, size², first, end, next, weight].
let bodies: usize = 0;
let forces: usize = 0;
let listX: usize = 0;
let listY: usize = 0;
let listCharge: usize = 0;
let cells: usize = 0;
let cellsEnd: usize = 0;

/** Makes room for `count` bodies. Returns their address; the forces follow them, as [x, y] by index. */
export function reserve(count: i32): usize {
  const listBytes = <usize>((count + 16) & ~3) * 4;
  bodies = (__heap_base + 15) & ~15;
  forces = bodies + count * 16;
  listX = forces + 2 * listBytes;
  listY = listX + listBytes;
  listCharge = listY + listBytes;
  cells = listCharge + listBytes;
  ensureMemory(cells + count * 16);
  return bodies;
}

function build(first: usize, end: usize, depth: i32): void {
  if (first == end) return;
  const cell = cellsEnd;
  cellsEnd += 32;
  ensureMemory(cellsEnd);

  let low = v128.load(first);
  let high = low;
  let moment = f32x4.splat(0);
  let charge: f32 = 0;
  let weight: f32 = 0;
  const origin = low;
  for (let at = first; at < end; at += 16) {
    const position = v128.load64_zero(at);
    const bodyCharge = load<f32>(at, 8);
    low = f32x4.pmin(low, position);
    high = f32x4.pmax(high, position);
    moment = f32x4.add(moment, f32x4.mul(f32x4.sub(position, origin), f32x4.splat(abs(bodyCharge))));
    charge += bodyCharge;
    weight += abs(bodyCharge);
  }
  const extent = f32x4.sub(high, low);
  const size = max(f32x4.extract_lane(extent, 0), f32x4.extract_lane(extent, 1));
  v128.store(cell, weight > 0 ? f32x4.add(origin, f32x4.div(moment, f32x4.splat(weight))) : origin);
  store<f32>(cell, charge, 8);
  store<f32>(cell, size * size, 12);
  store<usize>(cell, first, 16);
  store<usize>(cell, end, 20);

  if (end - first > <usize>LEAF_SIZE * 16 && size > 0 && depth < MAX_DEPTH) {
    const middleX = f32x4.extract_lane(low, 0) + size / 2;
    const middleY = f32x4.extract_lane(low, 1) + size / 2;
    const south = partition(first, end, 4, middleY);
    const northEast = partition(first, south, 0, middleX);
    const southEast = partition(south, end, 0, middleX);
    build(first, northEast, depth + 1);
    build(northEast, south, depth + 1);
    build(south, southEast, depth + 1);
    build(southEast, end, depth + 1);
  }
  store<usize>(cell, cellsEnd, 24);
}

function list(length: usize, from: usize): usize {
  store<f32>(listX + length, load<f32>(from));
  store<f32>(listY + length, load<f32>(from, 4));
  store<f32>(listCharge + length, load<f32>(from, 8));
  return length + 4;
}

function listSources(first: usize, end: usize, theta2: f32): usize {
  let low = v128.load64_zero(first);
  let high = low;
  for (let at = first; at < end; at += 16) {
    low = f32x4.pmin(low, v128.load64_zero(at));
    high = f32x4.pmax(high, v128.load64_zero(at));
  }
  let length: usize = 0;
  for (let cell = cells; cell < cellsEnd;) {
    const centre = v128.load64_zero(cell);
    const gap = f32x4.sub(centre, f32x4.pmin(f32x4.pmax(centre, low), high));
    const squares = f32x4.mul(gap, gap);
    const next = load<usize>(cell, 24);
    if (load<f32>(cell, 12) <= theta2 * (f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1))) {
      length = list(length, cell);
      cell = next;
      continue;
    }
    if (next == cell + 32) {
      const last = load<usize>(cell, 20);
      for (let at = load<usize>(cell, 16); at < last; at += 16) length = list(length, at);
    }
    cell += 32;
  }
  for (; length & 31; length += 4) {
    store<f32>(listX + length, 1e18);
    store<f32>(listY + length, 0);
    store<f32>(listCharge + length, 0);
  }
  return length;
}

function countZeros(lanes: v128): i32 {
  return popcnt(i32x4.bitmask(f32x4.eq(lanes, f32x4.splat(0))));
}

/** What a charge is divided by, with d3's `distanceMin`. */
function soften(distance2: v128, distanceMin2: f32): v128 {
  const softened = f32x4.sqrt(f32x4.mul(distance2, f32x4.splat(max(distanceMin2, TINY))));
  return f32x4.pmax(f32x4.pmax(distance2, softened), f32x4.splat(TINY));
}

export function repel(count: i32, theta2: f32, distanceMin2: f32, distanceMax2: f32): void {
  cellsEnd = cells;
  build(bodies, bodies + count * 16, 0);
  const close = f32x4.splat(max(distanceMin2, TINY));
  const reach = f32x4.splat(distanceMax2);
  const hasReach = distanceMax2 < Infinity;
  const zero = f32x4.splat(0);
  const xs = listX;
  const ys = listY;
  const charges = listCharge;

  for (let leaf = cells; leaf < cellsEnd; leaf += 32) {
    if (load<usize>(leaf, 24) != leaf + 32) continue;
    const first = load<usize>(leaf, 16);
    const end = load<usize>(leaf, 20);
    const length = listSources(first, end, theta2);
    const isPile = load<f32>(leaf, 12) == 0 && end - first > 16;

    for (let body = first; body < end; body += 16) {
      const x = v128.load32_splat(body);
      const y = v128.load32_splat(body, 4);
      let forceX = zero;
      let forceY = zero;
      let coincident = 0;
      // Eight sources at a time, so that two divisions overlap and the rare cases cost one test.
      for (let at: usize = 0; at < length; at += 32) {
        const dxA = f32x4.sub(v128.load(xs + at), x);
        const dyA = f32x4.sub(v128.load(ys + at), y);
        const dxB = f32x4.sub(v128.load(xs + at, 16), x);
        const dyB = f32x4.sub(v128.load(ys + at, 16), y);
        let divisorA = f32x4.add(f32x4.mul(dxA, dxA), f32x4.mul(dyA, dyA));
        let divisorB = f32x4.add(f32x4.mul(dxB, dxB), f32x4.mul(dyB, dyB));
        let chargeA = v128.load(charges + at);
        let chargeB = v128.load(charges + at, 16);
        if (hasReach) {
          chargeA = v128.and(chargeA, f32x4.lt(divisorA, reach));
          chargeB = v128.and(chargeB, f32x4.lt(divisorB, reach));
        }
        if (v128.any_true(f32x4.lt(f32x4.pmin(divisorA, divisorB), close))) {
          coincident += countZeros(divisorA) + countZeros(divisorB);
          divisorA = soften(divisorA, distanceMin2);
          divisorB = soften(divisorB, distanceMin2);
        }
        const scaleA = f32x4.div(chargeA, divisorA);
        const scaleB = f32x4.div(chargeB, divisorB);
        forceX = f32x4.add(f32x4.add(forceX, f32x4.mul(dxA, scaleA)), f32x4.mul(dxB, scaleB));
        forceY = f32x4.add(f32x4.add(forceY, f32x4.mul(dyA, scaleA)), f32x4.mul(dyB, scaleB));
      }
      const index = load<i32>(body, 12);
      const nudge: f32 = isPile || coincident > 1 ? load<f32>(body, 8) / <f32>0x80000000 : 0;
      store<f32>(forces + index * 8, sumLanes(forceX) + nudge * <f32>((index + 1) * <i32>0xc13fa9a9));
      store<f32>(forces + index * 8, sumLanes(forceY) + nudge * <f32>((index + 1) * <i32>0x91e10da5), 4);
    }
  }
}
