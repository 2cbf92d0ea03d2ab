import { Watch } from '../cache.js';
import { clamp } from '../graph/math.js';
import type { Box, LiveNode } from '../graph/types.js';
import { MAX_FIT_ZOOM, type View, type Viewport } from '../graph/viewport.js';
import { Camera } from '../interaction/camera.js';
import { nodeBounds, sceneBounds } from '../render/bounds.js';
import type { Context } from './context.js';
import type { Insets, ViewApi } from './contract.js';
import type { LayoutController } from './layout.js';
import type { Changes } from './options/store.js';
import type { StyleController } from './style.js';

/** The camera and its events. It fits the view to the graph until someone moves it. */
export class Framing implements ViewApi {
  readonly camera: Camera;
  frozen = false;
  readonly #fitted = new Watch();
  #fitEndIsDue = false;

  constructor(
    private readonly context: Context,
    readonly viewport: Viewport,
    private readonly style: StyleController,
    private readonly layout: LayoutController,
  ) {
    const { emit, frames } = context;
    this.camera = new Camera(viewport, {
      moved: (byUser) => {
        this.changed();
        frames.repaint();
        emit('zoom', { ...viewport.view, byUser });
      },
      stopped: (byUser) => emit('zoom-end', { ...viewport.view, byUser }),
    });
    this.#setLimits();
  }

  update(changes: Changes): void {
    if (changes.size) this.#setLimits();
  }

  step(time: number): void {
    const { shell, frames } = this.context;
    this.camera.step(shell.visible ? time : Infinity);
    if (this.camera.gliding) frames.request();
  }

  /** Call when the zoom, the centre or the size has changed. */
  changed(): void {
    this.context.shell.viewChanged();
    this.context.extensions.call('view');
  }

  get bounds(): Box | null {
    const box = sceneBounds(this.style.scene);
    if (box) this.extend(box);
    return box;
  }

  extend(box: Box): void {
    for (const extend of this.context.extensions.get('extent')) extend(box);
  }

  get fittedView(): View | null {
    const { viewport, bounds } = this;
    if (!bounds || !viewport.width || !viewport.height) return null;
    const { width, height, fitPadding } = viewport;
    const { top, right, bottom, left } = this.insets;
    const roomX = Math.max(1, width - left - right - 2 * fitPadding);
    const roomY = Math.max(1, height - top - bottom - 2 * fitPadding);
    const k = Math.min(
      this.context.extensions.service('maxFitZoom')?.() ?? this.layout.room?.maxZoom ?? MAX_FIT_ZOOM,
      roomX / (bounds.x1 - bounds.x0),
      roomY / (bounds.y1 - bounds.y0),
    );
    // The graph leaves the centre only as far as the insets require.
    const center = (from: number, to: number, size: number, before: number, after: number): number =>
      clamp((from + to) / 2, to - (size / 2 - after - fitPadding) / k, from + (size / 2 - before - fitPadding) / k);
    return {
      k,
      x: center(bounds.x0, bounds.x1, width, left, right),
      y: center(bounds.y0, bounds.y1, height, top, bottom),
    };
  }

  moveTo(view: Partial<View>, ms = 0, byUser = false): void {
    // What the call leaves out stays as the user would have seen it.
    this.fitIfFollowing();
    this.camera.moveTo(view, this.context.shell.reducedMotion ? 0 : ms, byUser);
    this.context.frames.request();
  }

  zoomToFit(ms: number, padding: number, filter?: (node: LiveNode) => unknown): void {
    const { style, viewport } = this;
    const box = filter ? nodeBounds(style.scene, filter) : this.bounds;
    if (!box) return;
    if (!viewport.width || !viewport.height) return this.follow();
    const view = viewport.fit(box, padding);
    this.allowZoom(view.k);
    this.moveTo({ ...view, k: Math.min(view.k, this.camera.maxZoom) }, ms);
  }

  follow(): void {
    this.camera.follow();
    this.frozen = false;
    this.#fitted.reset();
    this.context.frames.repaint();
  }

  fitIfFollowing(): void {
    const { style, viewport, layout } = this;
    if (!this.camera.following || this.frozen || !viewport.width) return;
    const { scene } = style;
    if (
      this.#fitted.changed(scene, scene.graph.moves, viewport.width, viewport.height, ...Object.values(this.insets))
    ) {
      const view = this.fittedView;
      if (view) this.allowZoom(view.k);
      if (view && this.camera.show(view, false)) this.#fitEndIsDue = true;
    }
    if (this.#fitEndIsDue && !layout.running) {
      this.#fitEndIsDue = false;
      this.context.emit('zoom-end', { ...viewport.view, byUser: false });
    }
  }

  allows(name: 'enableZoomInteraction' | 'enablePanInteraction', event: Event): boolean {
    const rule = this.context.options.values[name];
    return typeof rule === 'function' ? !!this.context.problems.guard(name, () => rule(event as MouseEvent)) : rule;
  }

  /** Lowers the default `minZoom` so that the zoom can be `k`. */
  allowZoom(k: number): void {
    if (!this.context.options.isSet('minZoom')) this.camera.minZoom = Math.min(this.camera.minZoom, k / 2);
  }

  get insets(): Insets {
    const all = this.context.extensions.get('insets').map((insets) => insets());
    const widest = (side: keyof Insets): number => Math.max(0, ...all.map((insets) => insets[side] ?? 0));
    return { top: widest('top'), right: widest('right'), bottom: widest('bottom'), left: widest('left') };
  }

  #setLimits(): void {
    const { viewport } = this;
    const options = this.context.options.values;
    const { camera } = this;
    const limits = [camera.minZoom, camera.maxZoom];
    camera.minZoom = this.context.options.isSet('minZoom')
      ? options.minZoom
      : Math.min(options.minZoom, viewport.k / 2);
    camera.maxZoom = options.maxZoom;
    if (limits[0] !== camera.minZoom || limits[1] !== camera.maxZoom) this.#fitted.reset();
    camera.show({}, false);
  }
}
