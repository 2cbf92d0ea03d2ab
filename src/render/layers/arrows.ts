import { LinkPath } from '../link-path.js';
import type { Pen } from '../raster/pen.js';
import { LayerOrder, type ArrowStyle, type Frame } from '../scene.js';
import type { CoreLayer, RasterPass } from './core-layer.js';
import { forEachVisible, type Subset } from './subset.js';

// As shares of the arrow's length.
const HALF_WIDTH = 0.3125;
const NOTCH = 0.8;
/** A shorter arrow, in device pixels, covers less than a sixteenth of one. */
const MIN_VISIBLE_LENGTH = 0.5;

/** Gives the corners of a link's arrow, x and y in turn. Null where none is in view. */
function arrowOutliner({ scene, viewport }: Frame, arrows: ArrowStyle): (link: number) => number[] | null {
  const path = new LinkPath(scene);
  const box = viewport.visibleBox();
  return (link) => {
    const length = arrows.length[link];
    if (!length || !path.at(link).mayTouch(box, length)) return null;
    const { tip, tail } = path.arrow(length, arrows.position[link]);
    const dx = tail.x - tip.x;
    const dy = tail.y - tip.y;
    const sideX = dy * HALF_WIDTH;
    const sideY = -dx * HALF_WIDTH;
    // prettier-ignore
    return [
      tip.x, tip.y,
      tail.x + sideX, tail.y + sideY,
      tip.x + dx * NOTCH, tip.y + dy * NOTCH,
      tail.x - sideX, tail.y - sideY,
    ];
  };
}

export function drawArrows(frame: Frame, subset?: Subset): void {
  const { ctx, scene } = frame;
  const { arrows, visible } = scene.links;
  if (!arrows) return;
  const outlineOf = arrowOutliner(frame, arrows);
  forEachVisible(visible, subset, (i) => {
    const corners = outlineOf(i);
    if (!corners) return;
    ctx.fillStyle = arrows.color.css[arrows.color.index[i]];
    ctx.beginPath();
    ctx.moveTo(corners[0], corners[1]);
    for (let at = 2; at < corners.length; at += 2) ctx.lineTo(corners[at], corners[at + 1]);
    ctx.fill();
  });
}

function rasterizeArrows(pen: Pen, frame: Frame): RasterPass {
  const { visible } = frame.scene.links;
  const arrows = frame.scene.links.arrows!;
  const outlineOf = arrowOutliner(frame, arrows);
  const draw = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const corners = visible[i] && arrows.length[i] * pen.scale >= MIN_VISIBLE_LENGTH && outlineOf(i);
      if (!corners) continue;
      pen.raster.setColor(arrows.color.rgba[arrows.color.index[i]]);
      pen.polygon(corners);
    }
  };
  return { count: visible.length, draw };
}

export const arrowLayer: CoreLayer = {
  order: LayerOrder.arrows,
  still: true,
  idle: ({ links }) => !links.arrows,
  draw: drawArrows,
  rasterize: rasterizeArrows,
};
