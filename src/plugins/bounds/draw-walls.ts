import type { Path } from '../../algorithms.js';
import type { Frame } from '../../plugin.js';

function trace(ctx: CanvasRenderingContext2D, paths: readonly Path[]): void {
  ctx.lineCap = ctx.lineJoin = 'round';
  ctx.beginPath();
  for (const { points, kind } of paths) {
    points.forEach(({ x, y }, i) => (i ? ctx.lineTo(x, y) : ctx.moveTo(x, y)));
    if (kind !== 'line') ctx.closePath();
  }
}

export function drawWalls({ ctx, viewport }: Frame, paths: readonly Path[], color: string): void {
  trace(ctx, paths);
  ctx.strokeStyle = color;
  ctx.lineWidth = 3 / viewport.k;
  ctx.stroke();
}

/** Holes must run the other way round than shells. */
export function drawBounds({ ctx, viewport }: Frame, rings: readonly Path[], color: string): void {
  const { globalAlpha } = ctx;
  trace(ctx, rings);
  ctx.fillStyle = ctx.strokeStyle = color;
  ctx.lineWidth = 1.5 / viewport.k;
  ctx.globalAlpha = 0.07 * globalAlpha;
  ctx.fill();
  ctx.globalAlpha = globalAlpha;
  ctx.stroke();
}
