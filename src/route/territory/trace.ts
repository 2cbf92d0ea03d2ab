// The territories of sibling regions, from their nodes' positions alone: each point of the land belongs to the nearest node.
// So they follow a drag, a filter or a restored layout without any record of their own.

import { polygonArea, polygonCentroid } from 'd3-polygon';
import { emptyBox, extendBox, windingAt } from '../../graph/geometry.js';
import type { Box, Point } from '../../graph/types.js';
import type { Positions } from '../../layout/bodies.js';
import { blur, contours, type Ring } from './contour.js';
import { nearestSeeds } from './distance.js';
import { boxAround, gridOver, landAround, landInside, type Grid } from './grid.js';
import { joinExclaves, NOBODY, stamp } from './seeds.js';

/** Squares along the longer side: of the whole map, and of a region that is divided. */
const RESOLUTION = { map: 420, region: 260 };
// Each length is the greater of a multiple of the nodes' spacing, and a share of the whole's width.
const SHORE = [0.8, 0.011];
const BAY = [1.7, 0.02];
const SMOOTHING = [0.35, 0.005];
/** Above one half, so that a channel stays between neighbours. */
const LEVEL = 0.58;

export interface Territory {
  /** The largest comes first. There are more only for holes, and around nodes that were moved away. */
  rings: Ring[];
  box: Box;
  /** Of a disc with the same area. */
  diameter: number;
  /** A point well inside and near the middle, and its distance from the border. */
  heart: Point & { room: number };
  /** By a sibling's index, the length of the border with it. */
  borders: Map<number, number>;
}

export function territoryContains({ rings, box }: Territory, { x, y }: Point): boolean {
  if (x < box.x0 || x > box.x1 || y < box.y0 || y > box.y1) return false;
  const windingOf = (ring: Ring): number =>
    ring.reduce((sum, to, i) => sum + windingAt(x, y, ...ring.at(i - 1)!, ...to), 0);
  return rings.reduce((sum, ring) => sum + windingOf(ring), 0) !== 0;
}

interface Survey {
  /** By region, in squares. */
  boxes: Box[];
  borders: Territory['borders'][];
  /** By square, the squared distance from any border. */
  depth: Float32Array;
}

function survey(label: Int32Array, width: number, count: number): Survey {
  const boxes = Array.from({ length: count }, emptyBox);
  const borders = boxes.map(() => new Map<number, number>());
  const isBorder = new Uint8Array(label.length);
  const meet = (at: number, next: number): void => {
    isBorder[at] = 1;
    for (const [own, other] of [
      [at, next],
      [next, at],
    ]) {
      if (label[own] === NOBODY) continue;
      extendBox(boxes[label[own]], own % width, Math.floor(own / width));
      const lengths = borders[label[own]];
      if (label[other] !== NOBODY) lengths.set(label[other], (lengths.get(label[other]) ?? 0) + 1);
    }
  };
  for (let at = 0; at < label.length - width; at++) {
    if (label[at] !== label[at + 1]) meet(at, at + 1);
    if (label[at] !== label[at + width]) meet(at, at + width);
  }
  return { boxes, borders, depth: nearestSeeds(isBorder, width).squared };
}

/** The region's smoothed outline, in squares. It bends where it must to hold its own nodes, and no others. */
function outline(
  region: number,
  box: Box,
  label: Int32Array,
  owner: Int32Array,
  gridWidth: number,
  radius: number,
): Ring[] {
  const [width, height] = [box.x1 - box.x0 + 3, box.y1 - box.y0 + 3];
  const field = new Float32Array(width * height);
  const corner = (box.y0 - 1) * gridWidth + box.x0 - 1;
  for (let row = 1; row < height - 1; row++) {
    for (let column = 1; column < width - 1; column++)
      field[row * width + column] = +(label[corner + row * gridWidth + column] === region);
  }
  blur(field, width, Math.max(1, Math.min(radius, Math.floor(Math.min(width, height) / 8))));
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [at, square] = [row * width + column, corner + row * gridWidth + column];
      if (label[square] !== region) field[at] = Math.min(field[at], 0.5);
      else if (owner[square] === region) field[at] = Math.max(field[at], LEVEL + 0.05);
    }
  }
  return contours(field, width, LEVEL).map((ring) => ring.map(([x, y]) => [x + box.x0 - 1, y + box.y0 - 1]));
}

function heartOf(
  region: number,
  box: Box,
  [x, y]: Ring[0],
  label: Int32Array,
  depth: Float32Array,
  width: number,
): Territory['heart'] {
  let [best, heart] = [-Infinity, { x, y, room: 0 }];
  for (let row = box.y0; row <= box.y1; row++) {
    for (let column = box.x0; column <= box.x1; column++) {
      if (label[row * width + column] !== region) continue;
      const room = Math.sqrt(depth[row * width + column]);
      const score = room - 0.5 * Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
      if (score > best) [best, heart] = [score, { x: column, y: row, room }];
    }
  }
  return heart;
}

/** `lengths` are in squares. */
function traceOn(
  grid: Grid,
  owner: Int32Array,
  count: number,
  lengths: Record<'shore' | 'bay' | 'smoothing', number>,
  within?: Territory,
): (Territory | undefined)[] {
  const { x0, y0, side, width } = grid;
  const { squared, seed } = nearestSeeds(
    new Uint8Array(owner.length).map((_, at) => +(owner[at] !== NOBODY)),
    width,
  );
  const land = within ? landInside(within.rings, grid) : landAround(squared, width, lengths.shore, lengths.bay);
  const label = seed.map((nearest, at) => (land[at] && nearest >= 0 ? owner[nearest] : NOBODY));
  const { boxes, borders, depth } = survey(label, width, count);

  return boxes.map((squares, region) => {
    if (squares.x0 > squares.x1) return undefined;
    const rings = outline(region, squares, label, owner, width, Math.round(lengths.smoothing));
    if (!rings.length) return undefined;
    rings.sort((a, b) => Math.abs(polygonArea(b)) - Math.abs(polygonArea(a)));
    const heart = heartOf(region, squares, polygonCentroid(rings[0]), label, depth, width);
    const box = emptyBox();
    for (const point of rings.flat())
      extendBox(box, (point[0] = x0 + point[0] * side), (point[1] = y0 + point[1] * side));
    return {
      rings,
      box,
      diameter: 2 * Math.sqrt(Math.abs(polygonArea(rings[0])) / Math.PI),
      heart: { x: x0 + heart.x * side, y: y0 + heart.y * side, room: heart.room * side },
      borders: new Map([...borders[region]].map(([other, length]) => [other, length * side])),
    };
  });
}

/** `regions` lists each one's nodes. They share the territory `within`, or else make a coast of their own. */
export function traceTerritories(
  regions: readonly number[][],
  positions: Positions,
  radius: Float32Array,
  within?: Territory,
): (Territory | undefined)[] {
  const all = regions.flat();
  if (!all.length) return [];
  const whole = within?.box ?? boxAround(all, positions, radius);
  const extent = Math.max(whole.x1 - whole.x0, whole.y1 - whole.y0);
  if (!(extent > 0)) return [];
  const spacing = Math.sqrt(
    (0.7 * Math.max(extent / 3, Math.min(whole.x1 - whole.x0, whole.y1 - whole.y0)) * extent) / all.length,
  );
  const lengthOf = ([times, share]: number[]): number => Math.max(times * spacing, share * extent);
  const grid = gridOver(whole, within ? 0 : lengthOf(BAY), spacing, RESOLUTION[within ? 'region' : 'map']);
  const lengths = {
    shore: lengthOf(SHORE) / grid.side,
    bay: lengthOf(BAY) / grid.side,
    smoothing: lengthOf(SMOOTHING) / grid.side,
  };
  const owner = stamp(regions, positions, radius, grid);
  const first = traceOn(grid, owner, regions.length, lengths, within);
  const joined = first.map(
    (territory, region) => !!territory && joinExclaves(territory, region, regions[region], positions, owner, grid),
  );
  return joined.includes(true) ? traceOn(grid, owner, regions.length, lengths, within) : first;
}
