// The grid on which territories are found, and the land on it.

import { crossingAt, emptyBox, extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import type { Positions } from '../../layout/bodies.js';
import type { Ring } from './contour.js';
import { nearestSeeds } from './distance.js';

const SAMPLES = 500;
/** A finer grid would show nothing more of few nodes. */
const SQUARES_PER_SPACING = 9;

/** The square in `column` and `row` has its centre at (`x0` + `column` · `side`, `y0` + `row` · `side`). */
export interface Grid {
  x0: number;
  y0: number;
  side: number;
  width: number;
  height: number;
}

/** The box around the nodes. A few that lie far away are left out, or the grid would be too coarse for the others. */
export function boxAround(nodes: readonly number[], { x, y }: Positions, radius: Float32Array): Box {
  const stride = Math.ceil(nodes.length / SAMPLES);
  const [xs, ys] = [x, y].map((column) =>
    Float64Array.from(
      nodes.filter((_, i) => i % stride === 0),
      (node) => column[node],
    ).sort(),
  );
  const [low, high] = [Math.floor(0.02 * xs.length), Math.ceil(0.98 * xs.length) - 1];
  const slack = Math.max(xs[high] - xs[low], ys[high] - ys[low]);
  const box = emptyBox();
  for (const node of nodes) {
    const isNear = Math.max(xs[low] - x[node], x[node] - xs[high], ys[low] - y[node], y[node] - ys[high]) <= slack;
    if (isNear) extendBox(box, x[node], y[node], radius[node]);
  }
  return box;
}

/** Its squares take few sizes and places, so that a small change of the nodes leaves the other borders as they are. */
export function gridOver(box: Box, margin: number, spacing: number, resolution: number): Grid {
  const longest = Math.max(box.x1 - box.x0, box.y1 - box.y0) + 2 * margin;
  const wanted = Math.max(longest / resolution, spacing / SQUARES_PER_SPACING);
  const octave = 2 ** Math.floor(Math.log2(wanted));
  const side = (octave * Math.round((4 * wanted) / octave)) / 4;
  const [x0, y0] = [box.x0, box.y0].map((edge) => side * (Math.floor((edge - margin) / side) - 2));
  const [width, height] = [box.x1 - x0, box.y1 - y0].map((length) => Math.ceil((length + margin) / side) + 3);
  return { x0, y0, side, width, height };
}

/** 1 within `shore` of a seed, in bays that are narrower than twice `bay`, and in lakes. Lengths are in squares. */
export function landAround(squared: Float32Array, width: number, shore: number, bay: number): Uint8Array {
  const isSea = new Uint8Array(squared.length);
  const stack = new Int32Array(squared.length);
  let top = 0;
  const flood = (at: number): void => {
    if (isSea[at] || !(squared[at] > bay * bay)) return;
    isSea[at] = 1;
    stack[top++] = at;
  };
  for (flood(0); top;) {
    const at = stack[--top];
    if (at) flood(at - 1);
    if (at >= width) flood(at - width);
    if (at + 1 < squared.length) flood(at + 1);
    if (at + width < squared.length) flood(at + width);
  }
  const inland = nearestSeeds(isSea, width).squared;
  for (let at = 0; at < isSea.length; at++) isSea[at] = +(inland[at] > (bay - shore) * (bay - shore));
  return isSea;
}

/** 1 inside the rings. */
export function landInside(rings: readonly Ring[], { x0, y0, side, width, height }: Grid): Uint8Array {
  const land = new Uint8Array(width * height);
  for (let row = 1; row < height - 1; row++) {
    const y = y0 + row * side;
    const crossings: number[] = [];
    for (const ring of rings) {
      ring.forEach((to, i) => {
        const from = ring.at(i - 1)!;
        const x = crossingAt(y, from[0], from[1], to[0], to[1]);
        if (!Number.isNaN(x)) crossings.push(Math.max(1, Math.min(width - 1, Math.ceil((x - x0) / side))));
      });
    }
    crossings.sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2)
      land.fill(1, row * width + crossings[i], row * width + crossings[i + 1]);
  }
  return land;
}
