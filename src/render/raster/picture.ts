// Rasterizes the core layers into bitmaps, in steps that can be spread over frames.

import { runFor } from '../../steps.js';
import { resized } from '../../graph/resized.js';
import { DensityRaster } from '../density/density-raster.js';
import { isCoreLayer, type CoreLayer } from '../layers/core-layer.js';
import type { Frame, Layer, Scene } from '../../style/scene.js';
import type { Viewport } from '../../graph/viewport.js';
import { canRasterize, passOf } from './passes.js';
import { Pen } from './pen.js';
import { BORDER, Raster } from './raster.js';
import { copyViewport, createSheet, flushSheet, resizeSheet, showSheet, type Sheet } from './sheet.js';

const CANVAS_ITEMS_PER_STEP = 400;
/** From so many links on, a raster has the memory for drawing them by density. */
const MIN_DENSE_LINKS = 5000;

/** Layers with no other between them, which can therefore share a bitmap. */
export type Run = CoreLayer[];

export function findRuns(layers: readonly Layer[], scene: Scene): Run[] {
  const runs: Run[] = [[]];
  for (const layer of layers) {
    if (isCoreLayer(layer) && canRasterize(layer, scene)) runs.at(-1)!.push(layer);
    else runs.push([]);
  }
  return runs.filter((run) => run.length);
}

export interface Quality {
  pixelRatio: number;
  /** Whether a sample of dense links will do. */
  sampled: boolean;
}

/** The memory that one picture hands to the next. */
export class RasterBuffers {
  x = new Float64Array(0);
  y = new Float64Array(0);
  readonly sheets: Sheet[] = [];
  /** The last two that were used, since drafts and exact pictures alternate. */
  #rasters: Raster[] = [];

  raster(width: number, height: number, forDensity: boolean): Raster {
    const fits = (raster: Raster): boolean =>
      raster.width === width && raster.height === height && (!forDensity || raster instanceof DensityRaster);
    const raster = this.#rasters.find(fits) ?? new (forDensity ? DensityRaster : Raster)(width, height);
    this.#rasters = [raster, ...this.#rasters.filter((other) => other !== raster)].slice(0, 2);
    return raster;
  }
}

/** The runs as they were at one moment, each on a sheet of its own. */
export class Picture {
  /** From 0 to 1. */
  progress = 0;
  /** Whether it has only a sample of the links, or of their pixels. */
  isSample = false;
  readonly pixelRatio: number;
  readonly #viewport: Viewport;
  #steps?: Generator<void>;

  /** It paints over the `sheets` that it is given, and takes the others from the `buffers`. */
  constructor(
    frame: Frame,
    readonly runs: Run[],
    { pixelRatio, sampled }: Quality,
    buffers: RasterBuffers,
    readonly sheets: Sheet[] = [],
  ) {
    const { scene } = frame;
    const { graph } = scene;
    this.pixelRatio = pixelRatio;
    // The view and the positions go on changing while the steps are taken.
    const viewport = (this.#viewport = copyViewport(frame.viewport));
    for (const axis of ['x', 'y'] as const) (buffers[axis] = resized(buffers[axis], graph.nodeCount)).set(graph[axis]);
    const frozen = { ...scene, graph: graph.withPositions(buffers.x, buffers.y) };
    this.#steps = this.#paint({ ...frame, scene: frozen, viewport, pixelRatio }, buffers, sampled);
  }

  /** Works for about `ms`. Returns whether the picture is complete. */
  paintFor(ms: number): boolean {
    if (this.#steps && ms > 0 && runFor(this.#steps, ms).done) this.#steps = undefined;
    return !this.#steps;
  }

  /** Draws a run's sheet where it belongs in the frame's view. */
  show(frame: Frame, run: number): void {
    showSheet(frame, this.sheets[run], this.#viewport, this.pixelRatio);
  }

  *#paint(frame: Frame, buffers: RasterBuffers, sampled: boolean): Generator<void> {
    const { scene, viewport, pixelRatio } = frame;
    const [width, height] = [viewport.width, viewport.height].map((size) => Math.ceil(size * pixelRatio));
    const forDensity = scene.graph.links.length >= MIN_DENSE_LINKS;
    const raster = buffers.raster(width + 2 * BORDER, height + 2 * BORDER, forDensity);
    const { buffer, byteOffset, byteLength } = raster.pixels;
    const image = new ImageData(new Uint8ClampedArray(buffer, byteOffset, byteLength), raster.width);
    const pen = new Pen(raster, frame);
    const runs = this.runs.map((run) => run.map((layer) => ({ layer, ...passOf(layer, pen, frame, sampled) })));
    const total = runs.flat().reduce((sum, { layer }) => sum + scene[layer.items].visible.length, 1);
    this.isSample = runs.flat().some(({ isSample }) => isSample);

    for (const [run, passes] of runs.entries()) {
      raster.clear();
      for (const { layer, steps } of passes) {
        const before = this.progress;
        for (const done of steps) {
          this.progress = before + (done * scene[layer.items].visible.length) / total;
          yield;
        }
      }
      const ctx = (this.sheets[run] ??= buffers.sheets.pop() ?? createSheet());
      resizeSheet(ctx, width, height);
      ctx.putImageData(image, -BORDER, -BORDER);

      for (const { layer, leftOver = [] } of passes) {
        ctx.setTransform(pen.scale, 0, 0, pen.scale, viewport.tx * pixelRatio, viewport.ty * pixelRatio);
        for (let from = 0; from < leftOver.length; from += CANVAS_ITEMS_PER_STEP) {
          yield;
          layer.draw({ ...frame, ctx }, leftOver.slice(from, from + CANVAS_ITEMS_PER_STEP));
          flushSheet(ctx);
        }
      }
    }
  }
}
