import { paintCustom } from '../painters.js';
import { LayerOrder, type Frame, type Layer } from '../scene.js';
import { forEachVisible, type Subset } from './subset.js';

export function drawNodes(frame: Frame, subset?: Subset): void {
  const { ctx, scene, viewport } = frame;
  const { x, y, nodes } = scene.graph;
  const { radius, color, look, custom, visible } = scene.nodes;
  const box = viewport.visibleBox(1);
  let currentColor = -1;

  forEachVisible(visible, subset, (i) => {
    const mode = custom?.modes[i];
    if (mode === 'before' || mode === 'replace') paintCustom(frame, custom!, nodes[i]);
    const r = radius[i];
    if (mode !== 'replace' && x[i] + r >= box.x0 && x[i] - r <= box.x1 && y[i] + r >= box.y0 && y[i] - r <= box.y1) {
      if (look) look.draw(frame, i);
      else {
        if (color.index[i] !== currentColor) ctx.fillStyle = color.css[(currentColor = color.index[i])];
        ctx.beginPath();
        ctx.arc(x[i], y[i], r, 0, 2 * Math.PI);
        ctx.fill();
      }
    }
    if (mode === 'after') paintCustom(frame, custom!, nodes[i]);
  });
}

export const nodeLayer: Layer = { order: LayerOrder.nodes, still: true, draw: (frame) => drawNodes(frame) };
