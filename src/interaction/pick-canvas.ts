import { createContext2D } from '../style/canvas.js';
import { ColorRegistry } from './color-registry.js';

const SIZE = 3;
/** The canvas shows so small a part of a CSS pixel that an edge seldom runs through it. */
const MAGNIFICATION = 32;

/** Something that may lie under the pointer. */
export interface Target {
  /** Fills its area with `color`, in graph coordinates. */
  paint(color: string, ctx: CanvasRenderingContext2D): void;
}

/** Paints targets in registry colours on a few pixels around a point, and reads back which one lies on top. */
export class PickCanvas {
  readonly #registry = new ColorRegistry<Target | false>();
  #ctx?: CanvasRenderingContext2D | null;
  #blocked = false;

  /** The topmost of `targets`, or false for none. Null when the pixels cannot be trusted. */
  read<T extends Target>(targets: readonly T[], x: number, y: number, zoom: number): T | false | null {
    const ctx = (this.#ctx ??= createContext2D({ willReadFrequently: true }));
    if (this.#blocked || !ctx) return null;
    const scale = zoom * MAGNIFICATION;
    // Empty space has a colour of its own, so that a browser which blanks the pixels is noticed.
    const colors = [false as const, ...targets].map((target) => this.#registry.register(target) ?? '#000');
    // Setting the size clears all state, even that of a painter which threw halfway.
    Object.assign(ctx.canvas, { width: SIZE, height: SIZE + Math.ceil(colors.length / SIZE) });
    ctx.fillStyle = colors[0];
    ctx.fillRect(0, 0, SIZE, SIZE);
    targets.forEach((target, i) => {
      ctx.save();
      ctx.setTransform(scale, 0, 0, scale, SIZE / 2 - x * scale, SIZE / 2 - y * scale);
      target.paint(colors[i + 1], ctx);
      ctx.restore();
    });
    // A checksum cannot tell an error that turns one valid colour into another. So each colour is also painted on a
    // reference pixel below the sample, and all of those must be read back exactly.
    colors.forEach((color, i) => {
      ctx.fillStyle = color;
      ctx.fillRect(i % SIZE, SIZE + Math.floor(i / SIZE), 1, 1);
    });
    const found = this.#readPixels(ctx, [false, ...targets]);
    this.#registry.reset();
    return found as T | false | null;
  }

  #readPixels(ctx: CanvasRenderingContext2D, references: readonly (Target | false)[]): Target | false | null {
    try {
      const { data } = ctx.getImageData(0, 0, SIZE, ctx.canvas.height);
      const sample = data.subarray(0, 4 * SIZE * SIZE);
      const uniform = sample.every((value, i) => value === (i % 4 === 3 ? 255 : sample[i % 4]));
      const exact = references.every(
        (target, i) => this.#registry.lookup(data.subarray(sample.length + 4 * i)) === target,
      );
      return uniform && exact ? this.#registry.lookup(sample) : null;
    } catch {
      this.#blocked = true;
      return null;
    }
  }
}
