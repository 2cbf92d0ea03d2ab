import { mean } from '../graph/statistics.js';
import { isPinned, type Bodies } from './bodies.js';
import type { Components } from '../graph/components.js';

export interface TetherSettings {
  /** The repulsion of all the nodes together. */
  repulsion: number;
  /** How far that reaches. */
  reach: number;
  /** The room to leave around each component. */
  margin: number;
}

/** A stronger pull would overshoot. */
const MAX_STRENGTH = 0.3;

/**
 * Keeps loose components near. Each is drawn to the graph's centroid as a whole, which leaves its shape alone. The pull
 * is just strong enough to match the repulsion at the rim of a disc that has room for them all.
 */
export function applyTether(
  bodies: Bodies,
  { order, start }: Components,
  settings: TetherSettings,
  alpha: number,
): void {
  const { x, y, vx, vy } = bodies;
  const count = start.length - 1;
  if (count < 2) return;
  const centerX = mean(x);
  const centerY = mean(y);
  const offsets = new Float64Array(2 * count);
  let rim2 = 0;
  for (let c = 0; c < count; c++) {
    const size = start[c + 1] - start[c];
    let [meanX, meanY, meanSquare, pinned] = [0, 0, 0, false];
    for (let at = start[c]; at < start[c + 1]; at++) {
      const dx = x[order[at]] - centerX;
      const dy = y[order[at]] - centerY;
      meanX += dx / size;
      meanY += dy / size;
      meanSquare += (dx * dx + dy * dy) / size;
      pinned ||= isPinned(bodies, order[at]);
    }
    const radius = Math.sqrt(Math.max(0, 2 * (meanSquare - meanX * meanX - meanY * meanY)));
    rim2 += (radius + settings.margin) ** 2;
    offsets[2 * c] = pinned ? 0 : meanX;
    offsets[2 * c + 1] = pinned ? 0 : meanY;
  }
  // Repulsion that ends short of the rim acts from only part of the disc.
  const share = Math.min(1, settings.reach ** 2 / rim2) ** 2;
  const pull = alpha * Math.min(MAX_STRENGTH, (share * settings.repulsion) / rim2);
  for (let c = 0; c < count; c++) {
    for (let at = start[c]; at < start[c + 1]; at++) {
      vx[order[at]] -= offsets[2 * c] * pull;
      vy[order[at]] -= offsets[2 * c + 1] * pull;
    }
  }
}
