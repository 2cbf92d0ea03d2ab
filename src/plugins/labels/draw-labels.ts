import { fontOf, forEachLine, LABEL_HALO, type Frame } from '../../plugin.js';
import type { Label } from './label-set.js';
import { regionOf, touches } from './placement.js';

export interface LabelColors {
  halo: string;
  /** Overrides the labels' own colours. */
  color?: string;
  opacityOf(label: Label): number;
}

export function drawLabels(frame: Frame, labels: readonly Label[], colors: LabelColors): void {
  const { ctx, viewport, pixelRatio: ratio, scene } = frame;
  const { tx, ty } = viewport;
  const view = regionOf(viewport, 0);
  let currentSize = 0;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'alphabetic';
  ctx.direction = 'ltr';
  ctx.lineJoin = 'round';
  ctx.lineWidth = 2 * LABEL_HALO;
  ctx.strokeStyle = colors.halo;
  for (const label of labels) {
    const { x, y, cos, sin, size, block } = label;
    const opacity = touches(label, view) ? colors.opacityOf(label) : 0;
    if (!opacity) continue;
    if (size !== currentSize) ctx.font = fontOf(scene.theme.fontFamily, (currentSize = size));
    // A diagram's labels shrink far, and would drown in a halo of the usual width.
    if (scene.nodes.look?.isDiagram) ctx.lineWidth = size / 4;
    ctx.setTransform(cos * ratio, sin * ratio, -sin * ratio, cos * ratio, (x + tx) * ratio, (y + ty) * ratio);
    ctx.globalAlpha = opacity;
    if (label.hasGround) {
      ctx.fillStyle = colors.halo;
      ctx.beginPath();
      ctx.roundRect(-label.halfWidth, -label.halfHeight, 2 * label.halfWidth, 2 * label.halfHeight, size / 4);
      ctx.fill();
    }
    ctx.fillStyle = colors.color ?? label.color;
    forEachLine(block, size, (line, baseline) => ctx.strokeText(line, 0, baseline));
    forEachLine(block, size, (line, baseline) => ctx.fillText(line, 0, baseline));
  }
}
