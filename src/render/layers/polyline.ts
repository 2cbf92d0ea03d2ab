import { distanceToSegment } from '../../graph/geometry.js';
import type { LinkPath } from '../../route/link-path.js';

const MAX_PIECES = 256;

/** A link up to `t = until` as straight pieces, within `tolerance` graph units of it. Holds x and y in turn. */
export function polylineOf(path: LinkPath, tolerance: number, until = 1): number[] {
  if (path.route) return cutAt(path.route.flatten(tolerance), path, until);
  const pieces = path.straight ? 1 : Math.min(path.piecesFor(tolerance), MAX_PIECES);
  const points: number[] = [];
  for (let i = 0; i <= pieces; i++) {
    const { x, y } = path.point((until * i) / pieces);
    points.push(x, y);
  }
  return points;
}

function cutAt(points: number[], path: LinkPath, until: number): number[] {
  if (until === 1) return points;
  const { x, y } = path.point(until);
  let [least, end] = [Infinity, 0];
  for (let i = 2; i < points.length; i += 2) {
    const distance = distanceToSegment(x, y, points[i - 2], points[i - 1], points[i], points[i + 1]);
    if (distance < least) [least, end] = [distance, i];
  }
  return [...points.slice(0, end), x, y];
}
