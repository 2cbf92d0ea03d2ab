// Bends the cells' borders. Arcs and an oval would look like a chart, and one map much like another.

import { atan2, cos, hypot, sin } from '../../graph/portable-math.js';
import type { Point } from '../../graph/types.js';
import { RAY_X, RAY_Y, RAYS, type Cell } from './cell.js';

/** The lengths of the waves, as shares of the map's radius. */
const WAVELENGTHS = [2.2, 1.7, 1.1, 0.8, 0.55, 0.4, 0.3];
/** The steepest slope of each. */
const SLOPE = 0.2;

/** Shears the plane along a few waves. That keeps areas, and keeps apart what was apart. */
function waves(radius: number, random: () => number): (point: Point) => Point {
  const all = WAVELENGTHS.map((share) => {
    const angle = 2 * Math.PI * random();
    return { x: cos(angle), y: sin(angle), rate: (2 * Math.PI) / (share * radius), phase: 2 * Math.PI * random() };
  });
  return ({ x, y }) => {
    for (const wave of all) {
      const shift = (SLOPE / wave.rate) * sin(wave.rate * (x * wave.x + y * wave.y) + wave.phase);
      x -= shift * wave.y;
      y += shift * wave.x;
    }
    return { x, y };
  };
}

function bend(cell: Cell, move: (point: Point) => Point): Cell {
  const center = move(cell);
  const corners = [...cell.reach].map((length, ray) => {
    const { x, y } = move({ x: cell.x + length * RAY_X[ray], y: cell.y + length * RAY_Y[ray] });
    const turn = atan2(y - center.y, x - center.x) / (2 * Math.PI);
    return { at: turn * RAYS + RAYS, length: hypot(x - center.x, y - center.y) };
  });
  const reach = new Float64Array(RAYS).fill(Infinity);
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % RAYS];
    const span = ((to.at - from.at + 1.5 * RAYS) % RAYS) - RAYS / 2;
    for (let ray = Math.ceil(from.at); ray <= from.at + span; ray++) {
      const length = from.length + ((to.length - from.length) * (ray - from.at)) / span;
      reach[ray % RAYS] = Math.min(reach[ray % RAYS], length);
    }
  });
  return { ...center, reach: reach.map((length) => (length < Infinity ? length : 0)) };
}

/** `radius` is that of the whole map. */
export function meander(cells: readonly Cell[], radius: number, random: () => number): Cell[] {
  const move = waves(radius, random);
  return cells.map((cell) => bend(cell, move));
}
