import {
  customColor,
  fontOf,
  forEachLine,
  MEASURED_SIZE,
  mixColors,
  nodeRim,
  parseCssColor,
  rgbaText,
  sameLists,
  type Frame,
  type NodeLook,
  type Rgba,
  type Theme,
} from '../../plugin.js';
import type { ImageStore } from './image-store.js';
import { TEXT_SIZE, type LookColumns } from './read-look.js';

// In CSS pixels. Anything smaller would be a smudge, and costs as much to draw.
const SMALLEST_FONT = 3;
const SMALLEST_IMAGE_RADIUS = 2.5;

/** Black or white, by the relative luminance. On strong mid-tones, white reads better than its contrast ratio says. */
function inkOn(rgb: Rgba): string {
  const [r, g, b] = rgb.map((value) => (value <= 10 ? value / 3295 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.25 ? '#000' : '#fff';
}

/** Draws nodes with shapes, borders, images or text, and knows their outlines. */
export class ShapedLook implements NodeLook {
  readonly plainRadius: Float32Array;
  readonly #background: Rgba;
  readonly #text: Rgba;
  readonly #borderColor: string | null;

  constructor(
    private readonly columns: LookColumns,
    theme: Theme,
    private readonly images: ImageStore,
  ) {
    this.plainRadius = columns.plainRadius;
    this.#background = parseCssColor(theme.background)!;
    this.#text = parseCssColor(theme.text)!;
    this.#borderColor = customColor(theme, 'border');
  }

  equals(other: ShapedLook): boolean {
    const listsOf = (look: ShapedLook): ArrayLike<unknown>[] => [
      [...look.#background, ...look.#text, look.#borderColor],
      ...look.columns.sources,
    ];
    return sameLists(listsOf(this), listsOf(other));
  }

  radius(index: number): number {
    return this.columns.outline[index].radius(this.columns.borderWidth[index]);
  }

  contains(index: number, dx: number, dy: number): boolean {
    return this.columns.outline[index].contains(dx, dy, this.columns.borderWidth[index]);
  }

  extent(index: number): [number, number] {
    return this.columns.outline[index].extent(this.columns.borderWidth[index]);
  }

  depth(index: number): number | undefined {
    return this.columns.outline[index].depth?.(this.columns.borderWidth[index]);
  }

  holdsText(index: number): boolean {
    return this.columns.text.has(index);
  }

  draw(frame: Frame, index: number): void {
    const { ctx, scene } = frame;
    const { borderWidth, borderColor } = this.columns;
    const { color } = scene.nodes;
    const rgba = color.rgba[color.index[index]];
    const width = borderWidth[index];
    // The fill reaches under the border, or the background would show in a seam between them.
    this.#trace(frame, index, width / 2);
    ctx.fillStyle = color.css[color.index[index]];
    ctx.fill();
    this.#drawImage(frame, index);
    if (width) {
      const own = borderColor.index[index];
      ctx.strokeStyle = own ? borderColor.css[own] : (this.#borderColor ?? rgbaText(mixColors(rgba, this.#text, 0.45)));
      ctx.lineWidth = width;
      ctx.stroke();
    } else if (rgba[3] === 1) this.#drawRim(frame, index);
    if (this.holdsText(index)) this.drawText(frame, index, this.#inkOf(index, rgba));
  }

  #trace({ ctx, scene }: Frame, index: number, grow: number): void {
    ctx.beginPath();
    this.columns.outline[index].trace(ctx, scene.graph.x[index], scene.graph.y[index], grow);
  }

  /** The same rim as plain discs have. */
  #drawRim(frame: Frame, index: number): void {
    const { ctx } = frame;
    const { color, width, minRadius } = nodeRim(frame);
    if (this.plainRadius[index] < minRadius) return;
    this.#trace(frame, index, -width / 2);
    ctx.strokeStyle = rgbaText(color);
    ctx.lineWidth = width;
    ctx.stroke();
  }

  /** Covers the present path with the middle of the image. */
  #drawImage({ ctx, scene, viewport, exporting }: Frame, index: number): void {
    const url = this.columns.image[index];
    if (!url || (!exporting && this.plainRadius[index] * viewport.k < SMALLEST_IMAGE_RADIUS)) return;
    const element = this.images.get(url);
    if (!element) return;
    const [across, down] = this.columns.outline[index].extent(0);
    // An SVG file may have no size of its own.
    const aspect = element.naturalWidth / element.naturalHeight || 1;
    const halfWidth = Math.max(across, down * aspect);
    const halfHeight = halfWidth / aspect;
    ctx.save();
    ctx.clip();
    ctx.imageSmoothingQuality = 'medium';
    ctx.drawImage(
      element,
      scene.graph.x[index] - halfWidth,
      scene.graph.y[index] - halfHeight,
      2 * halfWidth,
      2 * halfHeight,
    );
    ctx.restore();
  }

  drawText({ ctx, scene, viewport, exporting }: Frame, index: number, color: string): void {
    const block = this.columns.text.get(index);
    const size = this.plainRadius[index] * TEXT_SIZE;
    if (!block || !size || (!exporting && size * viewport.k < SMALLEST_FONT)) return;
    ctx.save();
    // Browsers round small font sizes, so the text is set at the size at which it was measured, and scaled.
    ctx.translate(scene.graph.x[index], scene.graph.y[index]);
    ctx.scale(size / MEASURED_SIZE, size / MEASURED_SIZE);
    ctx.font = fontOf(scene.theme.fontFamily, MEASURED_SIZE);
    ctx.textAlign = 'center';
    ctx.direction = 'ltr';
    ctx.fillStyle = color;
    forEachLine(block, MEASURED_SIZE, (line, y) => ctx.fillText(line, 0, y));
    ctx.restore();
  }

  #inkOf(index: number, fill: Rgba): string {
    const { textColor } = this.columns;
    const own = textColor.index[index];
    return own ? textColor.css[own] : inkOn(mixColors(this.#background, fill, fill[3]));
  }
}
