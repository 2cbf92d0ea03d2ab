import { mixColors, parseCssColor, rgbaText, type Frame, type Point, type Rgba } from '../../plugin.js';
import type { Atlas } from './atlas.js';
import type { Band } from './traffic.js';

const MIN_WIDTH = 1.25;
/** How far a band bows out, as a share of its length. */
const BOW = 0.13;
const ALPHA = 0.62;
/** A band has its regions' colours, mixed with this share of the text's, and an edge that parts it from the nodes under it. */
const [INK, CASING] = [0.3, { width: 1.25, alpha: 0.7 }];

/** The width of a band for each of its links, in CSS pixels at a zoom. */
export type BandScale = Record<'perLink' | 'zoom', number>;

/** Each band runs between the hearts of its regions and fades out before them, where the names stand. */
export function drawBands(
  { ctx, scene }: Frame,
  atlas: Atlas,
  bands: readonly Band[],
  { perLink, zoom }: BandScale,
  colors: readonly Rgba[],
): void {
  const [background, text] = [scene.theme.background, scene.theme.text].map((css) => parseCssColor(css)!);
  const middle = { x: (atlas.box.x0 + atlas.box.x1) / 2, y: (atlas.box.y0 + atlas.box.y1) / 2 };
  const stroke = ({ ends, links }: Band, extra: number, alpha: number, colorOf: (group: number) => Rgba): void => {
    const [a, b] = ends.map((group) => atlas.of(group)?.heart);
    if (!a || !b) return;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const center: Point = { x: a.x + dx / 2, y: a.y + dy / 2 };
    // Outwards, since the middle of the map has most bands.
    const bow = (center.x - middle.x) * dy > (center.y - middle.y) * dx ? BOW : -BOW;
    const [from, to] = [a, b].map(({ room }) => Math.min(0.4, (0.65 * room) / Math.hypot(dx, dy)) || 0);
    const ink = ctx.createLinearGradient(a.x, a.y, b.x, b.y);
    ink.addColorStop(from / 4, rgbaText(colorOf(ends[0]), 0));
    ink.addColorStop(from, rgbaText(colorOf(ends[0]), alpha));
    ink.addColorStop(1 - to, rgbaText(colorOf(ends[1]), alpha));
    ink.addColorStop(1 - to / 4, rgbaText(colorOf(ends[1]), 0));
    ctx.strokeStyle = ink;
    ctx.lineWidth = (Math.max(MIN_WIDTH, links * perLink) + extra) / zoom;
    ctx.beginPath();
    ctx.moveTo(a.x, a.y);
    ctx.quadraticCurveTo(center.x + bow * dy, center.y - bow * dx, b.x, b.y);
    ctx.stroke();
  };
  for (const band of bands) stroke(band, 2 * CASING.width, CASING.alpha, () => background);
  for (const band of bands) stroke(band, 0, ALPHA, (group) => mixColors(colors[group], text, INK));
}
