import type { Box, LiveNode } from '../../graph/types.js';
import { Camera } from '../../interaction/camera.js';
import { ZoomGestures } from '../../interaction/zoom-gestures.js';
import { nodeBounds, sceneBounds } from '../../render/bounds.js';
import { MAX_FIT_ZOOM, type View } from '../../render/viewport.js';
import type { Context } from '../context.js';
import { createPart, prefersReducedMotion } from '../dom.js';
import { Watch } from '../watch.js';

/** The camera, its gestures and its events. It fits the view to the graph until someone moves it. */
export class ViewController {
  readonly camera: Camera;
  /** Each may widen the box that is fitted and exported, for what a feature draws beyond the nodes. */
  readonly extents: ((box: Box) => void)[] = [];
  /** Keeps the view from following the graph, as when that would pull a node from under the pointer. */
  frozen = false;
  /** How many CSS pixels at the right lie under a panel. The fitted view keeps clear of them. */
  coveredRight = 0;
  #hint?: HTMLElement;
  readonly #fitted = new Watch();
  #fitEndIsDue = false;

  constructor(private readonly context: Context) {
    const { viewport, stage, signals, frames, settling } = context;
    const stopped = (byUser: boolean): void => void context.emit('zoom-end', { ...viewport.view, byUser });
    const moved = (byUser: boolean): void => {
      signals.send('view');
      frames.repaint();
      context.emit('zoom', { ...viewport.view, byUser });
    };
    this.camera = new Camera(viewport, { moved, stopped });
    const gestures = new ZoomGestures(stage.surface, viewport, this.camera, {
      accepts: (event) => this.#accepts(event),
      allowsZoom: (event) => this.allows('enableZoomInteraction', event),
      allowsPan: (event) => this.allows('enablePanInteraction', event),
      ended: () => stopped(true),
    });

    this.#configure();
    settling.waitWhile(() => this.camera.gliding, 'motion');
    signals.on('view', () => gestures.sync());
    signals.on('options', () => this.#configure());
    signals.on('graph', ({ restructured }) => restructured && !context.drag.active && (this.frozen = false));
    signals.on('before-paint', () => context.layout.warmingUp || this.fitIfFollowing());
    signals.on('frame', (time) => {
      this.camera.step(stage.visible ? time : Infinity);
      if (this.camera.gliding) frames.request();
    });
  }

  /** The box around all that is drawn. Null for an empty graph. */
  get bounds(): Box | null {
    const box = sceneBounds(this.context.style.scene);
    if (box) for (const extend of this.extents) extend(box);
    return box;
  }

  /** The view that following the graph would give. */
  get fittedView(): View | null {
    const { viewport } = this.context;
    const { bounds } = this;
    if (!bounds || !viewport.width || !viewport.height) return null;
    const padding = viewport.fitPadding;
    const view = viewport.fit(bounds, padding);
    const room = viewport.width - this.coveredRight - 2 * padding;
    const k = Math.min(view.k, MAX_FIT_ZOOM, room / (bounds.x1 - bounds.x0));
    // The graph leaves the centre only as far as it must.
    return { k, x: Math.max(view.x, bounds.x1 - (room + padding - viewport.width / 2) / k), y: view.y };
  }

  moveTo(view: Partial<View>, ms = 0, byUser = false): void {
    // What the call leaves out stays as the user would have seen it.
    this.fitIfFollowing();
    this.camera.moveTo(view, prefersReducedMotion() ? 0 : ms, byUser);
    this.context.frames.request();
  }

  zoomToFit(ms: number, padding: number, filter?: (node: LiveNode) => unknown): void {
    const { style, stage, viewport } = this.context;
    stage.measure();
    const box = filter ? nodeBounds(style.scene, filter) : this.bounds;
    if (!box) return;
    if (!viewport.width || !viewport.height) return this.follow();
    const view = viewport.fit(box, padding);
    this.makeRoomFor(view.k);
    this.moveTo({ ...view, k: Math.min(view.k, this.camera.maxZoom) }, ms);
  }

  /** Fits the view to the graph from now on. */
  follow(): void {
    this.camera.follow();
    this.frozen = false;
    this.#fitted.forget();
    this.context.frames.repaint();
  }

  fitIfFollowing(): void {
    const { style, viewport, layout } = this.context;
    if (!this.camera.following || this.frozen || !viewport.width) return;
    const { scene } = style;
    if (this.#fitted.changed(scene, scene.graph.moves, viewport.width, viewport.height, this.coveredRight)) {
      const view = this.fittedView;
      if (view) this.makeRoomFor(view.k);
      if (view && this.camera.show(view, false)) this.#fitEndIsDue = true;
    }
    if (this.#fitEndIsDue && !layout.engine.running) {
      this.#fitEndIsDue = false;
      this.context.emit('zoom-end', { ...viewport.view, byUser: false });
    }
  }

  /** Whether the user may zoom or pan with this event. */
  allows(name: 'enableZoomInteraction' | 'enablePanInteraction', event: Event): boolean {
    const rule = this.context.options[name];
    return typeof rule === 'function' ? !!this.context.problems.guard(name, () => rule(event as MouseEvent)) : rule;
  }

  /** Lowers the default `minZoom` so that the zoom can be `k`. */
  makeRoomFor(k: number): void {
    if (!this.context.optionStore.isSet('minZoom')) this.camera.minZoom = Math.min(this.camera.minZoom, k / 2);
  }

  #configure(): void {
    const { options, optionStore, stage, viewport } = this.context;
    const { camera } = this;
    const limits = [camera.minZoom, camera.maxZoom];
    camera.minZoom = optionStore.isSet('minZoom') ? options.minZoom : Math.min(options.minZoom, viewport.k / 2);
    camera.maxZoom = options.maxZoom;
    if (limits[0] !== camera.minZoom || limits[1] !== camera.maxZoom) this.#fitted.forget();
    camera.show({}, false);
    const takesTouch = options.gestures === 'greedy' && (options.enablePanInteraction || options.enableZoomInteraction);
    stage.surface.style.touchAction = takesTouch ? 'none' : 'pan-x pan-y';
  }

  #accepts(event: Event): boolean {
    const { options, frames, pointer, stage } = this.context.flush();
    const { type, button, ctrlKey, metaKey } = event as MouseEvent;
    if (frames.paused || pointer.presses.claimed || button || (type === 'mousedown' && ctrlKey)) return false;
    // What rides on the surface, such as a node's HTML, keeps its own presses.
    if (type !== 'wheel' && event.target !== stage.canvas) return false;
    if (options.gestures !== 'cooperative') return true;
    if (type === 'touchstart') return (event as TouchEvent).touches.length > 1;
    if (type !== 'wheel' || ctrlKey || metaKey) return true;
    if (options.enableZoomInteraction) this.#showHint();
    return false;
  }

  #showHint(): void {
    const hint = (this.#hint ??= createPart('div', 'hint panel', this.context.stage.root));
    hint.ariaHidden = 'true';
    hint.textContent = `${/Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl'} + scroll to zoom`;
    hint.animate({ opacity: [1, 1, 1, 0] }, 1400);
  }
}
