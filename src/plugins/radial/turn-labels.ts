import type { Hops } from '../../algorithms.js';
import { TEXT_GAP, type NodeStyle, type StyleInput } from '../../plugin.js';

/** Turns the labels outward along the radius, and lets those nearer to the root win where room is short. */
export function turnLabels(style: NodeStyle, { graph, isSet }: StyleInput, { center, size, leadsOn }: Hops): void {
  const { text } = style;
  if (!text) return;
  if (!isSet('nodeTextPriority')) text.priority = Float32Array.from(size);
  if ((text.side ?? 'auto') !== 'auto') return;
  // By the present positions, so that labels follow a glide, a drag and a restored picture.
  text.place = (node, { halfWidth, halfHeight }, zoom) => {
    const [dx, dy] = [graph.x[node] - graph.x[center[node]], graph.y[node] - graph.y[center[node]]];
    const distance = Math.hypot(dx, dy);
    if (!distance) return undefined;
    const [outX, outY] = [dx / distance, dy / distance];
    const turn = outX < -1e-9 ? -1 : 1;
    const out = style.radius[node] * zoom + TEXT_GAP + halfWidth;
    // It stands on the links that lead on.
    const up = leadsOn[node] * turn * halfHeight;
    return {
      x: graph.x[node] * zoom + out * outX + up * outY,
      y: graph.y[node] * zoom + out * outY - up * outX,
      cos: turn * outX,
      sin: turn * outY,
    };
  };
}
