import { extentOf } from '../measure/boxes.js';
import type { Frame } from '../style/scene.js';

/** Strokes a ring around each of these nodes. `gap`, from the node to the middle of the line, and `width` are CSS pixels. */
export function strokeRings(frame: Frame, indices: Iterable<number>, color: string, gap: number, width: number): void {
  const { ctx, scene, viewport } = frame;
  const { x, y } = scene.graph;
  const { radius, look } = scene.nodes;
  const margin = gap / viewport.k;
  ctx.strokeStyle = color;
  ctx.lineWidth = width / viewport.k;
  for (const i of indices) {
    const [halfWidth, halfHeight] = extentOf(scene.nodes, i);
    ctx.beginPath();
    if (look?.traceRing?.(frame, i, margin)) {
      ctx.stroke();
      continue;
    }
    // A shape that fills its corners, such as a text box, gets a frame.
    if (look?.contains(i, 0.8 * halfWidth, 0.8 * halfHeight) && look.contains(i, 0.8 * halfWidth, -0.8 * halfHeight)) {
      const [w, h] = [halfWidth + margin, halfHeight + margin];
      ctx.roundRect(x[i] - w, y[i] - h, 2 * w, 2 * h, margin + halfHeight / 4);
    } else ctx.arc(x[i], y[i], radius[i] + margin, 0, 2 * Math.PI);
    ctx.stroke();
  }
}
