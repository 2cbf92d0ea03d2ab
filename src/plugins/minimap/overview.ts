import { CellGrid, LinkPath, type Scene, type Viewport } from '../../plugin.js';

const MAX_LINKS = 1500;
/** In CSS pixels. */
const [CELL, MIN_RADIUS] = [2, 1.1];

/** Draws a small picture of the graph, in graph coordinates. Its cost is bounded by its size, but for one pass over the nodes. */
export function drawOverview(ctx: CanvasRenderingContext2D, scene: Scene, viewport: Viewport): void {
  const { graph, nodes, links, theme } = scene;
  const { x, y, source } = graph;
  const stride = Math.ceil(source.length / MAX_LINKS);
  const path = new LinkPath(scene);
  ctx.strokeStyle = theme.link;
  ctx.lineWidth = 0.5 / viewport.k;
  ctx.beginPath();
  for (let i = 0; i < source.length; i += stride) {
    if (!links.visible[i]) continue;
    path.at(i).trace(ctx);
  }
  ctx.stroke();

  const cells = new CellGrid(viewport, CELL);
  const least = MIN_RADIUS / viewport.k;
  for (let i = 0; i < graph.nodeCount; i++) {
    const radius = nodes.radius[i];
    if (!nodes.visible[i] || !(cells.take(x[i], y[i]) || radius > 2 * least)) continue;
    ctx.fillStyle = nodes.color.css[nodes.color.index[i]];
    if (radius < least / 2) ctx.fillRect(x[i] - least, y[i] - least, 2 * least, 2 * least);
    else {
      ctx.beginPath();
      ctx.arc(x[i], y[i], Math.max(radius, least), 0, 2 * Math.PI);
      ctx.fill();
    }
  }
}
