import { log, tan } from '../../algorithms.js';
import { clamp, emptyBox, extendBox, type Point } from '../../plugin.js';

/** The side of the square that each node has to itself on average, in graph units. */
const SPACING = 45;
/** Where nodes are crowded in a few places, the picture grows until the typical gap is this wide. */
const MIN_GAP = 16;
const MAX_EXTRA_GROWTH = 3;
const MIN_EXTENT = 160;
const GAP_SAMPLES = 64;
/** The Mercator projection has no room for the poles. */
const MAX_LATITUDE = 85;

/** Web Mercator, in degrees, with y pointing down. */
export function project(longitude: number, latitude: number): Point {
  const radians = (clamp(latitude, -MAX_LATITUDE, MAX_LATITUDE) * Math.PI) / 180;
  return { x: longitude, y: (-log(tan(Math.PI / 4 + radians / 2)) * 180) / Math.PI };
}

/** The median distance to the nearest other place, over a sample. */
function typicalGap(points: readonly Point[]): number {
  const step = Math.ceil(points.length / GAP_SAMPLES);
  const gaps = points
    .filter((_, i) => i % step === 0)
    .map(({ x, y }) => {
      let least = Infinity;
      for (const other of points) least = Math.min(least, (other.x - x) ** 2 + (other.y - y) ** 2 || Infinity);
      return Math.sqrt(least);
    });
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

/** A place `p` is drawn at `(p − center) × factor`. */
export interface Scaling {
  center: Point;
  factor: number;
}

/** Gives the points about the room that a force layout would. Undefined while they all coincide. */
export function readableScaling(points: readonly Point[]): Scaling | undefined {
  const box = emptyBox();
  for (const { x, y } of points) extendBox(box, x, y);
  const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
  const extent = Math.max(width, height);
  if (!(extent > 0)) return undefined;
  // Points on a line have no area.
  const area = Math.max(width * height, extent ** 2 / points.length);
  const even = SPACING * Math.sqrt(points.length / area);
  const factor = Math.max(clamp(MIN_GAP / typicalGap(points), even, MAX_EXTRA_GROWTH * even), MIN_EXTENT / extent);
  return { center: { x: box.x0 + width / 2, y: box.y0 + height / 2 }, factor };
}
