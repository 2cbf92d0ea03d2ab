import type { Path } from './shapes.js';

const LEAF_SIZE = 4;

/** The segments of some paths, in a tree of bounding boxes, so that a query meets only those nearby. */
export class SegmentIndex {
  /** For each segment: x and y of its start, then of its end. */
  readonly ends: Float64Array;
  /** The number of each segment's path. */
  readonly pathOf: Uint32Array;
  /** The result of the last query. */
  readonly found: Uint32Array;
  readonly #order: Uint32Array;
  /** For each cell x0, y0, x1 and y1. Cell `c` is halved into the cells `2c + 1` and `2c + 2`. */
  readonly #boxes: Float64Array;
  #count = 0;

  constructor(paths: readonly Path[]) {
    const [ends, pathOf]: number[][] = [[], []];
    paths.forEach(({ points, kind }, path) => {
      for (let i = 0; i < points.length - +(kind === 'line'); i++) {
        const [a, b] = [points[i], points[(i + 1) % points.length]];
        if (a.x === b.x && a.y === b.y) continue;
        ends.push(a.x, a.y, b.x, b.y);
        pathOf.push(path);
      }
    });
    this.ends = Float64Array.from(ends);
    this.pathOf = Uint32Array.from(pathOf);
    this.found = new Uint32Array(pathOf.length);
    this.#order = this.found.map((_, i) => i);
    this.#boxes = new Float64Array(4 * (Math.ceil((4 * pathOf.length) / LEAF_SIZE) + 1));
    this.#build(0, 0, pathOf.length);
  }

  /** Lists in `found` the segments that may touch a box, and returns their number. */
  query(x0: number, y0: number, x1: number, y1: number): number {
    this.#count = 0;
    this.#collect(0, 0, this.#order.length, x0, y0, x1, y1);
    return this.#count;
  }

  #collect(cell: number, from: number, to: number, x0: number, y0: number, x1: number, y1: number): void {
    const boxes = this.#boxes;
    const at = 4 * cell;
    if (!(boxes[at] <= x1 && boxes[at + 1] <= y1 && boxes[at + 2] >= x0 && boxes[at + 3] >= y0)) return;
    if (to - from <= LEAF_SIZE) {
      for (let i = from; i < to; i++) this.found[this.#count++] = this.#order[i];
      return;
    }
    const middle = (from + to) >> 1;
    this.#collect(2 * cell + 1, from, middle, x0, y0, x1, y1);
    this.#collect(2 * cell + 2, middle, to, x0, y0, x1, y1);
  }

  #build(cell: number, from: number, to: number): void {
    const { ends } = this;
    const segments = this.#order.subarray(from, to);
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const segment of segments) {
      for (let axis = 0; axis < 2; axis++) {
        box[axis] = Math.min(box[axis], ends[4 * segment + axis], ends[4 * segment + axis + 2]);
        box[axis + 2] = Math.max(box[axis + 2], ends[4 * segment + axis], ends[4 * segment + axis + 2]);
      }
    }
    this.#boxes.set(box, 4 * cell);
    if (to - from <= LEAF_SIZE) return;
    const axis = +(box[3] - box[1] > box[2] - box[0]);
    const center = (segment: number): number => ends[4 * segment + axis] + ends[4 * segment + axis + 2];
    segments.sort((a, b) => center(a) - center(b));
    const middle = (from + to) >> 1;
    this.#build(2 * cell + 1, from, middle);
    this.#build(2 * cell + 2, middle, to);
  }
}
