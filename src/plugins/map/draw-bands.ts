import { mixColors, parseCssColor, rgbaText, type Frame, type Point, type Rgba } from '../../plugin.js';
import type { Scale } from './scale.js';
import type { Band } from './traffic.js';

/** The widest band, as a share of the map's width on screen, and its limits in CSS pixels. */
const WIDEST = { share: 0.028, least: 6, most: 24 };
const MIN_WIDTH = 1.25;
/** How far a band bows out, as a share of its length. */
const BOW = 0.13;
const ALPHA = 0.62;
/** A band has its regions' colours, mixed with this share of the text's, and an edge that parts it from the nodes under it. */
const [INK, CASING] = [0.3, { width: 1.25, alpha: 0.7 }];

/** The width in CSS pixels of a band for each link. It stays the same at any zoom. */
export function widthPerLink({ atlas, fitted }: Scale, most: number): number {
  return Math.max(WIDEST.least, Math.min(WIDEST.most, WIDEST.share * atlas.diameter * fitted)) / most;
}

/** Each band runs between the hearts of its regions and fades out before them, where the names stand. */
export function drawBands(
  { ctx, viewport, scene }: Frame,
  scale: Scale,
  bands: readonly Band[],
  perLink: number,
  colors: readonly Rgba[],
): void {
  const { atlas } = scale;
  const [background, text] = [scene.theme.background, scene.theme.text].map((css) => parseCssColor(css)!);
  const middle = { x: (atlas.box.x0 + atlas.box.x1) / 2, y: (atlas.box.y0 + atlas.box.y1) / 2 };
  for (const { ends, links } of bands) {
    const [a, b] = ends.map((group) => atlas.of(group)?.heart);
    if (!a || !b) continue;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const center: Point = { x: a.x + dx / 2, y: a.y + dy / 2 };
    // Outwards, since the middle of the map has most bands.
    const bow = (center.x - middle.x) * dy > (center.y - middle.y) * dx ? BOW : -BOW;
    const [from, to] = [a, b].map(({ room }) => Math.min(0.4, (0.65 * room) / Math.hypot(dx, dy)));
    const stroke = (width: number, alpha: number, colorOf: (group: number) => Rgba): void => {
      const ink = ctx.createLinearGradient(a.x, a.y, b.x, b.y);
      ink.addColorStop(from / 4, rgbaText(colorOf(ends[0]), 0));
      ink.addColorStop(from, rgbaText(colorOf(ends[0]), alpha));
      ink.addColorStop(1 - to, rgbaText(colorOf(ends[1]), alpha));
      ink.addColorStop(1 - to / 4, rgbaText(colorOf(ends[1]), 0));
      ctx.strokeStyle = ink;
      ctx.lineWidth = width / viewport.k;
      ctx.beginPath();
      ctx.moveTo(a.x, a.y);
      ctx.quadraticCurveTo(center.x + bow * dy, center.y - bow * dx, b.x, b.y);
      ctx.stroke();
    };
    const width = Math.max(MIN_WIDTH, links * perLink);
    stroke(width + 2 * CASING.width, CASING.alpha, () => background);
    stroke(width, ALPHA, (group) => mixColors(colors[group], text, INK));
  }
}
