import { clamp } from '../graph/math.js';
import type { Box, LiveNode } from '../graph/types.js';
import { Camera } from '../interaction/camera.js';
import { ZoomGestures } from '../interaction/zoom-gestures.js';
import { nodeBounds, sceneBounds } from '../render/bounds.js';
import type { Viewport } from '../render/viewport.js';
import { MAX_FIT_ZOOM, type View } from '../render/viewport.js';
import type { Insets, ViewApi } from './contract.js';
import { createPart, prefersReducedMotion } from './dom.js';
import type { Emit } from './events.js';
import type { Extensions } from './extensions.js';
import type { FrameLoop } from './frame-loop.js';
import type { LayoutController } from './layout.js';
import type { Translate } from './messages.js';
import type { Changes, OptionStore } from './options/store.js';
import type { Problems } from './problems.js';
import type { Stage } from './stage.js';
import type { StyleController } from './style.js';
import { Watch } from './watch.js';

/** In doublings of the zoom: about one notch of a mouse wheel. */
const MAX_PINCH_STEP = 0.25;

interface Parts {
  options: OptionStore;
  viewport: Viewport;
  stage: Stage;
  frames: FrameLoop;
  style: StyleController;
  layout: LayoutController;
  problems: Problems;
  extensions: Extensions;
  emit: Emit;
  text: Translate;
  /** Applies the options that are pending. */
  flush(): void;
  /** Whether a drag has taken the present press. */
  isPressClaimed(): boolean;
}

/** The camera, its gestures and its events. It fits the view to the graph until someone moves it. */
export class ViewController implements ViewApi {
  readonly camera: Camera;
  frozen = false;
  readonly #gestures: ZoomGestures;
  #hint?: HTMLElement;
  readonly #fitted = new Watch();
  #fitEndIsDue = false;

  constructor(private readonly parts: Parts) {
    const { viewport, stage, frames } = parts;
    const stopped = (byUser: boolean): void => void parts.emit('zoom-end', { ...viewport.view, byUser });
    const moved = (byUser: boolean): void => {
      this.changed();
      frames.repaint();
      parts.emit('zoom', { ...viewport.view, byUser });
    };
    this.camera = new Camera(viewport, { moved, stopped });
    this.#gestures = new ZoomGestures(stage.surface, viewport, this.camera, {
      accepts: (event) => this.#accepts(event),
      allowsZoom: (event) => this.allows('enableZoomInteraction', event),
      allowsPan: (event) => this.allows('enablePanInteraction', event),
      wheelPans: ({ ctrlKey, metaKey }) => parts.options.values.gestures === 'trackpad' && !ctrlKey && !metaKey,
      // `compat` zooms as `force-graph` does.
      maxPinchStep: () => (parts.layout.plainD3 ? Infinity : MAX_PINCH_STEP),
      ended: () => stopped(true),
    });

    this.#configure();
  }

  /** `thaw`: the graph has changed so much that a frozen view should follow it again. */
  update(changes: Changes, thaw?: boolean): void {
    if (changes.size) this.#configure();
    if (thaw) this.frozen = false;
  }

  step(time: number): void {
    const { stage, frames } = this.parts;
    this.camera.step(stage.visible ? time : Infinity);
    if (this.camera.gliding) frames.request();
  }

  /** Call when the zoom, the centre or the size has changed. */
  changed(): void {
    this.#gestures.sync();
    this.parts.extensions.call('view');
  }

  get bounds(): Box | null {
    const box = sceneBounds(this.parts.style.scene);
    if (box) this.extend(box);
    return box;
  }

  extend(box: Box): void {
    for (const extend of this.parts.extensions.get('extent')) extend(box);
  }

  get fittedView(): View | null {
    const { viewport } = this.parts;
    const { bounds } = this;
    if (!bounds || !viewport.width || !viewport.height) return null;
    const { width, height, fitPadding } = viewport;
    const { top, right, bottom, left } = this.insets;
    const roomX = Math.max(1, width - left - right - 2 * fitPadding);
    const roomY = Math.max(1, height - top - bottom - 2 * fitPadding);
    const k = Math.min(
      this.parts.extensions.service('maxFitZoom')?.() ?? MAX_FIT_ZOOM,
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
    this.camera.moveTo(view, prefersReducedMotion() ? 0 : ms, byUser);
    this.parts.frames.request();
  }

  zoomToFit(ms: number, padding: number, filter?: (node: LiveNode) => unknown): void {
    const { style, stage, viewport } = this.parts;
    stage.measure();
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
    this.parts.frames.repaint();
  }

  fitIfFollowing(): void {
    const { style, viewport, layout } = this.parts;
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
      this.parts.emit('zoom-end', { ...viewport.view, byUser: false });
    }
  }

  allows(name: 'enableZoomInteraction' | 'enablePanInteraction', event: Event): boolean {
    const rule = this.parts.options.values[name];
    return typeof rule === 'function' ? !!this.parts.problems.guard(name, () => rule(event as MouseEvent)) : rule;
  }

  /** Lowers the default `minZoom` so that the zoom can be `k`. */
  allowZoom(k: number): void {
    if (!this.parts.options.isSet('minZoom')) this.camera.minZoom = Math.min(this.camera.minZoom, k / 2);
  }

  get insets(): Insets {
    const all = this.parts.extensions.get('insets').map((insets) => insets());
    const widest = (side: keyof Insets): number => Math.max(0, ...all.map((insets) => insets[side] ?? 0));
    return { top: widest('top'), right: widest('right'), bottom: widest('bottom'), left: widest('left') };
  }

  #configure(): void {
    const { stage, viewport } = this.parts;
    const options = this.parts.options.values;
    const { camera } = this;
    const limits = [camera.minZoom, camera.maxZoom];
    camera.minZoom = this.parts.options.isSet('minZoom') ? options.minZoom : Math.min(options.minZoom, viewport.k / 2);
    camera.maxZoom = options.maxZoom;
    if (limits[0] !== camera.minZoom || limits[1] !== camera.maxZoom) this.#fitted.reset();
    camera.show({}, false);
    const takesTouch =
      options.gestures !== 'cooperative' && (options.enablePanInteraction || options.enableZoomInteraction);
    stage.surface.style.touchAction = takesTouch ? 'none' : 'pan-x pan-y';
  }

  #accepts(event: Event): boolean {
    const { frames, stage, flush, isPressClaimed } = this.parts;
    const options = this.parts.options.values;
    flush();
    const { type, button, ctrlKey, metaKey } = event as MouseEvent;
    if (frames.paused || isPressClaimed() || button || (type === 'mousedown' && ctrlKey)) return false;
    // Other content of the surface, such as a node's HTML, keeps its own presses.
    if (type !== 'wheel' && event.target !== stage.canvas) return false;
    if (options.gestures !== 'cooperative') return true;
    if (type === 'touchstart') return (event as TouchEvent).touches.length > 1;
    if (type !== 'wheel' || ctrlKey || metaKey) return true;
    if (options.enableZoomInteraction) this.#showHint();
    return false;
  }

  #showHint(): void {
    const hint = (this.#hint ??= createPart('div', 'hint panel', this.parts.stage.root));
    hint.ariaHidden = 'true';
    const key = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
    hint.textContent = this.parts.text('zoomHint', '{key} + scroll to zoom', { key });
    hint.animate({ opacity: [1, 1, 1, 0] }, 1400);
  }
}
