// Antialiased lines and discs in a typed array. For many small shapes this is ten to fifty times as fast as a canvas.

import type { Rgba } from '../../style/css-color.js';

/** A border that is never shown. Lines are cut off inside it, so that no pixel needs a bounds check. */
export const BORDER = 8;
/** The widest line, in pixels, that stays within the border and whose slanted ends go unseen. */
export const MAX_LINE_WIDTH = 4;

const ONE = 0x10000;

export function packRgb(color: Rgba): number {
  return color[0] | (color[1] << 8) | (color[2] << 16);
}

/** Paints `rgb` over a pixel, with `alpha` from 0 to 255. As in `ImageData`, colours are not premultiplied. */
export function blend(pixels: Int32Array, at: number, rgb: number, alpha: number): void {
  const under = pixels[at];
  const underAlpha = under >>> 24;
  const total = underAlpha + (((255 - underAlpha) * alpha * 257 + 0x8000) >> 16);
  // One test, which the processor predicts well, for a pixel that is empty or has this colour.
  if (Math.imul((under ^ rgb) & 0xffffff, underAlpha) === 0) {
    pixels[at] = (total << 24) | rgb;
    return;
  }
  const share = ((alpha << 8) / total) | 0;
  const rest = 256 - share;
  const redBlue = ((Math.imul(rgb & 0xff00ff, share) + Math.imul(under & 0xff00ff, rest) + 0x800080) >> 8) & 0xff00ff;
  const green = (((rgb & 0xff00) * share + (under & 0xff00) * rest + 0x8000) >> 8) & 0xff00;
  pixels[at] = (total << 24) | redBlue | green;
}

/** As `blend`, for a pixel that is empty or has this colour, and with `alpha` in 256ths. */
function deepen(pixels: Int32Array, at: number, rgb: number, alpha: number): void {
  const under = pixels[at];
  pixels[at] = (under + (((Math.imul(~under >>> 24, alpha) + 0x8000) >> 16) << 24)) | rgb;
}

/** Coordinates are in pixels, from the outer corner of the border. */
export class Raster {
  rgb = 0;
  alpha = 255;
  /** How many times the colour has changed since the raster was cleared. */
  #colors = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly pixels: Int32Array<ArrayBuffer> = new Int32Array(width * height),
  ) {}

  clear(): void {
    this.pixels.fill(0);
    this.#colors = 0;
  }

  /** Call after writing to `pixels`, which may then hold any colours. */
  protected markMixed(): void {
    this.#colors = 2;
  }

  setColor(color: Rgba, opacity = 1): void {
    const rgb = packRgb(color);
    if (rgb !== this.rgb || !this.#colors) this.#colors++;
    this.rgb = rgb;
    this.alpha = (color[3] * opacity * 255 + 0.5) | 0;
  }

  /** Its ends are cut along a pixel edge, so that the pieces of a curve join without a seam. */
  line(x0: number, y0: number, x1: number, y1: number, lineWidth: number): void {
    const { pixels, rgb, width, height } = this;
    // `u` is the axis along which the line runs farther, and `v` the other.
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const u0 = steep ? y0 : x0;
    const u1 = steep ? y1 : x1;
    const v0 = steep ? x0 : y0;
    const v1 = steep ? x1 : y1;
    const slope = (v1 - v0) / (u1 - u0);
    const vMin = BORDER / 2;
    const vMax = (steep ? width : height) - vMin;
    let from = u0 < u1 ? u0 : u1;
    let to = u0 < u1 ? u1 : u0;
    if (from < 0) from = 0;
    if (to > (steep ? height : width)) to = steep ? height : width;
    if (v0 < vMin || v1 < vMin || v0 > vMax || v1 > vMax) {
      const atMin = u0 + (vMin - v0) / slope;
      const atMax = u0 + (vMax - v0) / slope;
      from = Math.max(from, Math.min(atMin, atMax));
      to = Math.min(to, Math.max(atMin, atMax));
    }
    if (!(from < to)) return;

    // As on a canvas, a hairline is one pixel thick along `v`, and a thinner one is fainter.
    const thickness = lineWidth > 1 ? (lineWidth * Math.sqrt(1 + slope * slope) * ONE) | 0 : ONE;
    const alpha = lineWidth < 1 ? (this.alpha * lineWidth + 0.5) | 0 : this.alpha;
    const uStep = steep ? width : 1;
    const vStep = steep ? 1 : width;
    const first = (from + 0.5) | 0;
    const end = ((to + 0.5) | 0) * uStep;
    const rise = (slope * ONE) | 0;
    let edge = ((v0 + (first + 0.5 - u0) * slope) * ONE - thickness / 2) | 0;
    if (lineWidth <= 1 && this.#colors === 1) {
      // Most of the time for links goes into this loop. `| 0` and `imul` spare it the checks for overflow.
      for (let row = (first * uStep) | 0; row < end; row = (row + uStep) | 0, edge = (edge + rise) | 0) {
        const at = (row + Math.imul(edge >> 16, vStep)) | 0;
        const far = Math.imul((edge >> 8) & 255, alpha);
        deepen(pixels, at, rgb, (alpha << 8) - far);
        deepen(pixels, (at + vStep) | 0, rgb, far);
      }
      return;
    }
    for (let row = first * uStep; row < end; row += uStep, edge += rise) {
      const farEdge = edge + thickness;
      const last = row + (farEdge >> 16) * vStep;
      let at = row + (edge >> 16) * vStep;
      blend(pixels, at, rgb, ((ONE - (edge & 0xffff)) * alpha + 0x8000) >> 16);
      while ((at += vStep) < last) blend(pixels, at, rgb, alpha);
      blend(pixels, last, rgb, ((farEdge & 0xffff) * alpha + 0x8000) >> 16);
    }
  }

  /** A disc under a pixel in radius is drawn wider than it is, and so fainter. */
  protected discAlpha(radius: number): number {
    const r = radius < 0.5 ? 0.5 : radius;
    return radius < 1 ? (this.alpha * 4 * radius * radius) / (r * (r + 1) * (r + 1)) : this.alpha;
  }

  /** With a `hole`, which is a radius too, it is a ring. */
  disc(x: number, y: number, radius: number, hole: number): void {
    const { pixels, rgb, width, height } = this;
    // Coverage falls with the square of the distance, which needs no root and sums to the disc's area.
    const r = radius < 0.5 ? 0.5 : radius;
    const alpha = this.discAlpha(radius);
    const reach2 = r * r + r;
    const reach = Math.sqrt(reach2) - 0.5;
    if (!(x + reach > -1 && y + reach > -1 && x - reach < width && y - reach < height)) return;
    const left = x > reach ? (x - reach) | 0 : 0;
    const right = x + reach < width ? (x + reach) | 0 : width - 1;
    const bottom = y + reach < height ? (y + reach) | 0 : height - 1;
    const falloff = 0.5 / r;
    for (let row = y > reach ? (y - reach) | 0 : 0; row <= bottom; row++) {
      const dy2 = (row + 0.5 - y) * (row + 0.5 - y);
      for (let column = left; column <= right; column++) {
        const distance2 = (column + 0.5 - x) * (column + 0.5 - x) + dy2;
        let coverage = (reach2 - distance2) * falloff;
        if (coverage > 1) coverage = hole ? Math.min(1, 0.5 + (distance2 - hole * hole) / (2 * hole)) : 1;
        if (coverage > 0) blend(pixels, row * width + column, rgb, (coverage * alpha + 0.5) | 0);
      }
    }
  }
}
