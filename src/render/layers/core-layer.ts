import type { Pen } from '../raster/pen.js';
import type { Frame, Layer, Scene } from '../scene.js';

/** A layer's work on one raster, which can be done a part at a time. */
export interface RasterPass {
  count: number;
  /** Draws the items from `from` up to `to`. */
  draw(from: number, to: number): void;
  /** Gathers the items that only a canvas can draw. */
  leftOver?: number[];
}

/** A layer with a fast path beside its plain one. Both give the same picture. */
export interface CoreLayer extends Layer {
  draw(frame: Frame, subset?: ArrayLike<number>): void;
  /** False where only a canvas can draw it, as with a gradient. */
  rasterizes(scene: Scene): boolean;
  rasterize(pen: Pen, frame: Frame): RasterPass;
}
