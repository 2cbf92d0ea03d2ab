import { clamp, fontOf, forEachLine, LABEL_HALO, useScreenCoordinates, type Frame } from '../../plugin.js';
import type { Label } from './label-set.js';
import { regionOf, touches } from './placement.js';

export interface LabelColors {
  halo: string;
  /** Overrides the labels' own colours. */
  color?: string;
  opacityOf(label: Label): number;
  /** That of the rings on the named nodes. */
  ringOpacity: number;
}

/** In CSS pixels. */
const MIN_RING = 2.5;

/** Rings each named node in a crowd, and joins a label that stands off to its node. */
function markNodes(frame: Frame, labels: readonly Label[], colors: LabelColors): void {
  const { ctx, viewport, scene } = frame;
  const { graph, nodes } = scene;
  const isPlain = !nodes.look && !nodes.custom;
  useScreenCoordinates(frame);
  ctx.lineWidth = 1;
  for (const label of labels) {
    const { id, halfWidth, halfHeight } = label;
    const standsOff = typeof label.side === 'number';
    const opacity = standsOff || (isPlain && label.isAmid) ? 1 : +isPlain * colors.ringOpacity;
    if (id >= graph.nodeCount || !opacity) continue;
    const { x, y } = viewport.toScreen(graph.x[id], graph.y[id]);
    const radius = Math.max(MIN_RING, nodes.radius[id] * viewport.k);
    ctx.globalAlpha = colors.opacityOf(label) * opacity;
    ctx.strokeStyle = colors.color ?? label.color;
    ctx.fillStyle = nodes.color.css[nodes.color.index[id]];
    ctx.beginPath();
    if (isPlain) ctx.arc(x, y, radius, 0, 2 * Math.PI);
    ctx.fill();
    if (standsOff) {
      const [across, down] = [label.x + viewport.tx - x, label.y + viewport.ty - y];
      const [dx, dy] = [
        clamp(0, across - halfWidth, across + halfWidth),
        clamp(0, down - halfHeight, down + halfHeight),
      ];
      const start = radius / Math.hypot(dx, dy);
      ctx.moveTo(x + start * dx, y + start * dy);
      ctx.lineTo(x + dx, y + dy);
    }
    ctx.stroke();
  }
}

export function drawLabels(frame: Frame, labels: readonly Label[], colors: LabelColors): void {
  const { ctx, viewport, pixelRatio: ratio, scene } = frame;
  const { tx, ty } = viewport;
  const view = regionOf(viewport, 0);
  markNodes(
    frame,
    labels.filter((label) => touches(label, view)),
    colors,
  );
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
