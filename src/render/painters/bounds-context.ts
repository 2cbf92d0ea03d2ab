// A context that draws nothing, and notes a box around all that it was asked to draw. The box errs on the large side.

import type { Box } from '../../graph/types.js';
import { plainMatrix, type Matrix } from '../matrix.js';
import type { Frame } from '../../style/scene.js';

/** A `Path2D` cannot be read. One that is drawn under a transform of the painter's is taken to be an icon of this size. */
const ICON_SIZE = 1024;

type Context = CanvasRenderingContext2D;

export class BoundsContext {
  readonly ctx: Context = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('2d')!;
  /** In device pixels. */
  readonly #box: Box = { x0: 0, y0: 0, x1: 0, y1: 0 };
  #base: Matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };
  /** Undefined after a change, until it is needed. */
  #matrix?: Matrix;
  #saved = 0;

  constructor() {
    const { ctx } = this;
    for (const name of ['translate', 'scale', 'rotate', 'transform', 'setTransform', 'resetTransform'] as const) {
      const native = ctx[name].bind(ctx) as (...values: unknown[]) => void;
      ctx[name] = (...values: unknown[]) => {
        this.#matrix = undefined;
        native(...values);
      };
    }
    const [save, restore] = [ctx.save.bind(ctx), ctx.restore.bind(ctx)];
    const ignore = (): void => {};
    const points = (...values: number[]): void => {
      for (let i = 0; i + 1 < values.length; i += 2) this.#add(values[i], values[i + 1], 0);
    };
    const rect = (x: number, y: number, width: number, height: number): void =>
      points(x, y, x + width, y, x, y + height, x + width, y + height);
    // No glyph is much wider than its font's size, and measuring would cost more than it saves.
    const text = (value: string, x: number, y: number): void => {
      const size = Number(/([\d.e+-]+)px/.exec(ctx.font)?.[1]);
      if (!size) return this.#add(x, y, Infinity);
      const reach = size * (String(value).length * (ctx.textAlign === 'center' ? 0.5 : 1) + 1);
      rect(x - reach, y - 1.5 * size, 2 * reach, 3 * size);
    };
    const path = (given?: unknown): void => {
      if (typeof given === 'object') this.#add(0, 0, this.#matrix === this.#base ? Infinity : ICON_SIZE);
    };
    Object.assign(ctx, {
      save: () => {
        this.#saved++;
        save();
      },
      restore: () => {
        if (!this.#saved) return;
        this.#saved--;
        if (this.#matrix !== this.#base) this.#matrix = undefined;
        restore();
      },
      ...{ beginPath: ignore, closePath: ignore, clip: ignore, clearRect: ignore },
      ...{ moveTo: points, lineTo: points, quadraticCurveTo: points, bezierCurveTo: points, arcTo: points },
      ...{ rect, roundRect: rect, fillRect: rect, strokeRect: rect, fillText: text, strokeText: text, fill: path },
      arc: (x, y, radius) => this.#add(x, y, radius),
      ellipse: (x, y, rx, ry) => this.#add(x, y, Math.max(rx, ry)),
      stroke: (given?: Path2D) => {
        path(given);
        const reach = ctx.lineWidth * this.#scale;
        const box = this.#box;
        Object.assign(box, { x0: box.x0 - reach, y0: box.y0 - reach, x1: box.x1 + reach, y1: box.y1 + reach });
      },
      drawImage(image: CanvasImageSource, ...values: number[]) {
        const size = image as HTMLImageElement;
        const [x, y, width = size.width, height = size.height] = values.slice(-4);
        rect(x, y, width, height);
      },
      putImageData: () => this.#add(0, 0, Infinity),
    } satisfies Partial<Context>);
  }

  /** Takes over the view of a frame, and the font of its context. */
  imitate({ ctx, viewport: { k, tx, ty }, pixelRatio }: Frame): void {
    this.#base = { a: k * pixelRatio, b: 0, c: 0, d: k * pixelRatio, e: tx * pixelRatio, f: ty * pixelRatio };
    this.ctx.font = ctx.font;
    this.ctx.textAlign = ctx.textAlign;
  }

  /** The box, in device pixels, of what `paint` draws. It is inside out when that is nothing. */
  measure(paint: (ctx: Context) => void): Readonly<Box> {
    const box = this.#box;
    while (this.#saved) this.ctx.restore();
    if (this.#matrix !== this.#base) this.ctx.setTransform(this.#base);
    this.#matrix = this.#base;
    box.x0 = box.y0 = Infinity;
    box.x1 = box.y1 = -Infinity;
    paint(this.ctx);
    return box;
  }

  get #transform(): Matrix {
    return (this.#matrix ??= plainMatrix(this.ctx.getTransform()));
  }

  get #scale(): number {
    const { a, b, c, d } = this.#transform;
    return Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
  }

  #add(x: number, y: number, radius: number): void {
    const reach = radius && radius * this.#scale;
    const { a, b, c, d, e, f } = this.#transform;
    const [left, top] = [a * x + c * y + e, b * x + d * y + f];
    const box = this.#box;
    // Comparisons pass over NaN, as a canvas does.
    if (left - reach < box.x0) box.x0 = left - reach;
    if (left + reach > box.x1) box.x1 = left + reach;
    if (top - reach < box.y0) box.y0 = top - reach;
    if (top + reach > box.y1) box.y1 = top + reach;
  }
}
