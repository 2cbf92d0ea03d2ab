import { fillOf } from '../../style/color-column.js';
import { distance, LinkPath } from '../../route/link-path.js';
import { LayerOrder, type ArrowStyle, type Frame } from '../../style/scene.js';
import type { CoreLayer } from './core-layer.js';
import { forEachVisible, type Subset } from './subset.js';

// As shares of the arrow's length.
const HALF_WIDTH = 0.3125;
const NOTCH = 0.8;
/** CSS pixels of length for each further pixel of line width, which keeps an arrow about twice as wide as its line. */
const GROWTH = 3;

/** How much longer an arrow is for the width of its line, in graph units. */
export function growthOf({ scene: { links }, viewport }: Frame, link: number): number {
  const { arrows, width } = links;
  return arrows?.grows && arrows.length[link] && width[link] > 1 ? (GROWTH * (width[link] - 1)) / viewport.k : 0;
}

/** In graph units. Growth stops at half of the link. */
function arrowLength(frame: Frame, path: LinkPath): number {
  const length = frame.scene.links.arrows!.length[path.link];
  const growth = growthOf(frame, path.link);
  return growth ? Math.max(length, Math.min(length + growth, distance(path.point(0.5), path.point(1)))) : length;
}

/** The `t` at which a link's line ends. A wide line stops inside its arrow, since it would blunt the tip. */
export function lineEnd(frame: Frame, path: LinkPath): number {
  if (!growthOf(frame, path.link) || frame.scene.links.arrows!.position[path.link] < 1) return 1;
  let [from, to] = path.exposedRange();
  const tip = path.point(to);
  const depth = 0.9 * NOTCH * arrowLength(frame, path);
  for (let step = 0; step < 12; step++) {
    const middle = (from + to) / 2;
    if (distance(path.point(middle), tip) > depth) from = middle;
    else to = middle;
  }
  return to;
}

/** Gives the corners of a link's arrow, x and y in turn. Null where none is in view. */
export function arrowOutliner(frame: Frame, arrows: ArrowStyle): (link: number) => number[] | null {
  const { scene, viewport } = frame;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox();
  return (link) => {
    const longest = arrows.length[link] + growthOf(frame, link);
    if (!longest || !path.at(link).mayTouch(box, longest)) return null;
    const { tip, tail } = path.arrow(arrowLength(frame, path), arrows.position[link]);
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
    ctx.fillStyle = fillOf(arrows.color, i);
    ctx.beginPath();
    ctx.moveTo(corners[0], corners[1]);
    for (let at = 2; at < corners.length; at += 2) ctx.lineTo(corners[at], corners[at + 1]);
    ctx.fill();
  });
}

export const arrowLayer: CoreLayer = {
  order: LayerOrder.arrows,
  still: true,
  idle: ({ links }) => !links.arrows,
  draw: drawArrows,
  items: 'links',
  shapes: 'arrows',
};
