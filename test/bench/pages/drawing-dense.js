// Planted networks on the element: the raster beside a plain loop, and the way from a zoom to the sharp picture.

import { planted } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { findRuns, Picture, RasterBuffers } from '../../../src/render/raster/picture.ts';
import { median } from '../statistics.js';
import { paintWhole, picturesOf, pipelineOf, stageOf } from './internals.js';
import { longestTask } from './long-tasks.js';

const ONE = 0x10000;
let element;

/** Resolves once it has settled, with the time that took and the longest task on the way. */
export async function open(size, options = {}) {
  const data = planted(size);
  await new Promise((resolve) => setTimeout(resolve));
  element = document.body.appendChild(document.createElement('force-graph'));
  const start = performance.now();
  const longest = await longestTask(() => Object.assign(element, options, { data }).whenSettled());
  return { settled: performance.now() - start, longest };
}

export const setOptions = (options) => Object.assign(element, options).whenSettled();

/** In fixed point, which is the fastest form of it. */
function addLine(counts, width, x, y, stepX, stepY, steps) {
  for (let step = 0; step < steps; step++, x = (x + stepX) | 0, y = (y + stepY) | 0) {
    counts[(Math.imul(y >> 16, width) + (x >> 16)) | 0]++;
  }
}

/** Steps along each line, and adds 1 to each of its pixels. */
function plainLoop({ scene: { graph }, viewport: { k, tx, ty }, pixelRatio }, counts, width) {
  const { x, y, source, target } = graph;
  for (let i = 0; i < source.length; i++) {
    const x0 = (x[source[i]] * k + tx) * pixelRatio;
    const y0 = (y[source[i]] * k + ty) * pixelRatio;
    const dx = (x[target[i]] * k + tx) * pixelRatio - x0;
    const dy = (y[target[i]] * k + ty) * pixelRatio - y0;
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)));
    addLine(counts, width, (x0 * ONE) | 0, (y0 * ONE) | 0, ((dx * ONE) / steps) | 0, ((dy * ONE) / steps) | 0, steps);
  }
}

/** The medians of `runs` turns each, on the fitted view. The picture's time covers links, nodes and the copy to a canvas. */
export function timeRaster(runs) {
  const { painter, style, viewport } = pipelineOf(element);
  const { pixelRatio, canvas } = stageOf(element);
  const frame = { scene: style.scene, viewport, pixelRatio, time: 0, exporting: false };
  const layers = painter.layers.filter((layer) => !layer.idle?.(frame.scene));
  const [buffers, sheets] = [new RasterBuffers(), []];
  const counts = new Uint16Array(canvas.width * canvas.height);
  const time = (work) => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
  const picture = () => new Picture(frame, findRuns(layers, frame.scene), { pixelRatio }, buffers, sheets);
  const turns = Array.from({ length: runs }, () => [
    time(() => paintWhole(picture())),
    time(() => plainLoop(frame, counts, canvas.width)),
  ]);
  return { raster: median(turns.map((turn) => turn[0])), plain: median(turns.map((turn) => turn[1])) };
}

/** Zooms at once, and gives the times until the first new picture and until the exact one. */
export async function timeZoom(factor) {
  const pictures = picturesOf(element);
  const before = pictures.picture;
  const start = performance.now();
  let draft, sharp;
  const note = () => {
    sharp = performance.now() - start;
    if (pictures.picture !== before) draft ??= sharp;
  };
  element.addEventListener('render-frame-post', note);
  const longest = await longestTask(() => element.zoom(element.zoom() * factor).whenSettled());
  element.removeEventListener('render-frame-post', note);
  return { draft, sharp, longest };
}
