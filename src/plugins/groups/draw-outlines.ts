import {
  legibleOn,
  mixColors,
  overlap,
  parseCssColor,
  rgbaText,
  type Frame,
  type Rgba,
  type Theme,
  type Viewport,
} from '../../plugin.js';
import { traceHull } from './hull.js';
import type { Outline } from './outlines.js';

/** In CSS pixels. A smaller outline is not drawn. */
const MIN_SIZE = 3;
/** Above this lightness a colour is a fill, as those of drawing programs are, and would vanish if it were thinned. */
const PALE = 0.78;
const TRANSLUCENT = 0.5;

export const extentOf = ({ hull: { box } }: Outline): number => Math.max(box.x1 - box.x0, box.y1 - box.y0);

export function inView(outlines: readonly Outline[], viewport: Viewport, minSize: number, margin = 2): Outline[] {
  const view = viewport.visibleBox(margin);
  return outlines.filter((outline) => extentOf(outline) * viewport.k >= minSize && overlap(outline.hull.box, view));
}

const isPale = ([red, green, blue]: Rgba): boolean => (0.3 * red + 0.59 * green + 0.11 * blue) / 255 > PALE;

/** The colour of an outline's line, and the base of its title's. */
export function lineColorOf({ color, borderColor }: Outline, { dark, text, background }: Theme): Rgba {
  if (borderColor) return legibleOn(borderColor, parseCssColor(background)!, parseCssColor(text)!, dark ? 2 : 1.2);
  return isPale(color) && !dark ? mixColors(color, parseCssColor(text)!, 0.4) : color;
}

/** Fills add up, so each level adds less. */
function opacityOf({ color, depth, hasOwnColor, title }: Outline, { dark }: Theme, isDiagram?: boolean): number {
  // An author's white box inside a coloured one must be white.
  if (isDiagram && hasOwnColor && (color[3] < TRANSLUCENT || (isPale(color) && !dark)))
    return color[3] * (dark ? 0.5 : 1);
  if (hasOwnColor && isPale(color) && !dark) return 0.7;
  return ((dark ? 0.13 : 0.1) * (title && !hasOwnColor ? 0.7 : 1)) / (1 + depth / 3);
}

export function drawOutlines({ ctx, viewport, scene: { theme, nodes } }: Frame, outlines: readonly Outline[]): void {
  ctx.lineWidth = 1.25 / viewport.k;
  ctx.lineJoin = 'round';
  for (const outline of inView(outlines, viewport, MIN_SIZE)) {
    traceHull(ctx, outline.hull);
    ctx.fillStyle = rgbaText(outline.color, opacityOf(outline, theme, nodes.look?.isDiagram));
    ctx.fill();
    ctx.strokeStyle = rgbaText(
      lineColorOf(outline, theme),
      outline.borderColor?.[3] ?? (outline.hasOwnColor || outline.borderDash ? 0.7 : 0.45),
    );
    if (outline.borderDash) ctx.setLineDash(outline.borderDash);
    ctx.stroke();
    if (outline.borderDash) ctx.setLineDash([]);
  }
}

/** Without their fills, and in their full colour. */
export function drawLines({ ctx, viewport, scene }: Frame, outlines: readonly Outline[]): void {
  ctx.lineWidth = 1.5 / viewport.k;
  for (const outline of outlines) {
    traceHull(ctx, outline.hull);
    ctx.strokeStyle = rgbaText(lineColorOf(outline, scene.theme));
    ctx.stroke();
  }
}

export function drawSelected({ ctx, viewport, scene }: Frame, outlines: readonly Outline[]): void {
  ctx.lineWidth = 2.5 / viewport.k;
  ctx.strokeStyle = scene.theme.accent;
  for (const { hull } of outlines) {
    traceHull(ctx, hull);
    ctx.stroke();
  }
}
