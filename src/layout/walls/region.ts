import { hypot } from '../../graph/portable-math.js';
import { polygonArea, polygonCentroid, polygonHull } from 'd3-polygon';
import { crossingAt, emptyBox, extendBox, windingAt } from '../../graph/geometry.js';
import type { Box, Point } from '../../graph/types.js';
import { invalidShape, type Path } from './shapes.js';
import { Walls, type Disc } from './walls.js';

const MAX_PUSHES = 4;
const SAMPLE_ROWS = 24;
const CELLS = 32;

/** A point inside, and its distance from the outline. */
type Refuge = Point & { clearance: number };

/** The area inside some polygons, without their holes. An open line counts as closed. */
export class Region {
  readonly box: Box = emptyBox();
  /** The centroid of the area's convex hull. */
  readonly center: Point;
  /** Shells all run one way round, and holes the other. */
  readonly rings: Path[];
  readonly #walls: Walls;
  /** For each cell of a grid over the box, a radius that fits anywhere in it; NaN until a disc comes there. */
  readonly #cellRoom = new Float64Array(CELLS * CELLS).fill(NaN);
  #refuges?: Refuge[];

  constructor(paths: readonly Path[], place: string) {
    if (!paths.length) throw invalidShape(place, 'encloses no area');
    const hulls: [number, number][][] = [];
    this.rings = paths.map((path) => {
      const pairs = path.points.map(({ x, y }): [number, number] => [x, y]);
      const hull = polygonHull(pairs);
      if (!hull || !polygonArea(hull)) throw invalidShape(path.place, 'encloses no area');
      hulls.push(hull);
      for (const [x, y] of hull) extendBox(this.box, x, y);
      const isHole = path.kind === 'hole';
      const points = polygonArea(pairs) < 0 === isHole ? path.points : path.points.toReversed();
      return { ...path, kind: isHole ? 'hole' : 'shell', points };
    });
    const [x, y] = polygonCentroid(polygonHull(hulls.flat())!);
    this.center = { x, y };
    this.#walls = new Walls(this.rings);
  }

  contains(x: number, y: number): boolean {
    const { index } = this.#walls;
    const { ends } = index;
    let winding = 0;
    for (let i = index.query(x, y, Infinity, y); i--;) {
      const at = 4 * index.found[i];
      winding += windingAt(x, y, ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
    }
    return winding !== 0;
  }

  /** Brings a disc inside by a short way. Where no place has room for all of it, its centre comes inside. */
  confine(disc: Disc): void {
    const walls = this.#walls;
    const { x, y, radius } = disc;
    if (radius <= this.#roomAround(x, y)) return;
    for (let push = 0; push <= MAX_PUSHES; push++) {
      const inside = this.contains(disc.x, disc.y);
      const distance = inside ? walls.nearest(disc.x, disc.y, radius) : this.#distance(disc, radius);
      if (inside && distance > radius - 1e-9) return;
      let shift = inside ? radius - distance : -radius - distance;
      // A centre on the outline has no side of its own.
      if (distance < 1e-9) {
        shift = this.contains(disc.x + 1e-6 * walls.normalX, disc.y + 1e-6 * walls.normalY) ? radius : -radius;
      }
      disc.x += shift * walls.normalX;
      disc.y += shift * walls.normalY;
    }
    this.#slideFromRefuge(disc, x, y);
  }

  /** Spares most discs the exact test. */
  #roomAround(x: number, y: number): number {
    const { x0, y0, x1, y1 } = this.box;
    const width = (x1 - x0) / CELLS;
    const height = (y1 - y0) / CELLS;
    const column = Math.floor((x - x0) / width);
    const row = Math.floor((y - y0) / height);
    if (!(column >= 0 && column < CELLS && row >= 0 && row < CELLS)) return 0;
    const cell = row * CELLS + column;
    if (Number.isNaN(this.#cellRoom[cell])) {
      const [cx, cy, reach] = [x0 + (column + 0.5) * width, y0 + (row + 0.5) * height, hypot(width, height) / 2];
      this.#cellRoom[cell] = this.contains(cx, cy) ? this.#walls.nearest(cx, cy, 4 * reach) - reach : 0;
    }
    return this.#cellRoom[cell];
  }

  /** In a sharp corner or a narrow strait, pushes lead from wall to wall. The disc comes from the nearest room instead. */
  #slideFromRefuge(disc: Disc, x: number, y: number): void {
    const refuges = (this.#refuges ??= this.#findRefuges());
    const radius = Math.min(disc.radius, refuges[0]?.clearance);
    let [best, least] = [{ x, y }, Infinity];
    for (const refuge of refuges) {
      if (refuge.clearance < radius) break;
      const distance = (refuge.x - x) ** 2 + (refuge.y - y) ** 2;
      if (distance < least) [best, least] = [refuge, distance];
    }
    const share = radius < disc.radius ? 0 : this.#walls.sweep(best.x, best.y, x - best.x, y - best.y, radius);
    disc.x = best.x + share * (x - best.x);
    disc.y = best.y + share * (y - best.y);
  }

  /** Points on rows across the region, the roomiest first. Rows also run between corners, to meet the thinnest part. */
  #findRefuges(): Refuge[] {
    const { box } = this;
    const { index } = this.#walls;
    const step = Math.max(box.x1 - box.x0, box.y1 - box.y0) / SAMPLE_ROWS;
    const corners = [...new Set(index.ends.filter((_, i) => i % 4 === 1).sort())];
    const rows = new Set([(box.y0 + box.y1) / 2]);
    for (let row = 0; row < SAMPLE_ROWS; row++) {
      const corner = Math.floor((row * (corners.length - 1)) / SAMPLE_ROWS);
      rows
        .add((corners[corner] + corners[corner + 1]) / 2)
        .add(box.y0 + ((row + 0.5) * (box.y1 - box.y0)) / SAMPLE_ROWS);
    }
    const refuges: Refuge[] = [];
    for (const y of rows) {
      const segments = index.found.subarray(0, index.query(-Infinity, y, Infinity, y));
      const xs = Float64Array.from(segments, (segment) => this.#crossing(4 * segment, y)).sort();
      for (let i = 1; xs[i] < Infinity; i++) {
        const count = Math.ceil((xs[i] - xs[i - 1]) / step) | 1;
        for (let sample = 0; sample < count; sample++) {
          const x = xs[i - 1] + ((sample + 0.5) * (xs[i] - xs[i - 1])) / count;
          if (this.contains(x, y)) refuges.push({ x, y, clearance: this.#distance({ x, y }, step / 4) });
        }
      }
    }
    return refuges.sort((a, b) => b.clearance - a.clearance);
  }

  /** The distance to the outline, by searches that widen from `guess`. */
  #distance({ x, y }: Point, guess: number): number {
    for (let limit = 2 * guess; ; limit *= 2) {
      const distance = this.#walls.nearest(x, y, limit);
      if (distance < limit || limit === Infinity) return distance;
    }
  }

  /** The x at which the segment at `at` crosses a row; NaN where it does not. */
  #crossing(at: number, y: number): number {
    const { ends } = this.#walls.index;
    return crossingAt(y, ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
  }
}
