import type { ReactiveController } from 'lit';
import type { Box, LiveLink } from '../../graph/types.js';
import type { Emphases } from '../../render/highlight/emphasis.js';
import { ParticleLayer } from '../../render/layers/particles.js';
import { Renderer, useGraphCoordinates } from '../../render/renderer.js';
import type { Frame } from '../../render/scene.js';
import type { Context } from '../context.js';

/** A picture that takes longer than this reports its progress. */
const LONG_WORK_MS = 400;

/** Paints frames on the canvas, between the two frame events. */
export class PaintController implements ReactiveController {
  readonly renderer = new Renderer();
  /** What stands out in a frame. Set by highlighting, once that has loaded. */
  emphasesIn?: (frame: Frame) => Emphases;
  /** Boxes that labels keep clear of, in the frame's CSS pixels. Set by the groups. */
  labelObstacles?: (frame: Frame) => readonly Box[];
  readonly #particles = new ParticleLayer();
  #workingSince?: number;
  #reportsProgress = false;

  constructor(private readonly context: Context) {
    const { host, signals, settling, stage, frames } = context;
    const { pictures } = this.renderer;
    this.renderer.addLayer(this.#particles);
    host.addController(this);
    settling.waitWhile(() => pictures.progress !== undefined && stage.visible, 'motion');
    // The kept bitmaps are lost together with the canvas's.
    stage.canvas.addEventListener('contextrestored', () => pictures.clear());
    signals.on('frame', () => {
      if (!stage.visible) return;
      if (pictures.advance()) {
        this.#workingSince = undefined;
        frames.repaint();
      } else this.#followPicture();
    });
  }

  hostDisconnected(): void {
    this.renderer.pictures.clear();
  }

  emitParticle(link: LiveLink): void {
    this.#particles.emit(link);
    this.context.frames.repaint();
  }

  /** Returns whether a layer wants another frame. */
  paint(time: number): boolean {
    const { context } = this;
    const { stage, style, viewport, layout, features, signals } = context;
    if (layout.warmingUp || features.loading) return false;
    const ctx = stage.canvas.getContext('2d')!;
    const frame: Frame = { ctx, scene: style.scene, viewport, pixelRatio: stage.pixelRatio, time, exporting: false };
    // Also drops the states that a painter saved before it threw.
    ctx.reset();
    this.renderer.inMotion = layout.engine.running;
    const wantsFrame = this.draw(frame);
    this.#followPicture();
    signals.send('painted', frame);
    return wantsFrame;
  }

  /** Draws a frame on its own context, which may be an export's. */
  draw(frame: Frame): boolean {
    useGraphCoordinates(frame);
    this.#emitFrameEvent('render-frame-pre', frame);
    const wantsFrame = this.renderer.draw(frame);
    this.#emitFrameEvent('render-frame-post', frame);
    return wantsFrame;
  }

  /** Keeps frames coming while a picture is under way, and tells of one that takes long. */
  #followPicture(): void {
    const { frames, status, layout } = this.context;
    const { progress } = this.renderer.pictures;
    const now = performance.now();
    this.#workingSince = progress === undefined ? undefined : (this.#workingSince ?? now);
    if (progress !== undefined) frames.request();
    // A running layout has the bar to itself.
    const isLong = now - (this.#workingSince ?? now) > LONG_WORK_MS && !layout.engine.running;
    if (isLong || this.#reportsProgress) status.progress('draw', isLong ? progress! : 1);
    this.#reportsProgress = isLong;
  }

  #emitFrameEvent(type: 'render-frame-pre' | 'render-frame-post', { ctx, viewport }: Frame): void {
    ctx.save();
    this.context.emit(type, { ctx, scale: viewport.k });
    ctx.restore();
  }
}
