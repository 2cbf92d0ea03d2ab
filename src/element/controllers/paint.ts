import type { LiveLink } from '../../graph/types.js';
import { ParticleLayer } from '../../render/layers/particles.js';
import { Renderer, useGraphCoordinates } from '../../render/renderer.js';
import type { Frame } from '../../render/scene.js';
import type { Context } from '../context.js';

/** Paints frames on the canvas, between the two frame events. */
export class PaintController {
  readonly renderer = new Renderer();
  readonly #particles = new ParticleLayer();

  constructor(private readonly context: Context) {
    this.renderer.addLayer(this.#particles);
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
    useGraphCoordinates(frame);
    this.#emitFrameEvent('render-frame-pre', frame);
    const wantsFrame = this.renderer.draw(frame);
    this.#emitFrameEvent('render-frame-post', frame);
    signals.send('painted', frame);
    return wantsFrame;
  }

  #emitFrameEvent(type: 'render-frame-pre' | 'render-frame-post', { ctx, viewport }: Frame): void {
    ctx.save();
    this.context.emit(type, { ctx, scale: viewport.k });
    ctx.restore();
  }
}
