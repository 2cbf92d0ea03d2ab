import { polylineOf } from '../layers/polyline.js';
import type { LinkPath } from '../../route/link-path.js';
import type { Frame } from '../../style/scene.js';
import { PolygonFiller } from './polygon.js';
import { BORDER, type Raster } from './raster.js';

/** How far, in pixels, the straight pieces may stray from their curve. */
const TOLERANCE = 0.15;
/** Wider pieces, drawn one by one, would show notches where they join. */
const MAX_JOINED_WIDTH = 2;
/** Dashes that repeat within fewer pixels than this blur into a fainter line. */
const MIN_DASH_PERIOD = 1.5;

/** Draws on a raster in a frame's graph coordinates. */
export class Pen {
  /** Pixels for each graph unit. */
  readonly scale: number;
  readonly #left: number;
  readonly #top: number;
  readonly #filler: PolygonFiller;
  // Each holds x and y in turn, in pixels.
  #course = new Float64Array(0);
  #dash = new Float64Array(0);
  #outline = new Float64Array(16);

  constructor(
    readonly raster: Raster,
    { viewport, pixelRatio }: Frame,
  ) {
    this.scale = viewport.k * pixelRatio;
    this.#left = viewport.tx * pixelRatio + BORDER;
    this.#top = viewport.ty * pixelRatio + BORDER;
    this.#filler = new PolygonFiller(raster);
  }

  /** `width` is in pixels, and at most `MAX_LINE_WIDTH`. */
  line(x0: number, y0: number, x1: number, y1: number, width: number): void {
    const { scale } = this;
    const left = this.#left;
    const top = this.#top;
    this.raster.line(x0 * scale + left, y0 * scale + top, x1 * scale + left, y1 * scale + top, width);
  }

  disc(x: number, y: number, radius: number, hole: number): void {
    const { scale } = this;
    this.raster.disc(x * scale + this.#left, y * scale + this.#top, radius * scale, hole * scale);
  }

  /** `points` holds x and y in turn. */
  polygon(points: readonly number[]): void {
    for (let i = 0; i < points.length; i++)
      this.#outline[i] = points[i] * this.scale + (i % 2 ? this.#top : this.#left);
    this.#filler.fill(this.#outline, points.length);
  }

  /** `width` is in pixels. The line ends at `t = until`. */
  stroke(path: LinkPath, width: number, dash: readonly number[] | null | undefined, until: number): void {
    const { raster, scale } = this;
    const points = polylineOf(path, TOLERANCE / scale, until);
    const end = points.length;
    if (this.#course.length < end) {
      [this.#course, this.#dash, this.#outline] = [2, 3, 6].map((factor) => new Float64Array(factor * end));
    }
    const course = this.#course;
    for (let i = 0; i < end; i++) course[i] = points[i] * scale + (i % 2 ? this.#top : this.#left);
    const { alpha } = raster;
    if (dash) {
      let period = 0;
      let inked = 0;
      // A list of odd length is used twice, with dashes and gaps swapped.
      for (let i = 0; i < dash.length << (dash.length % 2); i++) {
        period += dash[i % dash.length];
        if (i % 2 === 0) inked += dash[i % dash.length];
      }
      if (period * scale >= MIN_DASH_PERIOD) return this.#strokeDashes(end, width, dash, period * scale);
      raster.alpha = Math.round((alpha * inked) / period);
    }
    if (width > MAX_JOINED_WIDTH) this.#strokeOutline(course, end, width);
    else for (let i = 2; i < end; i += 2) raster.line(course[i - 2], course[i - 1], course[i], course[i + 1], width);
    raster.alpha = alpha;
  }

  #strokeDashes(end: number, width: number, pattern: readonly number[], period: number): void {
    const course = this.#course;
    const dash = this.#dash;
    const reach = Math.hypot(this.raster.width, this.raster.height) + width;
    let turn = 0;
    let remaining = pattern[0] * this.scale;
    let size = 2;
    dash[0] = course[0];
    dash[1] = course[1];
    for (let i = 2; i < end; i += 2) {
      const dx = course[i] - course[i - 2];
      const dy = course[i + 1] - course[i - 1];
      const length = Math.sqrt(dx * dx + dy * dy);
      let done = 0;
      while (length - done > remaining) {
        done += remaining;
        const x = (dash[size++] = course[i - 2] + (dx * done) / length);
        const y = (dash[size++] = course[i - 1] + (dy * done) / length);
        if (turn % 2 === 0) this.#strokeOutline(dash, size, width);
        // Far outside the raster, whole periods are passed over.
        const unseen = Math.min(Math.sqrt(x * x + y * y) - reach, length - done);
        if (unseen > period) done += unseen - (unseen % period);
        dash[0] = course[i - 2] + (dx * done) / length;
        dash[1] = course[i - 1] + (dy * done) / length;
        size = 2;
        remaining = pattern[++turn % pattern.length] * this.scale;
      }
      remaining -= length - done;
      dash[size++] = course[i];
      dash[size++] = course[i + 1];
    }
    if (turn % 2 === 0) this.#strokeOutline(dash, size, width);
  }

  /** Fills the band that runs out along one side of `points` and back along the other. */
  #strokeOutline(points: Float64Array, end: number, width: number): void {
    const outline = this.#outline;
    for (let i = 0; i < end; i += 2) {
      const before = i ? i - 2 : i;
      const after = i + 2 < end ? i + 2 : i;
      const dx = points[after] - points[before];
      const dy = points[after + 1] - points[before + 1];
      const side = width / 2 / (Math.sqrt(dx * dx + dy * dy) || 1);
      outline[i] = points[i] - dy * side;
      outline[i + 1] = points[i + 1] + dx * side;
      outline[2 * end - 2 - i] = points[i] + dy * side;
      outline[2 * end - 1 - i] = points[i + 1] - dx * side;
    }
    this.#filler.fill(outline, 2 * end);
  }
}
