import type { Territory } from '../../algorithms.js';
import { overlap, rgbaText, type Frame, type Rgba } from '../../plugin.js';
import { WHOLE } from './atlas.js';
import type { Scale } from './scale.js';
import { tintOf } from './tint.js';

/** The alpha of a region's tint. */
const TINT = { light: 0.22, dark: 0.15 };
/** A region that has divided keeps this share of its tint, and those inside it get these shares in turn. */
const [DIVIDED, INNER] = [0.15, [0.85, 0.6, 1.1]];
/** The tint recedes by this share behind the links. */
const BEHIND_LINKS = 0.3;
const BORDER = { width: 1, alpha: 0.6 };

/** Curves through the middles of the rings' sides, so that a border stays smooth up close. */
export function traceTerritory(ctx: CanvasRenderingContext2D, { rings }: Territory): void {
  ctx.beginPath();
  for (const ring of rings) {
    const [last, first] = [ring.at(-1)!, ring[0]];
    ctx.moveTo((last[0] + first[0]) / 2, (last[1] + first[1]) / 2);
    ring.forEach(([x, y], i) => {
      const next = ring[i + 1] ?? first;
      ctx.quadraticCurveTo(x, y, (x + next[0]) / 2, (y + next[1]) / 2);
    });
    ctx.closePath();
  }
}

/** `colors` is by group. */
export function drawRegions({ ctx, viewport, scene }: Frame, scale: Scale, colors: readonly Rgba[]): void {
  const { atlas } = scale;
  const { k } = viewport;
  const view = viewport.visibleBox(2);
  const tint = TINT[scene.theme.dark ? 'dark' : 'light'] * (1 - BEHIND_LINKS * scale.links(k));
  const drawInside = (parent: number, opacity: number): void => {
    atlas.childrenOf(parent).forEach((group, i) => {
      const territory = atlas.of(group);
      if (!territory || !overlap(territory.box, view)) return;
      const division = scale.division(group, k);
      const share = (parent === WHOLE ? 1 : INNER[i % INNER.length]) * (1 - (1 - DIVIDED) * division);
      traceTerritory(ctx, territory);
      ctx.fillStyle = rgbaText(tintOf(colors[group]), +(opacity * tint * share).toFixed(3));
      ctx.fill();
      ctx.strokeStyle = rgbaText(colors[group], +(opacity * BORDER.alpha * (parent === WHOLE ? 1 : 0.45)).toFixed(3));
      ctx.stroke();
      if (division) drawInside(group, opacity * division);
    });
  };
  ctx.lineWidth = BORDER.width / k;
  drawInside(WHOLE, 1);
}
