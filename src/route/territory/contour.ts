// Smooths a field of numbers on a grid, and traces its outlines by marching squares.

import { distanceToSegment } from '../../graph/geometry.js';

export type Ring = [x: number, y: number][];

/** A ring's points stray at most this far from the contour, in squares. */
const TOLERANCE = 0.1;

/** A box blur along lines that are `step` apart, and whose items are `stride` apart. Beyond the grid, all is 0. */
function blurLines(
  from: Float32Array,
  to: Float32Array,
  radius: number,
  length: number,
  stride: number,
  step: number,
): void {
  const scale = 1 / (2 * radius + 1);
  for (let line = 0; line < from.length / length; line++) {
    const first = line * step;
    let sum = 0;
    for (let i = -radius; i < length; i++) {
      if (i + radius < length) sum += from[first + (i + radius) * stride];
      if (i >= 0) to[first + i * stride] = sum * scale;
      if (i >= radius) sum -= from[first + (i - radius) * stride];
    }
  }
}

/** In place. It reaches twice as far as `radius`. */
export function blur(field: Float32Array, width: number, radius: number): void {
  const between = new Float32Array(field.length);
  for (let pass = 0; pass < 2; pass++) {
    blurLines(field, between, radius, width, 1, width);
    blurLines(between, field, radius, field.length / width, width, 1);
  }
}

function simplify(ring: Ring): Ring {
  const kept = [ring[0]];
  for (let from = 0, to = 2; to < ring.length; to++) {
    const strays = ([x, y]: Ring[0]): boolean => distanceToSegment(x, y, ...ring[from], ...ring[to]) > TOLERANCE;
    if (to - from > 12 || ring.slice(from + 1, to).some(strays)) kept.push(ring[(from = to - 1)]);
  }
  return kept.length > 5 ? [...kept, ring.at(-1)!] : ring;
}

/** The rings around what exceeds `level`, in the grid's coordinates. Holes wind the other way. The grid's edge must lie below it. */
export function contours(field: Float32Array, width: number, level: number): Ring[] {
  const rings: Ring[] = [];
  const steps = [1, width, -1, -width];
  const isTraced = new Uint8Array(field.length);
  for (let first = width; first < field.length - width; first++) {
    if (isTraced[first] || !(field[first] > level) || field[first + 1] > level) continue;
    const ring: Ring = [];
    // The ring crosses from the square `inside` to its neighbour on `side`.
    let [inside, side] = [first, 0];
    do {
      if (!side) isTraced[inside] = 1;
      const outside = inside + steps[side];
      const share = (field[inside] - level) / (field[inside] - field[outside]);
      ring.push([
        (inside % width) + share * [1, 0, -1, 0][side],
        Math.floor(inside / width) + share * [0, 1, 0, -1][side],
      ]);
      const ahead = steps[(side + 1) % 4];
      if (!(field[inside + ahead] > level)) side = (side + 1) % 4;
      else if (field[outside + ahead] > level) [inside, side] = [outside + ahead, (side + 3) % 4];
      else inside += ahead;
    } while (inside !== first || side);
    rings.push(simplify(ring));
  }
  return rings;
}
