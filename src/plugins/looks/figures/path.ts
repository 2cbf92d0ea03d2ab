import { windingAt } from '../../../plugin.js';

export type Pair = [x: number, y: number];

const PIECES = 8;
/** How far along its tangents the control points of a quarter circle lie. */
const KAPPA = 0.5523;

/** Lines and curves about a node's centre, which can be drawn and tested. */
export class Path {
  /** Two numbers are a line, and six a cubic curve. Three, of which the first is unused, are a move. */
  readonly #steps: number[][] = [];
  #polygon?: Pair[];
  #radius?: number;

  move(x: number, y: number): this {
    this.#steps.push([0, x, y]);
    return this;
  }

  line(x: number, y: number): this {
    this.#steps.push([x, y]);
    return this;
  }

  curve(...points: [x1: number, y1: number, x2: number, y2: number, x: number, y: number]): this {
    this.#steps.push(points);
    return this;
  }

  /** A quarter of an ellipse to (`x`, `y`), inside the corner at (`cornerX`, `cornerY`). */
  bend(cornerX: number, cornerY: number, x: number, y: number): this {
    const [fromX, fromY] = this.#steps.at(-1)!.slice(-2);
    const toward = (from: number, corner: number): number => from + KAPPA * (corner - from);
    return this.curve(toward(fromX, cornerX), toward(fromY, cornerY), toward(x, cornerX), toward(y, cornerY), x, y);
  }

  ellipse(a: number, b: number): this {
    return this.move(a, 0).bend(a, b, 0, b).bend(-a, b, -a, 0).bend(-a, -b, 0, -b).bend(a, -b, a, 0);
  }

  polyline(...points: Pair[]): this {
    points.forEach(([x, y], i) => (i ? this.line(x, y) : this.move(x, y)));
    return this;
  }

  /** Each corner is rounded from `rounding` before it, or from the middle of a shorter side. */
  polygon(rounding: number, ...corners: Pair[]): this {
    corners.forEach(([x, y], i) => {
      const [before, after] = [corners.at(i - 1)!, corners[(i + 1) % corners.length]].map(([toX, toY]): Pair => {
        const share = Math.min(0.5, rounding / Math.hypot(toX - x, toY - y) || 0);
        return [x + share * (toX - x), y + share * (toY - y)];
      });
      (i ? this.line(...before) : this.move(...before)).bend(x, y, ...after);
    });
    return this;
  }

  trace(ctx: CanvasPath, x: number, y: number, unit: number): void {
    for (const s of this.#steps) {
      const at = (i: number): Pair => [x + s[i] * unit, y + s[i + 1] * unit];
      if (s.length === 3) ctx.moveTo(...at(1));
      else if (s.length === 2) ctx.lineTo(...at(0));
      else ctx.bezierCurveTo(...at(0), ...at(2), ...at(4));
    }
  }

  get points(): Pair[] {
    return (this.#polygon ??= this.#steps.flatMap((step, i): Pair[] => {
      if (step.length < 6) return [step.slice(-2) as Pair];
      const p = [...this.#steps[i - 1].slice(-2), ...step];
      const at = (axis: number, t: number, u = 1 - t): number =>
        u * u * (u * p[axis] + 3 * t * p[axis + 2]) + t * t * (3 * u * p[axis + 4] + t * p[axis + 6]);
      return Array.from({ length: PIECES }, (_, piece) => [at(0, (piece + 1) / PIECES), at(1, (piece + 1) / PIECES)]);
    }));
  }

  /** Of a circle about the origin that holds it. */
  get radius(): number {
    return (this.#radius ??= Math.sqrt(this.points.reduce((most, [x, y]) => Math.max(most, x * x + y * y), 0)));
  }

  contains(x: number, y: number): boolean {
    const { points } = this;
    let winding = 0;
    for (let i = 0, from = points[points.length - 1]; i < points.length; from = points[i++]) {
      winding += windingAt(x, y, from[0], from[1], points[i][0], points[i][1]);
    }
    return winding !== 0;
  }
}
