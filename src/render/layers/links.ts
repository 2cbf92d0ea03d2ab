import { fillOf } from '../color-column.js';
import { LinkPath } from '../link-path.js';
import { paintCustom } from '../painters.js';
import type { Pen } from '../raster/pen.js';
import { MAX_LINE_WIDTH } from '../raster/raster.js';
import { fades, linkOpacity } from '../refinements.js';
import { LayerOrder, type Frame, type Layer, type PaintMode } from '../scene.js';
import { lineEnd } from './arrows.js';
import type { CoreLayer, RasterPass } from './core-layer.js';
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
  const { ctx, viewport } = frame;
  const end = lineEnd(frame, path);
  if (end === 1) return path.trace(ctx);
  const pieces = path.straight ? 1 : Math.min(path.piecesFor(0.05 / viewport.k), 512);
  for (let i = 0; i <= pieces; i++) {
    const { x, y } = path.point((end * i) / pieces);
    if (i) ctx.lineTo(x, y);
    else ctx.moveTo(x, y);
  }
}

function strokeLinks(frame: Frame, subset?: Subset): void {
  const { ctx, scene, viewport } = frame;
  const { color, width, dash, custom, visible } = scene.links;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox(1);
  const { globalAlpha } = ctx;
  const opacity = subset ? 1 : linkOpacity(frame);
  let last = -1;
  ctx.save();
  forEachVisible(visible, subset, (i) => {
    if (custom?.modes[i] === 'replace' || !path.at(i).mayTouch(box, width[i] / viewport.k)) return;
    const restyles =
      color.index[i] !== color.index[last] || width[i] !== width[last] || (dash && `${dash[i]}` !== `${dash[last]}`);
    // Links that share a path do not darken where they overlap, which is how force-graph draws them.
    if (restyles || scene.refined) {
      if (last >= 0) ctx.stroke();
      ctx.beginPath();
    }
    if (restyles) {
      ctx.strokeStyle = fillOf(color, i);
      ctx.globalAlpha = fades(color, color.index[i]) ? globalAlpha * opacity : globalAlpha;
      ctx.lineWidth = width[i] / viewport.k;
      if (dash || last < 0) ctx.setLineDash(dash?.[i] ?? []);
    }
    traceLine(frame, path);
    last = i;
  });
  if (last >= 0) ctx.stroke();
  ctx.restore();
}

function rasterizeLinks(pen: Pen, frame: Frame): RasterPass {
  const { scene, viewport, pixelRatio } = frame;
  const { x, y, source, target } = scene.graph;
  const { color, width, dash, curvature, arrows, custom, visible } = scene.links;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox(1);
  const opacity = linkOpacity(frame);
  const draw = (from: number, to: number): void => {
    let currentColor = -1;
    for (let i = from; i < to; i++) {
      if (!visible[i] || custom?.modes[i] === 'replace') continue;
      const pixels = width[i] * pixelRatio;
      if (color.index[i] !== currentColor) {
        currentColor = color.index[i];
        pen.raster.setColor(color.rgba[currentColor], fades(color, currentColor) ? opacity : 1);
      }
      if (pixels <= MAX_LINE_WIDTH && !curvature?.[i] && !dash?.[i] && !(arrows?.grows && width[i] > 1)) {
        pen.line(x[source[i]], y[source[i]], x[target[i]], y[target[i]], pixels);
      } else if (path.at(i).mayTouch(box, width[i] / viewport.k))
        pen.stroke(path, pixels, dash?.[i], lineEnd(frame, path));
    }
  };
  return { count: visible.length, draw };
}

export function drawLinks(frame: Frame, subset?: Subset): void {
  paintCustomLinks(frame, MODES_UNDER, subset);
  strokeLinks(frame, subset);
  paintCustomLinks(frame, MODES_OVER, subset);
}

function painterLayer(modes: PaintMode[]): Layer {
  return {
    order: LayerOrder.links,
    still: true,
    idle: ({ links }) => !links.custom,
    draw: (frame) => paintCustomLinks(frame, modes),
  };
}

const lineLayer: CoreLayer = {
  order: LayerOrder.links,
  still: true,
  draw: strokeLinks,
  rasterizes: ({ links }) => !links.color.fills,
  rasterize: rasterizeLinks,
};

/** The lines have a layer of their own, so that they take the fast path also where a painter runs. */
export const linkLayers: Layer[] = [painterLayer(MODES_UNDER), lineLayer, painterLayer(MODES_OVER)];
