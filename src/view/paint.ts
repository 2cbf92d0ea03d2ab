import type { Pipeline } from '../core/pipeline.js';
import type { SlicedFrames } from '../render/painters/sliced-frames.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from '../style/scene.js';
import type { Stage } from './stage.js';

/** A picture that takes longer than this reports its progress. */
const LONG_WORK_MS = 400;
/** A graph with more links is large on any screen. */
const PRELOAD_LINKS = 3000;

/** Paints frames on the canvas, and spreads the work of a large one over several. */
export class CanvasPainter {
  readonly renderer: Renderer;
  #workingSince?: number;
  #reportsProgress = false;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
  ) {
    this.renderer = pipeline.painter.renderer;
  }

  /** Whether a bitmap of the graph is being rendered. */
  get busy(): boolean {
    return this.renderer.pictures.progress !== undefined;
  }

  /** Present where there are many calls of a painter. */
  get slices(): SlicedFrames | undefined {
    return this.renderer.pictures.fastPath?.slices;
  }

  /** Continues the bitmap that is being rendered. */
  step(): void {
    const { stage } = this;
    const { frames, viewport, view, data, layout, options } = this.pipeline;
    if (!stage.visible) return;
    const { pictures } = this.renderer;
    const { graph } = data;
    // The download overlaps the layout's start.
    if (graph.links.length > PRELOAD_LINKS)
      pictures.load(!!(options.values.nodeCanvasObject ?? options.values.linkCanvasObject));
    const isDue = this.slices?.decide(graph, viewport, stage.pixelRatio, view.camera.following, layout.running);
    if (isDue || pictures.advance()) {
      this.#workingSince = undefined;
      frames.repaint();
    }
    this.#followPicture();
  }

  /** Frees the cached bitmaps. */
  release(): void {
    this.renderer.pictures.clear();
  }

  paint(time: number): { frame: Frame; wantsFrame: boolean } {
    const { stage } = this;
    const { style, viewport, layout, painter } = this.pipeline;
    const ctx = stage.canvas.getContext('2d')!;
    const { pixelRatio } = stage;
    const readFrame = (): Frame => ({ ctx, scene: style.scene, viewport, pixelRatio, time, exporting: false });
    if (this.slices?.active) return { frame: this.slices.paint(viewport, readFrame, painter), wantsFrame: false };
    const start = performance.now();
    const frame = readFrame();
    frame.scene.conventions.clear(ctx);
    this.renderer.inMotion = layout.running;
    const wantsFrame = painter.draw(frame);
    this.slices?.record(frame, start);
    this.#followPicture();
    return { frame, wantsFrame };
  }

  /** Requests frames while a bitmap is being rendered, and reports the progress of a slow one. */
  #followPicture(): void {
    const { frames, layout } = this.pipeline;
    const { progress } = this.renderer.pictures;
    const now = performance.now();
    this.#workingSince = progress === undefined ? undefined : (this.#workingSince ?? now);
    if (progress !== undefined) frames.request();
    // A running layout has the bar to itself.
    const isLong = now - (this.#workingSince ?? now) > LONG_WORK_MS && !layout.running && !!progress;
    if (isLong || this.#reportsProgress) this.pipeline.progress('draw', isLong ? progress! : 1);
    this.#reportsProgress = isLong;
  }
}
