import { blend, type Raster } from './raster.js';

/** Fills polygons on a raster by their exact area: each edge records how coverage changes across it, and rows are summed. */
export class PolygonFiller {
  /** Over the polygon's box. All zero between polygons. */
  #changes = new Float32Array(0);
  /** For each row of the box, the columns that edges have touched. */
  readonly #first: Int32Array;
  readonly #last: Int32Array;

  constructor(private readonly raster: Raster) {
    this.#first = new Int32Array(raster.height);
    this.#last = new Int32Array(raster.height);
  }

  /** `points` holds x and y in turn, up to the index `end`. */
  fill(points: ArrayLike<number>, end: number): void {
    const { pixels, width, height, rgb, alpha } = this.raster;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = 0; i < end; i += 2) {
      if (points[i] < left) left = points[i];
      if (points[i] > right) right = points[i];
      if (points[i + 1] < top) top = points[i + 1];
      if (points[i + 1] > bottom) bottom = points[i + 1];
    }
    if (!(left < width && right > 0 && top < height && bottom > 0)) return;
    const x = left > 0 ? left | 0 : 0;
    const y = top > 0 ? top | 0 : 0;
    const columns = (right < width ? (right | 0) + 1 : width) - x;
    const rows = (bottom < height ? (bottom | 0) + 1 : height) - y;
    const stride = columns + 1;
    if (this.#changes.length < stride * rows) this.#changes = new Float32Array(2 * stride * rows);
    const changes = this.#changes;
    const first = this.#first;
    const last = this.#last;
    for (let row = 0; row < rows; row++) {
      first[row] = columns;
      last[row] = 0;
    }

    for (let i = 0, before = end - 2; i < end; before = i, i += 2) {
      const falls = points[before + 1] < points[i + 1];
      const upper = falls ? before : i;
      const lower = falls ? i : before;
      const y0 = points[upper + 1] - y;
      const y1 = points[lower + 1] - y;
      const slope = (points[lower] - points[upper]) / (y1 - y0);
      const stop = y1 < rows ? y1 : rows;
      let from = y0 > 0 ? y0 : 0;
      let fromX = points[upper] - x + (from - y0) * slope;
      for (let row = from | 0; from < stop; from = ++row) {
        const rise = (row + 1 < stop ? row + 1 : stop) - from;
        const toX = fromX + rise * slope;
        const high = slope > 0 ? toX : fromX;
        let low = slope > 0 ? fromX : toX;
        let rest = falls ? rise : -rise;
        fromX = toX;
        let column = low < 0 ? 0 : low < columns ? low | 0 : columns;
        if (column < first[row]) first[row] = column;
        // The edge's part in each pixel of this row. What lies left of the box counts in full.
        for (; column < columns && rest; column++) {
          const border = low < 0 ? 0 : column + 1;
          const next = high < border ? high : border;
          const part = next < high ? (rest * (next - low)) / (high - low) : rest;
          const passedOn = low < 0 ? 0 : part * ((low + next) / 2 - column);
          changes[row * stride + column] += part - passedOn;
          changes[row * stride + column + 1] += passedOn;
          if (low < 0 && next < high) column--;
          rest -= part;
          low = next;
        }
        if (column > last[row]) last[row] = column;
      }
    }

    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let column = first[row]; column <= last[row]; column++) {
        sum += changes[row * stride + column];
        changes[row * stride + column] = 0;
        const coverage = Math.abs(sum);
        const opacity = coverage < 1 ? (coverage * alpha + 0.5) | 0 : alpha;
        if (opacity && column < columns) blend(pixels, (y + row) * width + x + column, rgb, opacity);
      }
    }
  }
}
