import { emptyBox, extendBox } from '../../graph/geometry.js';
import { TURN } from '../../graph/math.js';
import type { Box } from '../../graph/types.js';
import { sweepOf } from '../arc.js';
import { IDENTITY, inverse, keepsShape, scaleOf, type Matrix } from '../matrix.js';
import { round } from '../xml.js';

const POINTS_OF = { M: 1, L: 1, Q: 2, C: 3, Z: 0 };

type Command = keyof typeof POINTS_OF;
type Radius = number | DOMPointInit;

/** In the picture's pixels. `start` is the angle at which its outline begins. */
interface Circle {
  cx: number;
  cy: number;
  r: number;
  start: number;
}

/** The corners' radii, clockwise from the top left, made small enough to fit. */
function cornerRadii(radii: Radius | Iterable<Radius>, width: number, height: number): { x: number; y: number }[] {
  const given = typeof radii === 'object' && Symbol.iterator in radii ? [...radii] : [radii];
  const [a, b = a, c = a, d = b] = given.map((r) =>
    typeof r === 'number' ? { x: r, y: r } : { x: r.x ?? 0, y: r.y ?? 0 },
  );
  const fit = Math.min(1, width / Math.max(a.x + b.x, c.x + d.x), height / Math.max(b.y + c.y, a.y + d.y)) || 0;
  return [a, b, c, d].map(({ x, y }) => ({ x: x * fit, y: y * fit }));
}

/** The canvas's path methods. As on a canvas, each point goes through the transform of the moment. */
export class PathRecorder implements CanvasPath {
  readonly box: Box = emptyBox();
  readonly #commands: Command[] = [];
  readonly #coordinates: number[] = [];
  #start: [number, number] = [0, 0];
  #current: [number, number] = [0, 0];
  /** Set while the path is one whole circle, as that of most nodes is. Its curves are worked out only if they are needed. */
  #circle?: Circle;

  constructor(private readonly transform: () => Matrix) {}

  get isEmpty(): boolean {
    return !this.#commands.length && !this.#circle;
  }

  moveTo(x: number, y: number): void {
    this.#add('M', x, y);
  }

  lineTo(x: number, y: number): void {
    this.#add(this.isEmpty ? 'M' : 'L', x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    if (this.isEmpty) this.moveTo(x1, y1);
    this.#add('Q', x1, y1, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.isEmpty) this.moveTo(x1, y1);
    this.#add('C', x1, y1, x2, y2, x, y);
  }

  closePath(): void {
    if (this.#circle || this.isEmpty) return;
    this.#commands.push('Z');
    this.#current = this.#start;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.roundRect(x, y, width, height);
  }

  roundRect(x: number, y: number, width: number, height: number, radii: Radius | Iterable<Radius> = 0): void {
    if (!Number.isFinite(x + y + width + height)) return;
    const [a, b, c, d] = cornerRadii(radii, Math.abs(width), Math.abs(height));
    const [sx, sy] = [Math.sign(width), Math.sign(height)];
    const corner = (r: typeof a, cx: number, cy: number, quarter: number): void => {
      if (!r.x && !r.y) this.lineTo(cx, cy);
      else this.#sweep(cx, cy, sx * r.x, sy * r.y, 0, (quarter * TURN) / 4, TURN / 4);
    };
    this.moveTo(x + sx * a.x, y);
    corner(b, x + width - sx * b.x, y + sy * b.y, 3);
    corner(c, x + width - sx * c.x, y + height - sy * c.y, 0);
    corner(d, x + sx * d.x, y + height - sy * d.y, 1);
    corner(a, x + sx * a.x, y + sy * a.y, 2);
    this.closePath();
    if (a.x) this.moveTo(x, y);
  }

  arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise = false): void {
    const m = this.transform();
    const [cx, cy, r] = [m.a * x + m.c * y + m.e, m.b * x + m.d * y + m.f, radius * scaleOf(m)];
    const isWhole = start === 0 && sweepOf(start, end, counterclockwise) === TURN;
    if (this.isEmpty && isWhole && keepsShape(m) && radius >= 0 && Number.isFinite(cx + cy + r)) {
      this.#circle = { cx, cy, r, start: Math.atan2(m.b, m.a) };
      extendBox(this.box, cx - r, cy - r);
      extendBox(this.box, cx + r, cy + r);
    } else this.ellipse(x, y, radius, radius, 0, start, end, counterclockwise);
  }

  ellipse(x: number, y: number, rx: number, ry: number, tilt: number, start: number, end: number, back = false): void {
    if (rx < 0 || ry < 0) throw new DOMException('The radius is negative.', 'IndexSizeError');
    this.#sweep(x, y, rx, ry, tilt, start, sweepOf(start, end, back));
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    if (this.isEmpty) return this.moveTo(x1, y1);
    this.#circleToCurves();
    const m = inverse(this.transform());
    const [u, v] = this.#current;
    const from = { x: m.a * u + m.c * v + m.e, y: m.b * u + m.d * v + m.f };
    const [back, onward] = [Math.atan2(from.y - y1, from.x - x1), Math.atan2(y2 - y1, x2 - x1)];
    const opening = Math.atan2(Math.sin(onward - back), Math.cos(onward - back));
    const shortest = Math.min(Math.hypot(from.x - x1, from.y - y1), Math.hypot(x2 - x1, y2 - y1));
    if (shortest < 1e-9 || Math.abs(Math.sin(opening)) < 1e-9) return this.lineTo(x1, y1);
    const [side, toCentre] = [Math.sign(opening), back + opening / 2];
    const distance = radius / Math.abs(Math.sin(opening / 2));
    const [x, y] = [x1 + distance * Math.cos(toCentre), y1 + distance * Math.sin(toCentre)];
    this.#sweep(x, y, radius, radius, 0, back - (side * TURN) / 4, opening - side * Math.PI);
  }

  /** As SVG path data, in the picture's pixels or else transformed by `m`. */
  toData(decimals: number, m?: Matrix): string {
    this.#circleToCurves();
    const coordinates = this.#coordinates;
    const parts: (string | number)[] = [];
    let i = 0;
    for (const command of this.#commands) {
      parts.push(command);
      for (let n = 0; n < POINTS_OF[command]; n++) {
        let [x, y] = [coordinates[i++], coordinates[i++]];
        if (m) [x, y] = [m.a * x + m.c * y + m.e, m.b * x + m.d * y + m.f];
        if (n) parts.push(' ');
        parts.push(round(x, decimals), ' ', round(y, decimals));
      }
    }
    return parts.join('');
  }

  /** As an SVG element. */
  toMarkup(decimals: number): string {
    if (!this.#circle) return `<path d="${this.toData(decimals)}"/>`;
    const { cx, cy, r } = this.#circle;
    return `<circle cx="${round(cx, decimals)}" cy="${round(cy, decimals)}" r="${round(r, decimals)}"/>`;
  }

  #circleToCurves(): void {
    if (!this.#circle) return;
    const { cx, cy, r, start } = this.#circle;
    const curves = new PathRecorder(() => IDENTITY);
    curves.#sweep(cx, cy, r, r, 0, start, TURN);
    this.#circle = undefined;
    this.#commands.push(...curves.#commands);
    this.#coordinates.push(...curves.#coordinates);
    this.#start = this.#current = curves.#start;
  }

  /** Adds an elliptic arc, as a cubic curve for each quarter turn. */
  #sweep(x: number, y: number, rx: number, ry: number, tilt: number, start: number, sweep: number): void {
    const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
    const at = (angle: number, ahead: number): [number, number] => {
      const u = rx * (Math.cos(angle) - ahead * Math.sin(angle));
      const v = ry * (Math.sin(angle) + ahead * Math.cos(angle));
      return [x + u * cos - v * sin, y + u * sin + v * cos];
    };
    const count = Math.ceil(Math.abs(sweep) / (TURN / 4) - 1e-9);
    const step = sweep / count;
    const handle = (4 / 3) * Math.tan(step / 4);
    this.lineTo(...at(start, 0));
    for (let i = 0; i < count; i++) {
      const [from, to] = [start + i * step, start + (i + 1) * step];
      this.#add('C', ...at(from, handle), ...at(to, -handle), ...at(to, 0));
    }
  }

  #add(command: Command, ...values: number[]): void {
    // The canvas skips a call with NaN or Infinity, where SVG would drop the rest of the path.
    if (!values.every((value) => Number.isFinite(+value))) return;
    this.#circleToCurves();
    const m = this.transform();
    let [x, y] = [0, 0];
    for (let i = 0; i < values.length; i += 2) {
      x = m.a * values[i] + m.c * values[i + 1] + m.e;
      y = m.b * values[i] + m.d * values[i + 1] + m.f;
      this.#coordinates.push(x, y);
      extendBox(this.box, x, y);
    }
    this.#commands.push(command);
    this.#current = [x, y];
    if (command === 'M') this.#start = this.#current;
  }
}
