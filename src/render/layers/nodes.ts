import type { Box } from '../../graph/types.js';
import { fillOf } from '../color-column.js';
import { rgbaText } from '../css-color.js';
import { paintCustom } from '../painters.js';
import type { Pen } from '../raster/pen.js';
import { dotRadius, nodeRim } from '../refinements.js';
import { LayerOrder, type Frame, type Layer } from '../scene.js';
import type { CoreLayer, RasterPass } from './core-layer.js';
import { forEachVisible, type Subset } from './subset.js';

/** Below this radius in CSS pixels, no shape or image can be told from a dot. */
const MIN_LOOK_RADIUS = 1.5;

function touches(box: Box, x: number, y: number, radius: number): boolean {
  return x + radius >= box.x0 && x - radius <= box.x1 && y + radius >= box.y0 && y - radius <= box.y1;
}

export function drawNodes(frame: Frame, subset?: Subset): void {
  const { ctx, scene, viewport } = frame;
  const { x, y, nodes } = scene.graph;
  const { radius, color, look, custom, visible } = scene.nodes;
  const box = viewport.visibleBox(1);
  const dot = dotRadius(frame);
  const rim = nodeRim(frame);
  const rimColor = rgbaText(rim.color);
  // An export may be enlarged later.
  const minLookRadius = frame.exporting ? 0 : MIN_LOOK_RADIUS / viewport.k;
  let currentColor = -1;

  const drawDisc = (i: number, r: number): void => {
    if (color.index[i] !== currentColor) ctx.fillStyle = fillOf(color, i);
    currentColor = color.index[i];
    ctx.beginPath();
    ctx.arc(x[i], y[i], r, 0, 2 * Math.PI);
    ctx.fill();
    if (r < rim.minRadius || color.rgba[currentColor][3] < 1) return;
    ctx.strokeStyle = rimColor;
    ctx.lineWidth = rim.width;
    ctx.beginPath();
    ctx.arc(x[i], y[i], r - rim.width / 2, 0, 2 * Math.PI);
    ctx.stroke();
  };

  const paint = (i: number): void => {
    paintCustom(frame, custom!, nodes[i]);
    currentColor = -1;
  };
  // `force-graph` restores the context after each node that a painter replaces, and programs that only save rely on it.
  const restores = !scene.refined && !frame.exporting;

  forEachVisible(visible, subset, (i) => {
    const mode = custom?.modes[i];
    if (mode === 'before' || mode === 'replace') paint(i);
    if (mode === 'replace' && restores) ctx.restore();
    const r = radius[i] && Math.max(radius[i], dot);
    if (mode !== 'replace' && touches(box, x[i], y[i], r)) {
      if (look && radius[i] >= minLookRadius) {
        look.draw(frame, i);
        currentColor = -1;
      } else drawDisc(i, r);
    }
    if (mode === 'after') paint(i);
  });
}

function rasterizeNodes(pen: Pen, frame: Frame): RasterPass {
  const { scene, viewport } = frame;
  const { x, y } = scene.graph;
  const { radius, color, look, visible } = scene.nodes;
  const box = viewport.visibleBox(1);
  const dot = dotRadius(frame);
  const rim = nodeRim(frame);
  const minLookRadius = look ? MIN_LOOK_RADIUS / viewport.k : Infinity;
  const leftOver: number[] = [];
  const draw = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const r = radius[i] < dot ? dot : radius[i];
      if (!visible[i] || !radius[i] || !touches(box, x[i], y[i], r)) continue;
      if (radius[i] >= minLookRadius) {
        leftOver.push(i);
        continue;
      }
      const rgba = color.rgba[color.index[i]];
      pen.raster.setColor(rgba);
      pen.disc(x[i], y[i], r, 0);
      if (r < rim.minRadius || rgba[3] < 1) continue;
      pen.raster.setColor(rim.color);
      pen.disc(x[i], y[i], r, r - rim.width);
    }
  };
  return { count: visible.length, draw, leftOver };
}

const common = { order: LayerOrder.nodes, still: true, draw: drawNodes };
const ownNodes: CoreLayer = {
  ...common,
  idle: ({ nodes }) => !!nodes.custom,
  rasterizes: ({ nodes }) => !nodes.color.fills,
  rasterize: rasterizeNodes,
};

/** A painter's calls must come between the discs, so with one all nodes take the plain path. */
export const nodeLayers: Layer[] = [ownNodes, { ...common, idle: ({ nodes }) => !nodes.custom }];
