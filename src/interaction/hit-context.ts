// Tells by geometry alone whether drawing covers a point. It reads no pixels, and keeps to its own arithmetic where it
// can, because the browsers that scramble pixels may also withhold `isPointInPath`.

import { distanceToSegment, windingAt } from '../graph/geometry.js';
import type { Point } from '../graph/types.js';
import { sweepOf } from '../render/arc.js';
import { plainMatrix, scaleOf, type Matrix } from '../render/matrix.js';

const CURVE_STEPS = 32;

type Context = CanvasRenderingContext2D;

/** The current path as polylines, in the coordinates of the canvas. */
class FlatPath {
  lines: Point[][] = [];

  constructor(private readonly matrix: () => Matrix) {}

  add(x: number, y: number, startsLine = false): void {
    const { a, b, c, d, e, f } = this.matrix();
    if (startsLine || !this.lines.length) this.lines.push([]);
    this.lines.at(-1)!.push({ x: a * x + c * y + e, y: b * x + d * y + f });
  }

  close(): void {
    const first = this.lines.at(-1)?.[0];
    if (!first) return;
    this.lines.at(-1)!.push(first);
    this.lines.push([first]);
  }

  rect(x: number, y: number, width: number, height: number): this {
    this.add(x, y, true);
    this.add(x + width, y);
    this.add(x + width, y + height);
    this.add(x, y + height);
    this.close();
    return this;
  }

  ellipse(x: number, y: number, rx: number, ry: number, tilt: number, from: number, to: number, back?: boolean): void {
    const sweep = sweepOf(from, to, back);
    for (let i = 0; i <= CURVE_STEPS; i++) {
      const angle = from + (sweep * i) / CURVE_STEPS;
      const [u, v] = [rx * Math.cos(angle), ry * Math.sin(angle)];
      this.add(x + u * Math.cos(tilt) - v * Math.sin(tilt), y + u * Math.sin(tilt) + v * Math.cos(tilt));
    }
  }

  /** A Bézier curve of any degree, through `[x, y, x, y, …]`. */
  curve(coordinates: number[]): void {
    for (let i = 0; i < coordinates.length; i += 2) this.add(coordinates[i], coordinates[i + 1]);
    const line = this.lines.at(-1)!;
    const controls = line.splice(Math.max(0, line.length - coordinates.length / 2 - 1));
    for (let i = 0; i <= CURVE_STEPS; i++) {
      const t = i / CURVE_STEPS;
      let points = controls;
      while (points.length > 1) {
        points = points.slice(1).map((to, j, _, from = points[j]) => ({
          x: from.x + (to.x - from.x) * t,
          y: from.y + (to.y - from.y) * t,
        }));
      }
      line.push(points[0]);
    }
  }

  fills({ x, y }: Point, rule?: CanvasFillRule): boolean {
    let winding = 0;
    for (const line of this.lines) {
      line.forEach((from, i) => {
        const to = line[(i + 1) % line.length];
        winding += windingAt(x, y, from.x, from.y, to.x, to.y);
      });
    }
    return (rule === 'evenodd' ? winding % 2 : winding) !== 0;
  }

  strokes({ x, y }: Point, lineWidth: number): boolean {
    const reach = (lineWidth / 2) * scaleOf(this.matrix());
    return this.lines.some((line) =>
      line.some((to, i) => i > 0 && distanceToSegment(x, y, line[i - 1].x, line[i - 1].y, to.x, to.y) <= reach),
    );
  }
}

/** Runs `paint` on a context with the given transform, and tells whether it covered (0, 0). */
export type HitTest = (transform: DOMMatrix2DInit, paint: (ctx: Context) => void) => boolean;

export function createHitTest(): HitTest {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const ctx = canvas.getContext('2d')!;
  const origin = { x: 0, y: 0 };
  let matrix: Matrix | undefined;
  const newPath = (): FlatPath => new FlatPath(() => (matrix ??= plainMatrix(ctx.getTransform())));
  let path = newPath();
  let hit = false;
  /** For each saved state, whether the clip leaves the point in. */
  let unclipped = [true];

  const cover = (covered: boolean): void => void (hit ||= covered && unclipped.at(-1)!);
  const fills = (first?: Path2D | CanvasFillRule, rule?: CanvasFillRule): boolean =>
    typeof first === 'object' ? ctx.isPointInPath(first, 0, 0, rule) : path.fills(origin, first);
  const fillRect = (x: number, y: number, width: number, height: number): void =>
    cover(newPath().rect(x, y, width, height).fills(origin));
  const fillText = (text: string, x: number, y: number): void => {
    const size = ctx.measureText(text);
    const [left, up] = [size.actualBoundingBoxLeft, size.actualBoundingBoxAscent];
    fillRect(x - left, y - up, left + size.actualBoundingBoxRight, up + size.actualBoundingBoxDescent);
  };

  for (const name of ['translate', 'scale', 'rotate', 'transform', 'setTransform', 'resetTransform'] as const) {
    const native = ctx[name].bind(ctx) as (...values: unknown[]) => void;
    ctx[name] = (...values: unknown[]) => {
      matrix = undefined;
      native(...values);
    };
  }
  const [save, restore] = [ctx.save.bind(ctx), ctx.restore.bind(ctx)];
  Object.assign(ctx, {
    save() {
      save();
      unclipped.push(unclipped.at(-1)!);
    },
    restore() {
      if (unclipped.length < 2) return;
      restore();
      unclipped.pop();
      matrix = undefined;
    },
    beginPath: () => void (path = newPath()),
    closePath: () => path.close(),
    moveTo: (x, y) => path.add(x, y, true),
    lineTo: (x, y) => path.add(x, y),
    arcTo: (x, y) => path.add(x, y),
    rect: (x, y, width, height) => void path.rect(x, y, width, height),
    roundRect: (x, y, width, height) => void path.rect(x, y, width, height),
    arc: (x, y, radius, from, to, back) => path.ellipse(x, y, radius, radius, 0, from, to, back),
    ellipse: (...values) => path.ellipse(...values),
    quadraticCurveTo: (...values) => path.curve(values),
    bezierCurveTo: (...values) => path.curve(values),
    clip: (first?: Path2D | CanvasFillRule, rule?: CanvasFillRule) =>
      void (unclipped[unclipped.length - 1] &&= fills(first, rule)),
    fill: (first?: Path2D | CanvasFillRule, rule?: CanvasFillRule) => cover(fills(first, rule)),
    stroke: (given?: Path2D) => cover(given ? ctx.isPointInStroke(given, 0, 0) : path.strokes(origin, ctx.lineWidth)),
    strokeRect: (x, y, width, height) => cover(newPath().rect(x, y, width, height).strokes(origin, ctx.lineWidth)),
    fillRect,
    fillText,
    strokeText: fillText,
    drawImage(image: CanvasImageSource, ...values: number[]) {
      const size = image as HTMLImageElement;
      const [x, y, width = size.width, height = size.height] = values.slice(-4);
      fillRect(x, y, width, height);
    },
  } satisfies Partial<Context>);

  return (transform, paint) => {
    hit = false;
    path = newPath();
    ctx.save();
    ctx.setTransform(transform);
    paint(ctx);
    while (unclipped.length > 1) ctx.restore();
    unclipped = [true];
    return hit;
  };
}
