import type { Box } from '../../graph/types.js';
import { fillOf } from '../../style/color-column.js';
import { rgbaText } from '../../style/css-color.js';
import { paintCustom } from '../../style/painters.js';
import { nodeRim } from '../../style/conventions.js';
import { LayerOrder, type Frame } from '../../style/scene.js';
import type { CoreLayer } from './core-layer.js';
import { forEachVisible, type Subset } from './subset.js';

/** Below this radius in CSS pixels, no shape or image can be told from a dot. */
export const MIN_LOOK_RADIUS = 1.5;

export function touches(box: Box, x: number, y: number, radius: number): boolean {
  return x + radius >= box.x0 && x - radius <= box.x1 && y + radius >= box.y0 && y - radius <= box.y1;
}

export function drawNodes(frame: Frame, subset?: Subset): void {
  const { ctx, scene, viewport } = frame;
  const { x, y, nodes } = scene.graph;
  const { radius, color, look, custom, visible } = scene.nodes;
  const box = viewport.visibleBox(1);
  const dot = scene.conventions.dotRadius(frame);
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

  forEachVisible(visible, subset, (i) => {
    const mode = custom?.modes[i];
    if (mode === 'before' || mode === 'replace') paint(i);
    if (mode === 'replace') scene.conventions.nodeReplaced(frame);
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

const common = { order: LayerOrder.nodes, still: true, items: 'nodes', draw: drawNodes } as const;

/** A painter's calls must come between the discs, so with one all nodes are drawn shape by shape. */
export const nodeLayers: CoreLayer[] = [
  { ...common, shapes: 'discs', idle: ({ nodes }) => !!nodes.custom },
  { ...common, idle: ({ nodes }) => !nodes.custom },
];
