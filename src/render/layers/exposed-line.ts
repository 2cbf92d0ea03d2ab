import { distance, LinkPath } from '../../route/link-path.js';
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

function reversed(points: number[]): number[] {
  return points.map((_, i) => points[points.length - 1 - (i ^ 1)]);
}

function lengthOf(points: number[]): number {
  let length = 0;
  for (let i = 2; i < points.length; i += 2) {
    length += distance({ x: points[i - 2], y: points[i - 1] }, { x: points[i], y: points[i + 1] });
  }
  return length;
}

/** Adds to the path the part of a link between its nodes' outlines, less an inset at each end, in graph units. */
export function traceExposed(frame: Frame, link: number, startInset = 0, endInset = 0): void {
  const { ctx, scene, viewport } = frame;
  const path = new LinkPath(scene).at(link);
  const [start, end] = path.exposedRange();
  const tolerance = 0.05 / viewport.k;
  const hidden = lengthOf(polylineOf(path, tolerance, start));
  const line = withoutStart(polylineOf(path, tolerance, Math.min(end, lineEnd(frame, path))), hidden + startInset);
  const points = reversed(withoutStart(reversed(line), endInset));
  for (let i = 0; i < points.length; i += 2) ctx[i ? 'lineTo' : 'moveTo'](points[i], points[i + 1]);
}
