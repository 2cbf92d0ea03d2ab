// AssemblyScript. pair-forces.ts describes the forces, and pair-forces-js.ts is the fallback.

import { ensureMemory, partition, sumLanes } from '../kernel/bodies.as';

const LEAF_SIZE = 32;
const MAX_DEPTH = 40;
const CELL_BYTES = 48;
const FAR_AWAY: f32 = 1e9;

// Addresses of the arrays. A body is [x, y, mass, index], and a sum is [forceX, forceY, stiffness, radius] by index.
// A cell is [x, y, mass, size², first, end, next, unused, left, top, −right, −bottom]; its box includes the radii.
let bodies: usize = 0;
let sums: usize = 0;
/** The bodies again, by index. */
let places: usize = 0;
/** A batch of links: its sources, its targets and its weights. */
let links: usize = 0;
let listX: usize = 0;
let listY: usize = 0;
let listValue: usize = 0;
let cells: usize = 0;
let cellsEnd: usize = 0;

/** Makes room for `count` bodies and `batch` links. Returns the bodies' address; the sums, places and links follow. */
export function reserve(count: i32, batch: i32): usize {
  const listBytes = <usize>((count + 16) & ~3) * 4;
  bodies = (__heap_base + 15) & ~15;
  sums = bodies + count * 16;
  places = sums + count * 16;
  links = places + count * 16;
  listX = links + batch * 12;
  listY = listX + listBytes;
  listValue = listY + listBytes;
  cells = listValue + listBytes;
  ensureMemory(cells + count * 16);
  return bodies;
}

function sumOf(body: usize): usize {
  return sums + (load<usize>(body, 12) << 4);
}

/** [x, y, −x, −y], so that one minimum grows a box on all four sides. */
function corners(body: usize): v128 {
  return f32x4.mul(v128.load64_splat(body), f32x4(1, 1, -1, -1));
}

/** Sorts the bodies into a square with the given centre, and sums up each cell from its children. */
function build(first: usize, end: usize, x: f32, y: f32, half: f32, depth: i32): void {
  if (first == end) return;
  const cell = cellsEnd;
  cellsEnd += CELL_BYTES;
  ensureMemory(cellsEnd);
  let box = f32x4.splat(Infinity);
  let moment = f32x4.splat(0);
  let mass: f32 = 0;
  if (end - first > <usize>LEAF_SIZE * 16 && depth < MAX_DEPTH) {
    const south = partition(first, end, 4, y);
    const northEast = partition(first, south, 0, x);
    const southEast = partition(south, end, 0, x);
    const quarter = half / 2;
    build(first, northEast, x - quarter, y - quarter, quarter, depth + 1);
    build(northEast, south, x + quarter, y - quarter, quarter, depth + 1);
    build(south, southEast, x - quarter, y + quarter, quarter, depth + 1);
    build(southEast, end, x + quarter, y + quarter, quarter, depth + 1);
    for (let child = cell + CELL_BYTES; child < cellsEnd; child = load<usize>(child, 24)) {
      box = f32x4.pmin(box, v128.load(child, 32));
      moment = f32x4.add(moment, f32x4.mul(v128.load64_zero(child), v128.load32_splat(child, 8)));
      mass += load<f32>(child, 8);
    }
  } else {
    for (let at = first; at < end; at += 16) {
      box = f32x4.pmin(box, f32x4.sub(corners(at), v128.load32_splat(sumOf(at), 12)));
      moment = f32x4.add(moment, f32x4.mul(v128.load64_zero(at), v128.load32_splat(at, 8)));
      mass += load<f32>(at, 8);
    }
  }
  const extent = f32x4.add(box, f32x4.shuffle(box, box, 2, 3, 0, 1));
  const size = min(f32x4.extract_lane(extent, 0), f32x4.extract_lane(extent, 1));
  v128.store(cell, f32x4.div(moment, f32x4.splat(mass)));
  store<f32>(cell, mass, 8);
  store<f32>(cell, size * size, 12);
  store<usize>(cell, first, 16);
  store<usize>(cell, end, 20);
  store<usize>(cell, cellsEnd, 24);
  v128.store(cell, box, 32);
}

/** Builds the quadtree of the bodies from `first` up to `end`, which `repel` and `separate` then work on. */
export function buildTree(first: i32, end: i32): void {
  let box = f32x4.splat(Infinity);
  for (let i = first; i < end; i++) box = f32x4.pmin(box, corners(bodies + i * 16));
  const left = f32x4.extract_lane(box, 0);
  const top = f32x4.extract_lane(box, 1);
  const half = max(-f32x4.extract_lane(box, 2) - left, -f32x4.extract_lane(box, 3) - top) / 2;
  cellsEnd = cells;
  build(bodies + first * 16, bodies + end * 16, left + half, top + half, half, 0);
}

function list(length: usize, from: usize, value: f32): usize {
  store<f32>(listX + length, load<f32>(from));
  store<f32>(listY + length, load<f32>(from, 4));
  store<f32>(listValue + length, value);
  return length + 4;
}

/** Fills the list up to whole vectors with entries that have no effect. */
function pad(length: usize): usize {
  for (; length & 15; length += 4) {
    store<f32>(listX + length, FAR_AWAY);
    store<f32>(listY + length, 0);
    store<f32>(listValue + length, 0);
  }
  return length;
}

/** Lists the far cells and near bodies that act on a leaf, with their masses. */
function listSources(leaf: usize, theta2: f32): usize {
  const box = v128.load(leaf, 32);
  let length: usize = 0;
  for (let cell = cells; cell < cellsEnd;) {
    const gap = f32x4.pmax(f32x4.sub(box, corners(cell)), f32x4.splat(0));
    const next = load<usize>(cell, 24);
    if (load<f32>(cell, 12) < theta2 * sumLanes(f32x4.mul(gap, gap))) {
      length = list(length, cell, load<f32>(cell, 8));
      cell = next;
      continue;
    }
    if (next == cell + CELL_BYTES) {
      const end = load<usize>(cell, 20);
      for (let at = load<usize>(cell, 16); at < end; at += 16) length = list(length, at, load<f32>(at, 8));
    }
    cell += CELL_BYTES;
  }
  return pad(length);
}

/** Lists the bodies that come within `gap` of a leaf's box, with their radii. */
function listNeighbors(leaf: usize, gap: f32): usize {
  const box = v128.load(leaf, 32);
  const limit = f32x4.sub(f32x4.splat(gap), f32x4.shuffle(box, box, 2, 3, 0, 1));
  let length: usize = 0;
  for (let cell = cells; cell < cellsEnd;) {
    const next = load<usize>(cell, 24);
    if (v128.any_true(f32x4.gt(v128.load(cell, 32), limit))) {
      cell = next;
      continue;
    }
    if (next == cell + CELL_BYTES) {
      const end = load<usize>(cell, 20);
      for (let at = load<usize>(cell, 16); at < end; at += 16) {
        const radius = load<f32>(sumOf(at), 12);
        const isNear = !v128.any_true(f32x4.gt(f32x4.sub(corners(at), f32x4.splat(radius)), limit));
        list(length, at, radius);
        length += (<usize>isNear) << 2;
      }
    }
    cell += CELL_BYTES;
  }
  return pad(length);
}

function addTo(sum: usize, forceX: f32, forceY: f32, stiffness: f32): void {
  v128.store(sum, f32x4.add(v128.load(sum), f32x4(forceX, forceY, stiffness, 0)));
}

export function repel(near: f32, far: f32, theta2: f32): void {
  const one = f32x4.splat(1);
  const ratio = f32x4.splat(far / near);
  const xs = listX;
  const ys = listY;
  const masses = listValue;
  for (let leaf = cells; leaf < cellsEnd; leaf += CELL_BYTES) {
    if (load<usize>(leaf, 24) != leaf + CELL_BYTES) continue;
    const length = listSources(leaf, theta2);
    const end = load<usize>(leaf, 20);
    for (let body = load<usize>(leaf, 16); body < end; body += 16) {
      const x = v128.load32_splat(body);
      const y = v128.load32_splat(body, 4);
      let forceX = f32x4.splat(0);
      let forceY = forceX;
      let stiffness = forceX;
      for (let at: usize = 0; at < length; at += 16) {
        const dx = f32x4.sub(x, v128.load(xs + at));
        const dy = f32x4.sub(y, v128.load(ys + at));
        const t = f32x4.div(one, f32x4.add(f32x4.add(f32x4.mul(dx, dx), one), f32x4.mul(dy, dy)));
        const push = f32x4.mul(f32x4.mul(t, v128.load(masses + at)), f32x4.add(t, ratio));
        forceX = f32x4.add(forceX, f32x4.mul(dx, push));
        forceY = f32x4.add(forceY, f32x4.mul(dy, push));
        stiffness = f32x4.add(stiffness, push);
      }
      const scale = near * load<f32>(body, 8);
      addTo(sumOf(body), scale * sumLanes(forceX), scale * sumLanes(forceY), scale * sumLanes(stiffness));
    }
  }
}

export function separate(softGap: f32, soft: f32, hardGap: f32, hard: f32): void {
  const zero = f32x4.splat(0);
  const xs = listX;
  const ys = listY;
  const radii = listValue;
  for (let leaf = cells; leaf < cellsEnd; leaf += CELL_BYTES) {
    if (load<usize>(leaf, 24) != leaf + CELL_BYTES) continue;
    const length = listNeighbors(leaf, softGap);
    const end = load<usize>(leaf, 20);
    for (let body = load<usize>(leaf, 16); body < end; body += 16) {
      const x = v128.load32_splat(body);
      const y = v128.load32_splat(body, 4);
      const reach = f32x4.splat(load<f32>(sumOf(body), 12) + softGap);
      let forceX = zero;
      let forceY = zero;
      let stiffness = zero;
      for (let at: usize = 0; at < length; at += 16) {
        const dx = f32x4.sub(x, v128.load(xs + at));
        const dy = f32x4.sub(y, v128.load(ys + at));
        const distance = f32x4.sqrt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)));
        const softDepth = f32x4.sub(f32x4.add(reach, v128.load(radii + at)), distance);
        const hardDepth = f32x4.sub(softDepth, f32x4.splat(softGap - hardGap));
        const isOther = f32x4.gt(distance, zero);
        const softRate = v128.and(f32x4.splat(soft), v128.and(isOther, f32x4.gt(softDepth, zero)));
        const hardRate = v128.and(f32x4.splat(hard), v128.and(isOther, f32x4.gt(hardDepth, zero)));
        const force = f32x4.add(f32x4.mul(softRate, softDepth), f32x4.mul(hardRate, hardDepth));
        const push = v128.and(isOther, f32x4.div(force, distance));
        forceX = f32x4.add(forceX, f32x4.mul(dx, push));
        forceY = f32x4.add(forceY, f32x4.mul(dy, push));
        stiffness = f32x4.add(stiffness, f32x4.add(softRate, hardRate));
      }
      addTo(sumOf(body), sumLanes(forceX), sumLanes(forceY), sumLanes(stiffness));
    }
  }
}

export function attract(count: i32, batch: i32, strength: f32, width2: f32, spring: f32): void {
  const from = places;
  const to = sums;
  for (let link = links, end = links + count * 4; link < end; link += 4) {
    const a = load<usize>(link) << 4;
    const b = load<usize>(link + batch * 4) << 4;
    const offset = f32x4.sub(v128.load64_zero(from + b), v128.load64_zero(from + a));
    const squares = f32x4.mul(offset, offset);
    const distance2 = f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1);
    const narrow = distance2 + 1;
    const wide = distance2 + width2;
    const pull = f32x4.splat(load<f32>(link + batch * 8) * ((wide + strength * narrow) / (narrow * wide) + spring));
    const force = f32x4.mul(offset, pull);
    const stiffness = v128.and(pull, i32x4(0, 0, -1, 0));
    v128.store(to + a, f32x4.add(v128.load(to + a), f32x4.add(stiffness, force)));
    v128.store(to + b, f32x4.add(v128.load(to + b), f32x4.sub(stiffness, force)));
  }
}
