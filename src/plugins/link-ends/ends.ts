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
  type Box,
  type Frame,
  type LinkEnds,
  type Point,
  type TextBlock,
} from '../../plugin.js';
import type { Marker } from './markers.js';

/** CSS pixels of length for each further pixel of line width, as for the arrows of `directed`. */
const GROWTH = 3;
/** The font size, and the room around a text, in multiples of an arrow's length. */
const TEXT = { size: 0.76, gap: 0.25 };
// In CSS pixels.
const SMALLEST_MARKER = 1.5;
const SMALLEST_FONT = 3;
/** A fainter colour suits a dense network, and would hide a marker. */
const FAINT = 0.5;

type End = 0 | 1;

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

/** Where a link meets a node, and the way back along the link. */
interface Pose extends Point {
  dx: number;
  dy: number;
}

/** Aims along the chord that the marker covers, so that it sits on a curve. */
function poseOf(path: LinkPath, range: [number, number], end: End, length: number): Pose {
  const tip = path.point(range[end]);
  let [near, far] = [range[end], (range[0] + range[1]) / 2];
  for (let step = 0; step < 12; step++) {
    const middle = (near + far) / 2;
    const { x, y } = path.point(middle);
    if (Math.hypot(x - tip.x, y - tip.y) < length) near = middle;
    else far = middle;
  }
  const { x, y } = path.point(far);
  const distance = Math.hypot(x - tip.x, y - tip.y) || 1;
  return { ...tip, dx: (x - tip.x) / distance, dy: (y - tip.y) / distance };
}

export class Ends implements LinkEnds {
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
    const { markers } = this.columns;
    frame.ctx.save();
    frame.ctx.lineJoin = frame.ctx.lineCap = 'round';
    this.#forEachEnd(frame, markers, links, (link, end, pose) =>
      this.#drawMarker(frame, link, markers[end][link]!, pose),
    );
    frame.ctx.restore();
  }

  drawTexts(frame: Frame, links?: readonly number[]): void {
    const { texts, unit } = this.columns;
    if (!frame.exporting && TEXT.size * unit * frame.viewport.k < SMALLEST_FONT) return;
    this.#forEachEnd(frame, texts, links, (link, end, pose) =>
      this.#drawText(frame, texts[end][link]!, this.#textBox(frame, link, end, pose)),
    );
  }

  /** The boxes of the texts, in the frame's CSS pixels. */
  occupied(frame: Frame): Box[] {
    const boxes: Box[] = [];
    this.#forEachEnd(frame, this.columns.texts, undefined, (link, end, pose) => {
      const { x0, y0, x1, y1 } = this.#textBox(frame, link, end, pose);
      const [from, to] = [frame.viewport.toScreen(x0, y0), frame.viewport.toScreen(x1, y1)];
      boxes.push({ x0: from.x, y0: from.y, x1: to.x, y1: to.y });
    });
    return boxes;
  }

  /** The growth is that at the diagram's own zoom, or less, so that markers do not swamp a diagram seen from afar. */
  #unitAt(link: number, zoom: number): number {
    const { unit, width } = this.columns;
    return unit + (GROWTH * Math.max(0, width[link] - 1)) / Math.max(zoom, this.columns.zoom);
  }

  /** Visits the ends in view that have one of `items`. */
  #forEachEnd(
    frame: Frame,
    items: ({ width: number } | undefined)[][],
    links: readonly number[] | undefined,
    visit: (link: number, end: End, pose: Pose) => void,
  ): void {
    const { scene, viewport, exporting } = frame;
    const { markers, unit } = this.columns;
    const { visible, custom } = scene.links;
    if ((!exporting && unit * viewport.k < SMALLEST_MARKER) || !items.some(({ length }) => length)) return;
    const path = new LinkPath(scene);
    const view = viewport.visibleBox();
    for (const link of links ?? visible.keys()) {
      const ends = ([0, 1] as const).filter((end) => items[end][link]?.width);
      const reach = 2 * this.#unitAt(link, viewport.k) + Math.max(...ends.map((end) => this.textSize(link, end)[0]));
      if (!ends.length || !visible[link] || custom?.modes[link] === 'replace' || !path.at(link).mayTouch(view, reach))
        continue;
      const range = path.exposedRange();
      if (range[0] >= range[1]) continue;
      for (const end of ends) {
        const length = Math.max(markers[end][link]?.inset ?? 0, 0.8) * this.#unitAt(link, viewport.k);
        visit(link, end, poseOf(path, range, end, length));
      }
    }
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
    ctx.lineWidth = Math.min(width[link] / viewport.k, 0.2 * unit);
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

  /** Next to the node, and beside the marker: on the side to which the link leans least, where it will not run. */
  #textBox({ scene, viewport }: Frame, link: number, end: End, { x, y, dx, dy }: Pose): Box {
    const [width, height] = this.textSize(link, end);
    const unit = this.#unitAt(link, viewport.k);
    const aside = ((this.columns.markers[end][link]?.width ?? 0) / 2) * unit;
    const { graph } = scene;
    const node = (end ? graph.target : graph.source)[link];
    const isUpright = Math.abs(dy) > Math.abs(dx);
    const lean = isUpright ? dx : dy;
    const offset = isUpright ? x - graph.x[node] : y - graph.y[node];
    // Where the link is square to its node, the text keeps away from the others that meet that side.
    const side =
      Math.abs(lean) > 0.15
        ? -Math.sign(lean)
        : Math.abs(offset) > unit / 4 && isUpright
          ? Math.sign(offset)
          : isUpright
            ? 1
            : -1;
    const [centerX, centerY] = isUpright
      ? [x + side * (aside + width / 2), y + Math.sign(dy) * (height / 2 + (TEXT.gap * unit) / 2)]
      : [x + Math.sign(dx) * (width / 2), y + side * (aside + height / 2)];
    return { x0: centerX - width / 2, y0: centerY - height / 2, x1: centerX + width / 2, y1: centerY + height / 2 };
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
