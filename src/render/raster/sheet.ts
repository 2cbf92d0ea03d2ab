// A sheet is an offscreen canvas that holds a picture of one view.

import type { Frame } from '../../style/scene.js';
import { Viewport } from '../../graph/viewport.js';

/** On a larger canvas without a GPU, scaling with smoothing takes longer than a frame. */
const MAX_SMOOTHED_PIXELS = 1.5e6;

export type Sheet = CanvasRenderingContext2D;

/** A canvas has the web fonts of the document that made it. */
export const createSheet = (owner = document): Sheet => owner.createElement('canvas').getContext('2d')!;

export const copyViewport = (viewport: Viewport): Viewport => Object.assign(new Viewport(), viewport);

export const sameView = (a: Viewport, b: Viewport): boolean => a.k === b.k && a.x === b.x && a.y === b.y;

export function resizeSheet({ canvas }: Sheet, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

/** Draws a sheet that was painted for the view `from`, at `fromRatio`, where it belongs in the frame's view. */
export function showSheet({ ctx, viewport, pixelRatio }: Frame, sheet: Sheet, from: Viewport, fromRatio: number): void {
  const zoom = viewport.k / from.k;
  const scale = (zoom * pixelRatio) / fromRatio;
  // Whole pixels keep a panned picture sharp, and quick to copy.
  const offset = (now: number, then: number): number => Math.round((now - then * zoom) * pixelRatio);
  ctx.setTransform(scale, 0, 0, scale, offset(viewport.tx, from.tx), offset(viewport.ty, from.ty));
  // Smoothing doubles the cost of a picture that is dimmed, and shows little in it.
  ctx.imageSmoothingEnabled =
    scale !== 1 && ctx.globalAlpha === 1 && ctx.canvas.width * ctx.canvas.height <= MAX_SMOOTHED_PIXELS;
  ctx.drawImage(sheet.canvas, 0, 0);
}

let probe: Sheet | undefined;

/** A canvas only records its calls until its pixels are needed, which would bring all steps' work into one frame. */
export function flushSheet({ canvas }: Sheet): void {
  (probe ??= createSheet()).drawImage(canvas, 0, 0, 1, 1, 0, 0, 1, 1);
  probe.reset();
}
