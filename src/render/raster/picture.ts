// Paints the core layers into bitmaps, in steps that can be spread over frames.

import { resized } from '../../graph/resized.js';
import type { CoreLayer } from '../layers/core-layer.js';
import type { Frame } from '../scene.js';
import { Viewport } from '../viewport.js';
import { Pen } from './pen.js';
import { BORDER, Raster } from './raster.js';

const ITEMS_PER_STEP = 256;
const CANVAS_ITEMS_PER_STEP = 400;
/** On a larger canvas without a GPU, scaling with smoothing takes longer than a frame. */
const MAX_SMOOTHED_PIXELS = 1.5e6;

/** Layers with no other between them, which can therefore share a bitmap. */
export type Run = CoreLayer[];

/** The memory that one picture hands to the next. */
export class RasterBuffers {
  raster?: Raster;
  x = new Float64Array(0);
  y = new Float64Array(0);
  readonly sheets: CanvasRenderingContext2D[] = [];
}

const createSheet = (): CanvasRenderingContext2D => document.createElement('canvas').getContext('2d')!;

/** The runs as they were at one moment, each on a sheet of its own. */
export class Picture {
  /** From 0 to 1. */
  progress = 0;
  readonly #viewport: Viewport;
  #steps?: Generator<void>;

  /** It paints over the `sheets` that it is given, and takes the others from the `materials`. */
  constructor(
    frame: Frame,
    readonly runs: Run[],
    readonly pixelRatio: number,
    materials: RasterBuffers,
    readonly sheets: CanvasRenderingContext2D[] = [],
  ) {
    const { scene } = frame;
    const { graph } = scene;
    // The view and the positions go on changing while the steps are taken.
    const viewport = (this.#viewport = Object.assign(new Viewport(), frame.viewport));
    for (const axis of ['x', 'y'] as const)
      (materials[axis] = resized(materials[axis], graph.nodeCount)).set(graph[axis]);
    const frozen = { ...scene, graph: graph.withPositions(materials.x, materials.y) };
    this.#steps = this.#paint({ ...frame, scene: frozen, viewport, pixelRatio }, materials);
  }

  /** Works until the clock reaches `deadline`. Returns whether the picture is complete. */
  paintUntil(deadline: number): boolean {
    while (this.#steps && performance.now() < deadline) if (this.#steps.next().done) this.#steps = undefined;
    return !this.#steps;
  }

  /** Draws a run's sheet where it belongs in the frame's view. */
  show({ ctx, viewport, pixelRatio }: Frame, run: number): void {
    const from = this.#viewport;
    const zoom = viewport.k / from.k;
    const scale = (zoom * pixelRatio) / this.pixelRatio;
    // Whole pixels keep a panned picture sharp, and quick to copy.
    const offset = (now: number, then: number): number => Math.round((now - then * zoom) * pixelRatio);
    ctx.setTransform(scale, 0, 0, scale, offset(viewport.tx, from.tx), offset(viewport.ty, from.ty));
    ctx.imageSmoothingEnabled = scale !== 1 && ctx.canvas.width * ctx.canvas.height <= MAX_SMOOTHED_PIXELS;
    ctx.drawImage(this.sheets[run].canvas, 0, 0);
  }

  *#paint(frame: Frame, materials: RasterBuffers): Generator<void> {
    const { viewport, pixelRatio } = frame;
    const [width, height] = [viewport.width, viewport.height].map((size) => Math.ceil(size * pixelRatio));
    const [outerWidth, outerHeight] = [width + 2 * BORDER, height + 2 * BORDER];
    const fits = materials.raster?.width === outerWidth && materials.raster.height === outerHeight;
    const raster = (materials.raster = fits ? materials.raster! : new Raster(outerWidth, outerHeight));
    const image = new ImageData(new Uint8ClampedArray(raster.pixels.buffer), outerWidth);
    const pen = new Pen(raster, frame);
    const runs = this.runs.map((run) => run.map((layer) => ({ layer, ...layer.rasterize(pen, frame) })));
    const total = runs.flat().reduce((sum, { count }) => sum + count, 0);

    for (const [run, passes] of runs.entries()) {
      raster.clear();
      for (const { count, draw } of passes) {
        for (let from = 0; from < count; from += ITEMS_PER_STEP) {
          const to = Math.min(count, from + ITEMS_PER_STEP);
          draw(from, to);
          this.progress += (to - from) / (total + 1);
          yield;
        }
      }
      const ctx = (this.sheets[run] ??= materials.sheets.pop() ?? createSheet());
      if (ctx.canvas.width !== width || ctx.canvas.height !== height) Object.assign(ctx.canvas, { width, height });
      ctx.putImageData(image, -BORDER, -BORDER);

      for (const { layer, leftOver = [] } of passes) {
        ctx.setTransform(pen.scale, 0, 0, pen.scale, viewport.tx * pixelRatio, viewport.ty * pixelRatio);
        for (let from = 0; from < leftOver.length; from += CANVAS_ITEMS_PER_STEP) {
          yield;
          layer.draw({ ...frame, ctx }, leftOver.slice(from, from + CANVAS_ITEMS_PER_STEP));
          flush(ctx);
        }
      }
    }
  }
}

let probe: CanvasRenderingContext2D | undefined;

/** A canvas only records its calls until its picture is needed, which would bring all steps' work into one frame. */
function flush({ canvas }: CanvasRenderingContext2D): void {
  (probe ??= createSheet()).drawImage(canvas, 0, 0, 1, 1, 0, 0, 1, 1);
  probe.reset();
}
