import { Watch } from '../cache.js';
import { clamp } from '../graph/math.js';
import type { Box, LiveNode, Point } from '../graph/types.js';
import { MAX_FIT_ZOOM, type View, type Viewport } from '../graph/viewport.js';
import { Camera, easeOut } from '../interaction/camera.js';
import { nodeBounds, sceneBounds } from '../render/bounds.js';
import type { Context } from './context.js';
import type { GraphChange, Insets, ViewApi } from './contract.js';
import type { DataController } from './data.js';
import type { LayoutController } from './layout.js';
import type { Changes } from './options/store.js';
import type { Action } from './shell.js';
import type { StyleController } from './style.js';

const GLIDE_MS = 400;
/** A glide begins with this much behind it, so that one which is begun anew in every frame still gets on. */
const FRAME_MS = 16;

/**
 * The camera and its events. This is the one place that decides when the view follows the graph:
 *
 * - It fits the graph until the user or the program moves it.
 * - It holds still through whatever results from a press or a key in the element, and goes along with the node that was
 *   acted on. It fits again, in a glide, when something else changes the fitted view.
 * - It fits a new picture, wherever it was, unless the program has just set it for that picture.
 */
export class Framing implements ViewApi {
  readonly camera: Camera;
  frozen = false;
  readonly #fitted = new Watch();
  #fitEndIsDue = false;
  #isManual = false;
  /** The program has set the view, and no picture has been shown in it since. */
  #awaitsPicture = false;
  /** The first layout of this picture has not ended, so there is nothing to hold on to yet. */
  #forming = true;
  readonly #kindOfPicture = new Watch();
  readonly #insets = new Watch();
  #lastInsets?: Insets;
  /** The action for which the view holds still. It does until the layout has ended. */
  #hold?: Action;
  /** An action that was answered by fitting the view. */
  #overruled?: Action;
  /** The fitted view that a hold has passed over. */
  #forgone?: View | null;
  #glide?: { from: View; start: number };

  constructor(
    private readonly context: Context,
    readonly viewport: Viewport,
    private readonly data: DataController,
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

  get gliding(): boolean {
    return this.camera.gliding || !!this.#glide;
  }

  get isHeld(): boolean {
    const { action } = this.context.shell;
    if (action && action !== this.#overruled && (!this.#forming || this.layout.endless)) this.#hold = action;
    else if (!this.layout.running) this.#hold = undefined;
    return !!this.#hold;
  }

  get isFitted(): boolean {
    return this.camera.following && !this.frozen && !this.isHeld && !this.#forgone;
  }

  /** From now on, only the user and the program move the view. */
  leaveAlone(): void {
    this.#isManual = true;
    this.camera.following = false;
  }

  update(changes: Changes, change?: GraphChange): void {
    const { action } = this.context.shell;
    if (change?.restructured && !action) {
      this.#hold = undefined;
      if (!this.#forming && this.layout.running) this.#startGlide();
    } else if (change?.restructured && action !== this.#overruled) this.#forming = false;
    if (!changes.size) return;
    this.#setLimits();
    const { layout, dagMode } = this.context.options.values;
    const { selected } = this.layout;
    const turns = changes.has('layoutDirection') && selected && !selected.force;
    // A framework may pass an equal layout on each render.
    const isOtherKind = this.#kindOfPicture.changed(typeof layout === 'object' ? layout.name : layout, dagMode);
    if (!isOtherKind && !turns) return;
    const glides = !this.#forming && !this.camera.following;
    this.fitNewPicture();
    if (glides && this.camera.following) this.#startGlide();
  }

  /** Call when the nodes are about to lie somewhere else altogether. */
  fitNewPicture(): void {
    this.#forming = true;
    if (!this.#isManual && !this.#awaitsPicture) this.follow();
  }

  /** Call after each frame in which nothing was loading. */
  pictureShown(): void {
    const { layout } = this;
    if (layout.warmingUp || !this.data.graph.nodeCount) return;
    this.#awaitsPicture = false;
    if (!this.#forming || (layout.running && !layout.followsChange)) return;
    this.#forming = false;
    if (this.context.shell.action) this.fitIfFollowing();
  }

  keepInPlace(...anchor: Parameters<ViewApi['keepInPlace']>): void {
    this.context.shell.action?.actOn(...anchor);
  }

  expectNodeAt(point: Point): void {
    this.context.shell.action?.actAt(point);
  }

  step(time: number): void {
    const { shell, frames } = this.context;
    this.camera.step(shell.visible ? time : Infinity);
    if (!this.camera.following || this.frozen || !shell.visible) this.#glide = undefined;
    if (this.#glide) frames.repaint();
    if (this.gliding) frames.request();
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
    const { top, right, bottom, left } = this.#insetsToFit;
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
    this.#hold?.letGo();
    this.#awaitsPicture ||= !byUser;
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
    this.#overruled = this.context.shell.action;
    this.#hold = this.#forgone = this.#glide = undefined;
    this.#fitted.reset();
    this.context.frames.repaint();
  }

  fitIfFollowing(): void {
    const { style, viewport, layout, camera } = this;
    if (this.isHeld && this.#hold!.follow()) this.#fitEndIsDue = true;
    if (camera.following && !this.frozen && viewport.width) {
      const { scene } = style;
      const insets = Object.values(this.#insetsToFit);
      const changed = this.#fitted.changed(scene, scene.graph.moves, viewport.width, viewport.height, ...insets);
      if (changed || this.#glide) this.#fit(this.#insets.changed(...insets));
    }
    if (this.#fitEndIsDue && !layout.running && !this.#glide) {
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

  /** While the view must still follow a first layout, it at least ignores a panel that a click opens. */
  get #insetsToFit(): Insets {
    if (!this.#lastInsets || !this.#forming || !this.context.shell.action) this.#lastInsets = this.insets;
    return this.#lastInsets;
  }

  #fit(panelsChanged: boolean): void {
    const view = this.fittedView;
    const forgone = this.#forgone;
    const isForgone = forgone && view?.k === forgone.k && view.x === forgone.x && view.y === forgone.y;
    if (!view || isForgone || this.isHeld || this.camera.gliding) {
      this.#forgone = view;
      this.#glide = undefined;
      return;
    }
    this.#forgone = undefined;
    if (forgone || (panelsChanged && !this.#forming)) this.#startGlide();
    this.allowZoom(view.k);
    if (this.camera.show(this.#onTheWayTo(view), false)) this.#fitEndIsDue = true;
  }

  #startGlide(): void {
    const { shell, frames } = this.context;
    if (shell.reducedMotion || !shell.visible) return;
    this.#glide = { from: this.viewport.view, start: performance.now() - FRAME_MS };
    frames.request();
  }

  /** Unlike the camera's glides, this one has a goal that moves. */
  #onTheWayTo(goal: View): View {
    if (!this.#glide) return goal;
    const { from, start } = this.#glide;
    const left = 1 - easeOut(Math.min(1, (performance.now() - start) / GLIDE_MS));
    if (!left) this.#glide = undefined;
    return {
      k: goal.k * (from.k / goal.k) ** left,
      x: goal.x + (from.x - goal.x) * left,
      y: goal.y + (from.y - goal.y) * left,
    };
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
