import { reversed } from '../../graph/geometry.js';
import { LinkPath } from '../../route/link-path.js';
import { lengthsAlong } from '../../route/spline.js';
import type { Frame } from '../../style/scene.js';
import { lineEnd } from './arrows.js';
import { polylineOf } from './polyline.js';

/** Takes `length` off the start of a polyline, which holds x and y in turn. */
function withoutStart(points: number[], length: number): number[] {
  for (let i = 2; i < points.length; i += 2) {
    const [dx, dy] = [points[i] - points[i - 2], points[i + 1] - points[i - 1]];
    const step = Math.hypot(dx, dy);
    if (step > length)
      return [points[i - 2] + (dx * length) / step, points[i - 1] + (dy * length) / step, ...points.slice(i)];
    length -= step;
  }
  return [];
}

/** Adds to the path the part of a link between its nodes' outlines, less an inset at each end, in graph units. */
export function traceExposed(frame: Frame, link: number, startInset = 0, endInset = 0): void {
  const { ctx, scene, viewport } = frame;
  const path = new LinkPath(scene).at(link);
  const [start, end] = path.exposedRange();
  const tolerance = 0.05 / viewport.k;
  const hidden = lengthsAlong(polylineOf(path, tolerance, start)).at(-1)!;
  const line = withoutStart(polylineOf(path, tolerance, Math.min(end, lineEnd(frame, path))), hidden + startInset);
  const points = reversed(withoutStart(reversed(line), endInset));
  for (let i = 0; i < points.length; i += 2) ctx[i ? 'lineTo' : 'moveTo'](points[i], points[i + 1]);
}
