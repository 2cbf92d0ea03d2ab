import type { Outline } from '../shapes.js';
import type { Shape } from './catalog.js';
import type { Path } from './path.js';

/** A shape of the catalog, at a size. `a` and `b` are in multiples of `unit`, the font size in graph units. */
export class ShapeOutline implements Outline {
  /** For drawing and for testing, which grow by half the border and by all of it. */
  readonly #paths = new Map<number, Path>();

  constructor(
    private readonly shape: Shape,
    private readonly a: number,
    private readonly b: number,
    private readonly unit: number,
  ) {}

  trace(ctx: CanvasPath, x: number, y: number, grow: number): void {
    this.#pathOf(grow).trace(ctx, x, y, this.unit);
    ctx.closePath();
  }

  traceDetails(ctx: CanvasPath, x: number, y: number, grow: number): void {
    this.shape.details?.(...this.#halves(grow)).trace(ctx, x, y, this.unit);
  }

  contains(dx: number, dy: number, grow: number): boolean {
    const [across, down] = this.extent(grow);
    return (
      Math.abs(dx) <= across && Math.abs(dy) <= down && this.#pathOf(grow).contains(dx / this.unit, dy / this.unit)
    );
  }

  extent(grow: number): [number, number] {
    return [this.a * this.unit + grow, this.b * this.unit + grow];
  }

  radius(grow: number): number {
    return this.unit * this.#pathOf(grow).radius;
  }

  #halves(grow: number): [number, number] {
    return [Math.max(0, this.a + grow / this.unit), Math.max(0, this.b + grow / this.unit)];
  }

  #pathOf(grow: number): Path {
    // A ring around the node grows by another amount at each zoom.
    if (this.#paths.size > 3) this.#paths.clear();
    if (!this.#paths.has(grow)) this.#paths.set(grow, this.shape.outline(...this.#halves(grow)));
    return this.#paths.get(grow)!;
  }
}
