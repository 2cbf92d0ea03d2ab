import { fillOf } from '../../style/color-column.js';
import { LinkPath } from '../../route/link-path.js';
import { paintCustom } from '../../style/painters.js';
import { fades } from '../../style/conventions.js';
import { LayerOrder, type Frame, type Layer, type PaintMode } from '../../style/scene.js';
import { lineEnd } from './arrows.js';
import type { CoreLayer } from './core-layer.js';
import { polylineOf } from './polyline.js';
import { forEachVisible, type Subset } from './subset.js';

const MODES_UNDER: PaintMode[] = ['before', 'replace'];
const MODES_OVER: PaintMode[] = ['after'];

function paintCustomLinks(frame: Frame, modes: PaintMode[], subset?: Subset): void {
  const { graph, links } = frame.scene;
  const { custom } = links;
  if (!custom) return;
  for (const mode of modes) {
    forEachVisible(links.visible, subset, (i) => {
      if (custom.modes[i] === mode) paintCustom(frame, custom, graph.links[i]);
    });
  }
}

function traceLine(frame: Frame, path: LinkPath): void {
  const { ctx, scene, viewport } = frame;
  if (scene.links.trace?.(frame, path.link)) return;
  const end = lineEnd(frame, path);
  if (end === 1) return path.trace(ctx);
  const points = polylineOf(path, 0.05 / viewport.k, end);
  ctx.moveTo(points[0], points[1]);
  for (let i = 2; i < points.length; i += 2) ctx.lineTo(points[i], points[i + 1]);
}

function strokeLinks(frame: Frame, subset?: Subset): void {
  const { ctx, scene, viewport } = frame;
  const { color, width, dash, custom, visible } = scene.links;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox(1);
  const { globalAlpha } = ctx;
  const opacity = subset ? 1 : scene.conventions.linkOpacity(frame);
  const pixel = (scene.links.widthScale?.(viewport.k) ?? 1) / viewport.k;
  let last = -1;
  ctx.save();
  forEachVisible(visible, subset, (i) => {
    if (custom?.modes[i] === 'replace' || !path.at(i).mayTouch(box, width[i] * pixel)) return;
    const restyles =
      color.index[i] !== color.index[last] || width[i] !== width[last] || (dash && `${dash[i]}` !== `${dash[last]}`);
    // Links that share a path do not darken where they overlap.
    if (restyles || scene.conventions.linksAddUp) {
      if (last >= 0) ctx.stroke();
      ctx.beginPath();
    }
    if (restyles) {
      ctx.strokeStyle = fillOf(color, i);
      ctx.globalAlpha = fades(color, color.index[i]) ? globalAlpha * opacity : globalAlpha;
      ctx.lineWidth = width[i] * pixel;
      if (dash || last < 0) ctx.setLineDash(dash?.[i] ?? []);
    }
    traceLine(frame, path);
    last = i;
  });
  if (last >= 0) ctx.stroke();
  ctx.restore();
}

export function drawLinks(frame: Frame, subset?: Subset): void {
  paintCustomLinks(frame, MODES_UNDER, subset);
  strokeLinks(frame, subset);
  paintCustomLinks(frame, MODES_OVER, subset);
}

function painterLayer(modes: PaintMode[]): CoreLayer {
  return {
    items: 'links',
    order: LayerOrder.links,
    still: true,
    idle: ({ links }) => !links.custom,
    draw: (frame, subset) => paintCustomLinks(frame, modes, subset),
  };
}

const lineLayer: CoreLayer = {
  order: LayerOrder.links,
  still: true,
  items: 'links',
  shapes: 'lines',
  draw: strokeLinks,
};

/** The lines have a layer of their own, so that they take the fast path also where a painter runs. */
export const linkLayers: Layer[] = [painterLayer(MODES_UNDER), lineLayer, painterLayer(MODES_OVER)];
