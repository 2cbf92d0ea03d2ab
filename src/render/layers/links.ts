import { LinkPath } from '../link-path.js';
import { paintCustom } from '../painters.js';
import { LayerOrder, type Frame, type Layer, type PaintMode } from '../scene.js';
import { forEachVisible, type Subset } from './subset.js';

function paintCustomLinks(frame: Frame, mode: PaintMode, subset: Subset | undefined): void {
  const { graph, links } = frame.scene;
  const { custom } = links;
  if (!custom) return;
  forEachVisible(links.visible, subset, (i) => {
    if (custom.modes[i] === mode) paintCustom(frame, custom, graph.links[i]);
  });
}

function strokeLinks({ ctx, scene, viewport }: Frame, subset: Subset | undefined): void {
  const { color, width, dash, custom, visible } = scene.links;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox(1);
  let currentColor = -1;
  let currentWidth = -1;
  ctx.save();
  forEachVisible(visible, subset, (i) => {
    if (custom?.modes[i] === 'replace' || !path.at(i).mayTouch(box, width[i] / viewport.k)) return;
    if (color.index[i] !== currentColor) ctx.strokeStyle = color.css[(currentColor = color.index[i])];
    if (width[i] !== currentWidth) ctx.lineWidth = (currentWidth = width[i]) / viewport.k;
    if (dash) ctx.setLineDash(dash[i] ?? []);
    ctx.beginPath();
    path.trace(ctx);
    ctx.stroke();
  });
  ctx.restore();
}

export function drawLinks(frame: Frame, subset?: Subset): void {
  paintCustomLinks(frame, 'before', subset);
  strokeLinks(frame, subset);
  paintCustomLinks(frame, 'replace', subset);
  paintCustomLinks(frame, 'after', subset);
}

export const linkLayer: Layer = { order: LayerOrder.links, still: true, draw: (frame) => drawLinks(frame) };
