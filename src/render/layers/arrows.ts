import { LinkPath } from '../link-path.js';
import { LayerOrder, type Frame, type Layer } from '../scene.js';
import { forEachVisible, type Subset } from './subset.js';

// As shares of the arrow's length.
const HALF_WIDTH = 0.3125;
const NOTCH = 0.8;

export function drawArrows({ ctx, scene, viewport }: Frame, subset?: Subset): void {
  const { arrows, visible } = scene.links;
  if (!arrows) return;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox();
  forEachVisible(visible, subset, (i) => {
    const length = arrows.length[i];
    if (!length || !path.at(i).mayTouch(box, length)) return;
    const { tip, tail } = path.arrow(length, arrows.position[i]);
    const dx = tail.x - tip.x;
    const dy = tail.y - tip.y;
    ctx.fillStyle = arrows.color.css[arrows.color.index[i]];
    ctx.beginPath();
    ctx.moveTo(tip.x, tip.y);
    ctx.lineTo(tail.x + dy * HALF_WIDTH, tail.y - dx * HALF_WIDTH);
    ctx.lineTo(tip.x + dx * NOTCH, tip.y + dy * NOTCH);
    ctx.lineTo(tail.x - dy * HALF_WIDTH, tail.y + dx * HALF_WIDTH);
    ctx.fill();
  });
}

export const arrowLayer: Layer = { order: LayerOrder.arrows, still: true, draw: (frame) => drawArrows(frame) };
