import {
  MEASURED_SIZE,
  nodeRim,
  rgbaText,
  sameLists,
  type Box,
  type ColorColumn,
  type Frame,
  type NodeLook,
  type Theme,
} from '../../plugin.js';
import { SMALLEST_FONT, type Inks } from './figure.js';
import type { ImageStore } from './image-store.js';
import { Palette } from './inks.js';
import type { LookColumns } from './read-look.js';

// In CSS pixels. Anything smaller would be a smudge, and costs as much to draw.
const SMALLEST_IMAGE_RADIUS = 2.5;

/** Draws nodes with shapes, borders, images or text, and knows their outlines. */
export class ShapedLook implements NodeLook {
  readonly plainRadius: Float32Array;
  readonly isDiagram: boolean;
  readonly #palette: Palette;
  /** By node, for the colours of the last scene. */
  #inks: Inks[] = [];
  #inksFor?: ColorColumn;

  constructor(
    readonly columns: LookColumns,
    theme: Theme,
    private readonly images: ImageStore,
  ) {
    this.plainRadius = columns.plainRadius;
    this.isDiagram = columns.isDiagram;
    this.#palette = new Palette(columns, theme);
  }

  equals(other: ShapedLook): boolean {
    const listsOf = (look: ShapedLook): ArrayLike<unknown>[] => {
      const { background, text, border } = look.#palette;
      return [[...background, ...text, border, look.columns.sources.length], ...look.columns.sources];
    };
    return sameLists(listsOf(this), listsOf(other));
  }

  radius(index: number): number {
    const { outline, badge } = this.columns.figures[index];
    return Math.max(outline.radius(this.columns.borderWidth[index]), badge?.radius ?? 0);
  }

  contains(index: number, dx: number, dy: number): boolean {
    const { outline, badge } = this.columns.figures[index];
    return outline.contains(dx, dy, this.columns.borderWidth[index]) || !!badge?.contains(dx, dy);
  }

  extent(index: number): [number, number] {
    return this.columns.figures[index].outline.extent(this.columns.borderWidth[index]);
  }

  depth(index: number): number | undefined {
    return this.columns.figures[index].outline.depth?.(this.columns.borderWidth[index]);
  }

  holdsText(index: number): boolean {
    return !!this.columns.figures[index].body;
  }

  port(index: number, id: string): Box | undefined {
    return this.columns.figures[index].body?.port?.(id);
  }

  isBackdrop(index: number): boolean {
    return !!this.columns.figures[index].isBackdrop;
  }

  describe(index: number): string {
    const { body, badge } = this.columns.figures[index];
    return [badge?.text, body?.words].filter(Boolean).join('. ');
  }

  traceRing(frame: Frame, index: number, gap: number): boolean {
    const { isDiagram, figures, borderWidth } = this.columns;
    const follows = isDiagram || !!figures[index].badge || !!figures[index].outline.traceDetails;
    if (follows) this.#trace(frame, index, borderWidth[index] + gap);
    return follows;
  }

  draw(frame: Frame, index: number): void {
    if (!this.isBackdrop(index)) this.drawFigure(frame, index);
  }

  drawFigure(frame: Frame, index: number): void {
    const { ctx, scene } = frame;
    const { color } = scene.nodes;
    const [x, y] = [scene.graph.x[index], scene.graph.y[index]];
    const { outline, ground, badge } = this.columns.figures[index];
    const inks = this.#inksOf(color, index);
    const width = this.columns.borderWidth[index];
    // The fill reaches under the border, or the background would show in a seam between them.
    this.#trace(frame, index, width / 2);
    ctx.fillStyle = inks.fill;
    if (inks.fill !== 'transparent') ctx.fill();
    this.#drawImage(frame, index);
    if (ground) {
      this.#atFontSize(frame, index, ground.size, () => ground.drawGround(frame, inks));
      this.#trace(frame, index, width / 2);
    }
    if (inks.border) {
      const dash = this.columns.borderDash[index];
      outline.traceDetails?.(ctx, x, y, width / 2);
      ctx.strokeStyle = inks.border;
      ctx.lineWidth = width;
      if (dash) ctx.setLineDash(dash);
      ctx.stroke();
      if (dash) ctx.setLineDash([]);
    } else if (!this.columns.isDiagram && color.rgba[color.index[index]][3] === 1) this.#drawRim(frame, index);
    this.drawText(frame, index);
    badge?.draw(frame, x, y);
  }

  drawText(frame: Frame, index: number, color?: string): void {
    const { body } = this.columns.figures[index];
    if (!body?.size || (!frame.exporting && body.size * frame.viewport.k < SMALLEST_FONT)) return;
    this.#atFontSize(frame, index, body.size, () =>
      body.drawText(frame, this.#inksOf(frame.scene.nodes.color, index), color),
    );
  }

  /** Browsers round small font sizes, so text is set at the size at which it was measured, and scaled. */
  #atFontSize({ ctx, scene }: Frame, index: number, size: number, draw: () => void): void {
    ctx.save();
    ctx.translate(scene.graph.x[index], scene.graph.y[index]);
    ctx.scale(size / MEASURED_SIZE, size / MEASURED_SIZE);
    ctx.direction = 'ltr';
    draw();
    ctx.restore();
  }

  #inksOf(color: ColorColumn, index: number): Inks {
    if (color !== this.#inksFor) [this.#inksFor, this.#inks] = [color, new Array(color.index.length)];
    return (this.#inks[index] ??= this.#palette.inksOf(color, index, this.columns.figures[index]));
  }

  #trace({ ctx, scene }: Frame, index: number, grow: number): void {
    ctx.beginPath();
    this.columns.figures[index].outline.trace(ctx, scene.graph.x[index], scene.graph.y[index], grow);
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
    const [across, down] = this.columns.figures[index].outline.extent(0);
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
}
