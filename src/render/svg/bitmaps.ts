// What goes into an SVG file as pixels: images, and the calls that cannot be read as shapes.

import { emptyBox, extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import { scaleOf, type Matrix } from '../matrix.js';
import { tag } from '../xml.js';

const MAX_IMAGE_SIDE = 1024;
const MAX_PATCH_SIDE = 4096;
/** Pixels of a patch for each pixel of the picture. */
const PATCH_DENSITY = 3;
const PROBE_SIDE = 128;

const STATE = [
  ...['fillStyle', 'strokeStyle', 'globalAlpha', 'font', 'textAlign', 'textBaseline', 'direction', 'letterSpacing'],
  ...['lineWidth', 'lineCap', 'lineJoin', 'miterLimit', 'lineDashOffset'],
] as (keyof CanvasRenderingContext2D)[];

export function createContext(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true })!;
}

export function sizeOf(image: CanvasImageSource): [width: number, height: number] {
  if ('naturalWidth' in image) return [image.naturalWidth, image.naturalHeight];
  if ('videoWidth' in image) return [image.videoWidth, image.videoHeight];
  if ('displayWidth' in image) return [image.displayWidth, image.displayHeight];
  return [image.width, image.height].map((side) => (typeof side === 'number' ? side : side.baseVal.value)) as never;
}

export function addressOf(image: CanvasImageSource): string {
  return 'currentSrc' in image ? image.currentSrc : '';
}

/** A PNG as a data URL. Null for an image whose server does not let the page read it. */
export function encode(image: CanvasImageSource, width: number, height: number): string | null {
  const ctx = createContext(Math.ceil(width), Math.ceil(height));
  ctx.imageSmoothingQuality = 'high';
  ctx.drawImage(image, 0, 0, ctx.canvas.width, ctx.canvas.height);
  try {
    return ctx.canvas.toDataURL();
  } catch {
    return null;
  }
}

/** An `<image>` of its natural size: embedded where it can be read, and otherwise by its address. */
export function imageMarkup(image: CanvasImageSource): string {
  const [width, height] = sizeOf(image);
  const address = addressOf(image);
  // A vector image's natural size says nothing of its detail.
  const scale = Math.min(/\.svg\b/i.test(address) ? 8 : 1, MAX_IMAGE_SIDE / Math.max(width, height));
  const href = address.startsWith('data:') ? address : (encode(image, width * scale, height * scale) ?? address);
  return tag('image', { width, height, preserveAspectRatio: 'none', 'xlink:href': href });
}

/** An `<image>` of what `draw` paints within `box`, in the state of `source` and under its transform `m`. */
export function patchMarkup(
  source: CanvasRenderingContext2D,
  m: Matrix,
  box: Box,
  draw: (ctx: CanvasRenderingContext2D) => void,
): string {
  const [x, y] = [Math.floor(box.x0), Math.floor(box.y0)];
  const [width, height] = [Math.ceil(box.x1) - x, Math.ceil(box.y1) - y];
  if (!(width > 0 && height > 0)) return '';
  const density = Math.min(PATCH_DENSITY, MAX_PATCH_SIDE / Math.max(width, height));
  const ctx = createContext(Math.ceil(width * density), Math.ceil(height * density));
  Object.assign(ctx, Object.fromEntries(STATE.map((name) => [name, source[name]])));
  ctx.setLineDash(source.getLineDash());
  ctx.setTransform(new DOMMatrix([density, 0, 0, density, -x * density, -y * density]).multiply(m));
  draw(ctx);
  const href = encode(ctx.canvas, ctx.canvas.width, ctx.canvas.height);
  return href ? tag('image', { x, y, width, height, preserveAspectRatio: 'none', 'xlink:href': href }) : '';
}

/** Finds roughly where a `Path2D` lies, which only drawing it can tell. */
export class PathProbe {
  readonly #ctx = createContext(PROBE_SIDE, PROBE_SIDE);
  /** The side of a probe's pixel, in the picture's pixels. */
  readonly #cell: number;

  constructor(width: number, height: number) {
    this.#cell = Math.max(width, height) / PROBE_SIDE;
  }

  boxOf(path: Path2D, m: Matrix): Box {
    const [ctx, cell] = [this.#ctx, this.#cell];
    ctx.reset();
    ctx.setTransform(new DOMMatrix().scale(1 / cell).multiply(m));
    // The outline keeps a shape that is smaller than a cell from vanishing.
    Object.assign(ctx, { lineWidth: cell / scaleOf(m), lineJoin: 'round' });
    ctx.fill(path);
    ctx.stroke(path);
    const { data } = ctx.getImageData(0, 0, PROBE_SIDE, PROBE_SIDE);
    const box = emptyBox();
    for (let i = 0; i < PROBE_SIDE ** 2; i++) {
      if (data[4 * i + 3])
        extendBox(box, ((i % PROBE_SIDE) + 0.5) * cell, (Math.floor(i / PROBE_SIDE) + 0.5) * cell, cell);
    }
    return box;
  }
}
