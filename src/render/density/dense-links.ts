import { polylineOf } from '../layers/polyline.js';
import { LinkPath } from '../../route/link-path.js';
import { BORDER, packRgb } from '../raster/raster.js';
import type { Frame } from '../../style/scene.js';
import { OPAQUE, type DensityRaster } from './density-raster.js';
import { inkCurve, measureDepth, overlaid } from './ink.js';
import { sampleIndex, type DensityPlan } from './plan.js';

const LINKS_PER_STEP = 4096;
/** How far, in pixels, the straight pieces may stray from their curve. */
const TOLERANCE = 0.3;

/** Draws the links that the plan includes on a cleared raster. Yields the share that is done. */
export function* drawDenseLinks(raster: DensityRaster, frame: Frame, plan: DensityPlan): Generator<number> {
  const { scene } = frame;
  const { color } = scene.links;
  const samples = Math.ceil(color.index.length / plan.stride);
  const addLinks = linkAdder(raster, frame, plan);
  raster.begin(plan.color < 0, plan.spread, plan.stretches);
  for (let next = 0; next < samples;) {
    const first = next;
    while (next < samples && !raster.isFull) {
      next = addLinks(next, Math.min(samples, next + LINKS_PER_STEP));
      yield first / samples;
    }
    for (const done of raster.flush()) yield (first + done * (next - first)) / samples;
  }

  const linesPerUnit = plan.stride / (OPAQUE * plan.alpha);
  const ink = scene.conventions.linksAddUp
    ? inkCurve(measureDepth(raster.density, raster.width, linesPerUnit), plan, scene.theme.dark)
    : (lines: number) => overlaid(lines, plan.alpha);
  raster.applyInk((density) => ink(density * linesPerUnit), packRgb(color.rgba[Math.max(plan.color, 0)]));
  yield 1;
}

/** Returns a function that adds the samples from `from` up to `to`, or until the raster is full, and gives the next. */
function linkAdder(raster: DensityRaster, frame: Frame, plan: DensityPlan): (from: number, to: number) => number {
  const { scene, viewport, pixelRatio } = frame;
  const { x, y, source, target } = scene.graph;
  const { color, width, curvature } = scene.links;
  const { stride, included } = plan;
  const scale = viewport.k * pixelRatio;
  const left = viewport.tx * pixelRatio + BORDER;
  const top = viewport.ty * pixelRatio + BORDER;
  const rgbs = Int32Array.from(color.rgba, packRgb);
  const alphas = Float64Array.from(color.rgba, (rgba) => rgba[3]);
  // Links reach their nodes in no order, and a node's x and y side by side cost one miss of the cache, not two.
  const places = new Float64Array(2 * x.length);
  for (let node = 0; node < x.length; node++) {
    places[2 * node] = x[node] * scale + left;
    places[2 * node + 1] = y[node] * scale + top;
  }
  const path = new LinkPath(scene);
  const box = viewport.visibleBox(2);
  let course = new Float64Array(0);

  const addCurve = (i: number): void => {
    if (!path.at(i).mayTouch(box)) return;
    const points = polylineOf(path, TOLERANCE / scale);
    if (course.length < points.length) course = new Float64Array(2 * points.length);
    for (let at = 0; at < points.length; at++) course[at] = points[at] * scale + (at % 2 ? top : left);
    for (let at = 2; at < points.length; at += 2) raster.addLine(course, at - 2, at);
  };

  return (from, to) => {
    let sample = from;
    for (let last = -1; sample < to && !raster.isFull; sample++) {
      const i = stride > 1 ? sampleIndex(sample, stride) : sample;
      if (i >= source.length || !included[i]) continue;
      const place = color.index[i];
      if (last < 0 || place !== color.index[last] || width[i] !== width[last]) {
        raster.setStroke(width[i] * pixelRatio, rgbs[place], alphas[place]);
      }
      last = i;
      if (curvature?.[i]) addCurve(i);
      else raster.addLine(places, 2 * source[i], 2 * target[i]);
    }
    return sample;
  };
}
