import {
  fontOf,
  forEachLine,
  LABEL_HALO,
  LinkPath,
  MEASURED_SIZE,
  mixColors,
  parseCssColor,
  rgbaText,
  traceExposed,
  overlap,
  Watch,
  type Box,
  type Frame,
  type LinkEnds,
  type TextBlock,
} from '../../plugin.js';
import type { Marker } from './markers.js';
import { placeTexts, type PlacedText } from './place-texts.js';
import { poseOf, type End, type Pose } from './pose.js';

/** CSS pixels of length for each further pixel of line width, as for the arrows of `directed`. */
const GROWTH = 3;
/** The font size, and the room around a text, in multiples of an arrow's length. */
const TEXT = { size: 0.76, gap: 0.25 };
// In CSS pixels.
const SMALLEST_MARKER = 1.5;
const SMALLEST_FONT = 3;
const VIEW_MARGIN = 200;
/** Of more links, only those in view get their texts placed. */
const MANY_LINKS = 2000;
/** A fainter colour suits a dense network, and would hide a marker. */
const FAINT = 0.5;

export interface EndColumns {
  /** By end, then by link. */
  markers: (Marker | undefined)[][];
  texts: (TextBlock | undefined)[][];
  /** The length of an arrow on a thin line, in graph units. */
  unit: number;
  /** The zoom for which room is made. */
  zoom: number;
  width: Float32Array;
}

export class Ends implements LinkEnds {
  readonly #inputs = new Watch();
  #texts: PlacedText[] = [];

  constructor(private readonly columns: EndColumns) {}

  markerSize(link: number, end: End): [number, number] {
    const { length = 0, width = 0 } = this.columns.markers[end][link] ?? {};
    const unit = this.#unitAt(link, this.columns.zoom);
    return [length * unit, width * unit];
  }

  textSize(link: number, end: End): [number, number] {
    const { texts, unit } = this.columns;
    const block = texts[end][link];
    return block
      ? [(block.width * TEXT.size + 2 * TEXT.gap) * unit, (block.height * TEXT.size + TEXT.gap) * unit]
      : [0, 0];
  }

  /** Returns false for a link whose line runs as usual. */
  trace(frame: Frame, link: number): boolean {
    const unit = this.#unitAt(link, frame.viewport.k);
    const [start, end] = this.columns.markers.map((markers) => (markers[link]?.inset ?? 0) * unit);
    if (!(start || end) || unit * frame.viewport.k < SMALLEST_MARKER) return false;
    traceExposed(frame, link, start, end);
    return true;
  }

  draw(frame: Frame, links?: readonly number[]): void {
    this.drawMarkers(frame, links);
    this.drawTexts(frame, links);
  }

  drawMarkers(frame: Frame, links?: readonly number[]): void {
    const { ctx, scene, viewport, exporting } = frame;
    const { markers } = this.columns;
    const { visible, custom } = scene.links;
    if (!exporting && this.columns.unit * viewport.k < SMALLEST_MARKER) return;
    const path = new LinkPath(scene);
    const view = viewport.visibleBox();
    ctx.save();
    ctx.lineJoin = ctx.lineCap = 'round';
    for (const link of links ?? visible.keys()) {
      const unit = this.#unitAt(link, viewport.k);
      const hasMarker = markers[0][link]?.length || markers[1][link]?.length;
      if (!hasMarker || !visible[link] || custom?.modes[link] === 'replace' || !path.at(link).mayTouch(view, unit))
        continue;
      const range = path.exposedRange();
      for (const end of range[0] < range[1] ? ([0, 1] as const) : []) {
        const marker = markers[end][link];
        if (marker) this.#drawMarker(frame, link, marker, poseOf(path, range, end, Math.max(marker.inset, 0.8) * unit));
      }
    }
    ctx.restore();
  }

  drawTexts(frame: Frame, links?: readonly number[]): void {
    const wanted = links && new Set(links);
    for (const { link, end, box } of this.#textsIn(frame)) {
      if (wanted?.has(link) ?? true) this.#drawText(frame, this.columns.texts[end][link]!, box);
    }
  }

  /** The boxes of the texts, in the frame's CSS pixels. */
  occupied(frame: Frame): Box[] {
    return this.#textsIn(frame).map(({ box: { x0, y0, x1, y1 } }) => {
      const [from, to] = [frame.viewport.toScreen(x0, y0), frame.viewport.toScreen(x1, y1)];
      return { x0: from.x, y0: from.y, x1: to.x, y1: to.y };
    });
  }

  /** The growth is that at the diagram's own zoom, or less, so that markers do not swamp a diagram seen from afar. */
  #unitAt(link: number, zoom: number): number {
    const { unit, width } = this.columns;
    return unit + (GROWTH * Math.max(0, width[link] - 1)) / Math.max(zoom, this.columns.zoom);
  }

  #drawMarker({ ctx, scene, viewport }: Frame, link: number, { parts }: Marker, { x, y, dx, dy }: Pose): void {
    const { color, width } = scene.links;
    const { background, arrow } = scene.theme;
    const rgba = color.rgba[color.index[link]];
    const unit = this.#unitAt(link, viewport.k);
    // It is opaque, or the line would show where they overlap.
    const ink =
      !color.index[link] && rgba[3] < FAINT ? arrow : rgbaText(mixColors(parseCssColor(background)!, rgba, rgba[3]));
    const at = (along: number, across: number): [number, number] => [
      x + (along * dx - across * dy) * unit,
      y + (along * dy + across * dx) * unit,
    ];
    ctx.strokeStyle = ink;
    ctx.lineWidth = Math.min((width[link] * (scene.links.widthScale?.(viewport.k) ?? 1)) / viewport.k, 0.2 * unit);
    for (const part of parts) {
      ctx.beginPath();
      if ('radius' in part) ctx.arc(...at(part.at, 0), part.radius * unit, 0, 2 * Math.PI);
      else
        for (let i = 0; i < part.points.length; i += 2)
          ctx[i ? 'lineTo' : 'moveTo'](...at(part.points[i], part.points[i + 1]));
      if (part.paint !== 'line') {
        ctx.closePath();
        ctx.fillStyle = part.paint === 'solid' ? ink : background;
        ctx.fill();
      }
      if (part.paint !== 'solid') ctx.stroke();
    }
  }

  #textsIn({ scene, viewport, exporting }: Frame): PlacedText[] {
    const { texts, unit } = this.columns;
    if (!texts.some(({ length }) => length) || (!exporting && TEXT.size * unit * viewport.k < SMALLEST_FONT)) return [];
    const view = viewport.visibleBox();
    const region = scene.graph.links.length > MANY_LINKS ? viewport.visibleBox(VIEW_MARGIN) : undefined;
    if (this.#inputs.changed(scene.graph.moves, JSON.stringify(region)))
      this.#texts = placeTexts(scene, this, unit, region);
    return this.#texts.filter(({ box }) => overlap(box, view));
  }

  #drawText({ ctx, scene: { theme }, viewport }: Frame, block: TextBlock, { x0, y0, x1, y1 }: Box): void {
    const scale = (TEXT.size * this.columns.unit) / MEASURED_SIZE;
    ctx.save();
    ctx.translate((x0 + x1) / 2, (y0 + y1) / 2);
    ctx.scale(scale, scale);
    ctx.font = fontOf(theme.fontFamily, MEASURED_SIZE);
    ctx.textAlign = 'center';
    ctx.direction = 'ltr';
    ctx.lineJoin = 'round';
    ctx.strokeStyle = theme.background;
    ctx.lineWidth = Math.min((2 * LABEL_HALO) / viewport.k / scale, MEASURED_SIZE / 3);
    ctx.fillStyle = theme.text;
    forEachLine(block, MEASURED_SIZE, (line, baseline) => ctx.strokeText(line, 0, baseline));
    forEachLine(block, MEASURED_SIZE, (line, baseline) => ctx.fillText(line, 0, baseline));
    ctx.restore();
  }
}
