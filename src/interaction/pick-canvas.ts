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
  readonly #ctx = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE }).getContext('2d', {
    willReadFrequently: true,
  })!;
  #blocked = false;

  /** The topmost of `targets`, or false for none. Null when the pixels cannot be trusted. */
  read<T extends Target>(targets: readonly T[], x: number, y: number, zoom: number): T | false | null {
    if (this.#blocked) return null;
    const ctx = this.#ctx;
    const scale = zoom * MAGNIFICATION;
    // Setting the size clears all state, even that of a painter which threw halfway.
    ctx.canvas.width = SIZE;
    // Empty space has a colour of its own, so that a browser which blanks the pixels is noticed.
    ctx.fillStyle = this.#registry.register(false)!;
    ctx.fillRect(0, 0, SIZE, SIZE);
    for (const target of targets) {
      ctx.save();
      ctx.setTransform(scale, 0, 0, scale, SIZE / 2 - x * scale, SIZE / 2 - y * scale);
      target.paint(this.#registry.register(target) ?? '#000', ctx);
      ctx.restore();
    }
    const found = this.#readPixels();
    this.#registry.reset();
    return found as T | false | null;
  }

  #readPixels(): Target | false | null {
    try {
      const { data } = this.#ctx.getImageData(0, 0, SIZE, SIZE);
      const uniform = data.every((value, i) => value === (i % 4 === 3 ? 255 : data[i % 4]));
      return uniform ? this.#registry.lookup(data) : null;
    } catch {
      this.#blocked = true;
      return null;
    }
  }
}
