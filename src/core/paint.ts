import { messageOf } from '../errors.js';
import type { LiveLink } from '../graph/types.js';
import type { ParticleLayer } from '../render/layers/particles.js';
import { clearCanvas } from '../render/painters.js';
import type { GesturePreview } from '../render/painters/gesture-preview.js';
import { Renderer, useGraphCoordinates } from '../render/renderer.js';
import type { Frame, Layer } from '../render/scene.js';
import type { Viewport } from '../render/viewport.js';
import type { PainterApi } from './contract.js';
import type { DataController } from './data.js';
import type { Emit } from './events.js';
import type { Extensions } from './extensions.js';
import type { FrameLoop } from './frame-loop.js';
import type { OnDemand } from './on-demand.js';
import type { LayoutController } from './layout.js';
import type { Problems } from './problems.js';
import type { Stage } from './stage.js';
import type { Status } from './status.js';
import type { StyleController } from './style.js';
import type { ViewController } from './view.js';

/** A picture that takes longer than this reports its progress. */
const LONG_WORK_MS = 400;
/** A graph with more links is large on any screen. */
const PRELOAD_LINKS = 3000;

/** Bounds the queue of particles whose code has not arrived. */
const MAX_EARLY_PARTICLES = 1000;

interface Parts {
  viewport: Viewport;
  stage: Stage;
  frames: FrameLoop;
  data: DataController;
  style: StyleController;
  layout: LayoutController;
  view: ViewController;
  status: Status;
  problems: Problems;
  onDemand: OnDemand;
  extensions: Extensions;
  emit: Emit;
}

/** Paints frames on the canvas, between the two frame events. */
export class Painter implements PainterApi {
  readonly renderer = new Renderer(() => [...this.#coreLayers, ...this.parts.extensions.get('layer')]);
  readonly #coreLayers: Layer[] = [];
  #particles?: ParticleLayer;
  #emittedEarly: LiveLink[] = [];
  #workingSince?: number;
  #reportsProgress = false;

  constructor(private readonly parts: Parts) {
    this.renderer.pictures.onFailure = (cause) => {
      const problem = 'The code for large graphs could not be loaded, so drawing is slower';
      parts.problems.warn('feature-failed', `${problem}: ${messageOf(cause)}`);
    };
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

  /** Whether a bitmap of the graph is being rendered. */
  get busy(): boolean {
    return this.renderer.pictures.progress !== undefined || this.showsMovedPicture;
  }

  /** Whether the canvas shows an earlier frame, moved with the view, because painters are too slow for a gesture. */
  get showsMovedPicture(): boolean {
    return !!this.#preview?.active;
  }

  /** Whether this frame only moves the last picture with the view, so that accessors need not be read for it. */
  get previewing(): boolean {
    return !!this.#preview?.needsNoScene;
  }

  get #preview(): GesturePreview | undefined {
    return this.renderer.pictures.fastPath?.preview;
  }

  addLayer(layer: Layer): void {
    this.#coreLayers.push(layer);
  }

  /** Continues the bitmap that is being rendered. */
  step(): void {
    const { stage, frames, viewport, view, data } = this.parts;
    if (!stage.visible) return;
    const { pictures } = this.renderer;
    const { graph } = data;
    // The download overlaps the layout's start.
    if (graph.links.length > PRELOAD_LINKS) pictures.load();
    const wasPreviewing = this.#preview?.active;
    this.#preview?.decide({ viewport, pixelRatio: stage.pixelRatio, graph, following: view.camera.following });
    if (wasPreviewing || pictures.advance()) {
      this.#workingSince = undefined;
      frames.repaint();
    } else this.#followPicture();
  }

  /** Frees the cached bitmaps. */
  release(): void {
    this.renderer.pictures.clear();
  }

  emitParticle(link: LiveLink): void {
    if (this.#particles) this.#particles.emit(link);
    else if (this.#emittedEarly.length < MAX_EARLY_PARTICLES) this.#emittedEarly.push(link);
    this.loadParticles();
    this.parts.frames.repaint();
  }

  /** Few graphs have particles, so their layer comes on demand. */
  loadParticles(): void {
    this.parts.onDemand.request(
      'particles',
      () => import('../render/layers/particles.js'),
      ({ ParticleLayer }) => {
        this.addLayer((this.#particles = new ParticleLayer()));
        for (const link of this.#emittedEarly.splice(0)) this.emitParticle(link);
        this.parts.frames.repaint();
      },
    );
  }

  paint(time: number): { frame: Frame; wantsFrame: boolean } {
    const { stage, style, viewport, layout, frames } = this.parts;
    const ctx = stage.canvas.getContext('2d')!;
    const { pixelRatio } = stage;
    const readFrame = (): Frame => ({ ctx, scene: style.scene, viewport, pixelRatio, time, exporting: false });
    if (this.#preview?.active) {
      frames.request();
      return { frame: this.#preview.paint(viewport, readFrame, this), wantsFrame: false };
    }
    const start = performance.now();
    const frame = readFrame();
    clearCanvas(frame);
    this.renderer.inMotion = layout.running;
    const wantsFrame = this.draw(frame);
    this.#preview?.record(frame, start);
    this.#followPicture();
    return { frame, wantsFrame };
  }

  draw(frame: Frame): boolean {
    useGraphCoordinates(frame);
    this.emitFrameEvent('render-frame-pre', frame);
    const wantsFrame = this.renderer.draw(frame);
    this.emitFrameEvent('render-frame-post', frame);
    return wantsFrame;
  }

  drawLayers(frame: Frame): boolean {
    useGraphCoordinates(frame);
    return this.renderer.draw(frame);
  }

  /** Requests frames while a bitmap is being rendered, and reports the progress of a slow one. */
  #followPicture(): void {
    const { frames, status, layout } = this.parts;
    const { progress } = this.renderer.pictures;
    const now = performance.now();
    this.#workingSince = progress === undefined ? undefined : (this.#workingSince ?? now);
    if (progress !== undefined) frames.request();
    // A running layout has the bar to itself.
    const isLong = now - (this.#workingSince ?? now) > LONG_WORK_MS && !layout.running && !!progress;
    if (isLong || this.#reportsProgress) status.progress('draw', isLong ? progress! : 1);
    this.#reportsProgress = isLong;
  }

  emitFrameEvent(type: 'render-frame-pre' | 'render-frame-post', { ctx, viewport, scene }: Frame): void {
    if (scene.refined) ctx.save();
    this.parts.emit(type, { ctx, scale: viewport.k });
    if (scene.refined) ctx.restore();
  }
}
