import type { Territory } from '../../algorithms.js';
import { overlap, rgbaText, type Frame, type Rgba } from '../../plugin.js';
import { WHOLE } from './atlas.js';
import type { Scale } from './scale.js';
import { tintOf } from './tint.js';

/** The alpha of a region's tint. */
const TINT = { light: 0.22, dark: 0.15 };
/** As a region divides, its tint passes to those inside it, which get these shares of it in turn. */
const INNER = [1, 0.7, 1.25];
/** The tint recedes by this share behind the links. */
const BEHIND_LINKS = 0.3;
/** The alpha of a border that is one CSS pixel wide: around an outermost region, and around any other. */
const BORDER = [0.6, 0.27];

/** Up to this width of a territory, in CSS pixels, its sides are too short to need rounding. */
const MAX_ANGULAR = 700;
/** Shorter sides, in CSS pixels, only cost time. */
const MIN_SIDE = 4;

/** Up close, it curves through the middles of the rings' sides. */
export function traceTerritory({ ctx, viewport, exporting }: Frame, { rings, diameter }: Territory): void {
  const isRound = exporting || diameter * viewport.k > MAX_ANGULAR;
  ctx.beginPath();
  for (const ring of rings) {
    let [lastX, lastY] = ring.at(-1)!.map((value, axis) => (value + ring[0][axis]) / 2);
    ctx.moveTo(lastX, lastY);
    ring.forEach(([x, y], i) => {
      const next = ring[i + 1] ?? ring[0];
      if (isRound) ctx.quadraticCurveTo(x, y, (x + next[0]) / 2, (y + next[1]) / 2);
      else if ((Math.abs(x - lastX) + Math.abs(y - lastY)) * viewport.k > MIN_SIDE)
        ctx.lineTo((lastX = x), (lastY = y));
    });
    ctx.closePath();
  }
}

/** `colors` is by group. */
export function drawRegions(frame: Frame, scale: Scale, colors: readonly Rgba[]): void {
  const { ctx, viewport, scene, pixelRatio, exporting } = frame;
  const { atlas } = scale;
  const { k } = viewport;
  const view = viewport.visibleBox(2);
  const tint = TINT[scene.theme.dark ? 'dark' : 'light'] * (1 - BEHIND_LINKS * scale.links(k));
  const drawInside = (parent: number, opacity: number): void => {
    atlas.childrenOf(parent).forEach((group, i) => {
      const territory = atlas.of(group);
      if (!territory || !overlap(territory.box, view)) return;
      const division = scale.division(group, k);
      const share =
        (parent === WHOLE ? 1 : INNER[i % INNER.length]) * (1 - (atlas.isCovered(group) ? 1 : 0.4) * division);
      traceTerritory(frame, territory);
      ctx.fillStyle = rgbaText(tintOf(colors[group]), +(opacity * tint * share).toFixed(3));
      if (share) ctx.fill();
      ctx.strokeStyle = rgbaText(
        colors[group],
        +(opacity * Math.min(1, BORDER[+(parent !== WHOLE)] * (exporting ? 1 : pixelRatio))).toFixed(3),
      );
      ctx.stroke();
      if (division) drawInside(group, opacity * division);
    });
  };
  // A line of one device pixel is many times as quick to draw as a wider one.
  ctx.lineWidth = 1 / k / (exporting ? 1 : pixelRatio);
  drawInside(WHOLE, 1);
}
