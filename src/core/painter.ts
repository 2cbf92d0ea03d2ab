import type { LiveLink } from '../graph/types.js';
import { OnDemand } from '../on-demand.js';
import type { ParticleLayer } from '../render/layers/particles.js';
import { Renderer, useGraphCoordinates } from '../render/renderer.js';
import type { Frame, Layer } from '../style/scene.js';
import type { Context } from './context.js';
import type { PainterApi } from './contract.js';

/** Few graphs have particles. */
const PARTICLES = new OnDemand('particles', () => import('../render/layers/particles.js'));
/** Bounds the queue of particles whose code has not arrived. */
const MAX_EARLY_PARTICLES = 1000;

/** The last step: draws the layers on any context, be that a canvas or a recorder of SVG. */
export class Painter implements PainterApi {
  readonly renderer: Renderer;
  readonly #ownLayers: Layer[] = [];
  #particles?: ParticleLayer;
  readonly #emittedEarly: LiveLink[] = [];

  constructor(private readonly context: Context) {
    this.renderer = new Renderer(context.downloads, () => {
      this.update();
      return [...this.#ownLayers, ...context.extensions.get('layer')];
    });
  }

  get layers(): readonly Layer[] {
    return this.renderer.layers;
  }

  get stillOpacity(): number {
    return this.renderer.stillOpacity;
  }

  set stillOpacity(opacity: number) {
    this.renderer.stillOpacity = opacity;
  }

  createRenderer(): Renderer {
    return new Renderer(this.context.downloads);
  }

  /** Adds a layer of the shell's own. */
  addLayer(layer: Layer): void {
    this.#ownLayers.push(layer);
  }

  /** Asks for the particles' code if they are wanted, and adds their layer once it is there. */
  update(): void {
    const { options, downloads } = this.context;
    if (this.#particles || !(options.values.linkDirectionalParticles || this.#emittedEarly.length)) return;
    const module = downloads.need(PARTICLES);
    if (!module) return;
    this.addLayer((this.#particles = new module.ParticleLayer()));
    for (const link of this.#emittedEarly.splice(0)) this.#particles.emit(link);
  }

  emitParticle(link: LiveLink): void {
    if (this.#particles) this.#particles.emit(link);
    else if (this.#emittedEarly.length < MAX_EARLY_PARTICLES) this.#emittedEarly.push(link);
    this.update();
    this.context.frames.repaint();
  }

  draw(frame: Frame): boolean {
    useGraphCoordinates(frame);
    this.emitFrameEvent('render-frame-pre', frame);
    const wantsFrame = this.#drawAll(frame);
    this.emitFrameEvent('render-frame-post', frame);
    return wantsFrame;
  }

  drawLayers(frame: Frame): boolean {
    useGraphCoordinates(frame);
    return this.#drawAll(frame);
  }

  #drawAll(frame: Frame): boolean {
    return this.renderer.draw(frame, this.context.extensions.service('regions')?.sceneAt(frame.viewport.k));
  }

  emitFrameEvent(type: 'render-frame-pre' | 'render-frame-post', { ctx, viewport, scene }: Frame): void {
    scene.conventions.enterPainter(ctx);
    this.context.emit(type, { ctx, scale: viewport.k });
    scene.conventions.leavePainter(ctx);
  }
}
