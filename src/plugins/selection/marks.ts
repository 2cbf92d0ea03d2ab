import { CellGrid, strokeRings, type Frame, type LiveNode } from '../../plugin.js';

/** In CSS pixels. */
const [GAP, WIDTH, DOT] = [2.5, 2, 4];
/** Past this many, rings around tiny nodes are a blur and slow to draw, so dots take their place. */
const MAX_TINY_RINGS = 1000;

/** Rings the selected nodes that are in view. */
export function drawSelected(frame: Frame, selected: Iterable<LiveNode>): void {
  const { ctx, scene, viewport } = frame;
  const { x, y } = scene.graph;
  const { radius, visible } = scene.nodes;
  const box = viewport.visibleBox(GAP + WIDTH);
  const [large, tiny]: number[][] = [[], []];
  for (const node of selected) {
    const i = node.index;
    const r = radius[i];
    const inView = x[i] + r >= box.x0 && x[i] - r <= box.x1 && y[i] + r >= box.y0 && y[i] - r <= box.y1;
    if (inView && visible[i]) (r * viewport.k > DOT / 2 ? large : tiny).push(i);
  }
  if (tiny.length > MAX_TINY_RINGS) {
    const dots = new CellGrid(viewport, DOT);
    for (const i of tiny.splice(0)) dots.take(x[i], y[i]);
    ctx.fillStyle = scene.theme.accent;
    dots.fill(ctx);
  }
  strokeRings(frame, large.concat(tiny), scene.theme.accent, GAP, WIDTH);
}
