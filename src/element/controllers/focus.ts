import { describe } from '../../errors.js';
import { clamp } from '../../graph/math.js';
import type { LiveNode, NodeId, Point } from '../../graph/types.js';
import { easeOut } from '../../interaction/camera.js';
import type { View } from '../../render/viewport.js';
import type { Context } from '../context.js';
import { prefersReducedMotion } from '../dom.js';

/** One call of `focusNode`. */
export interface Visit {
  node: LiveNode;
  start: number;
  duration: number;
}

const ZOOM_STEP = 1.5;
const STEP_MS = 200;

/** Glides the view to a node, which may be moving, and zooms in the steps of the keys and the controls. */
export class FocusController {
  /** The latest, until `release()`. */
  visit: Visit | null = null;
  /** The feature that makes room, once it has loaded. */
  room?: { displaces(node: LiveNode): boolean; putBack(): void };
  /** The centre from which the glide began, and the one that it last showed. */
  #glide?: { from: Point; shown: Point };
  #pending?: [id: NodeId, ms: number];
  #fitting?: View;

  constructor(private readonly context: Context) {
    context.settling.waitWhile(() => this.gliding, 'motion');
    context.signals.on('frame', (time) => {
      if (this.#pending && !context.data.awaited && !context.features.loading) this.focusNode(...this.#pending);
      this.#step(time);
      this.#followAfterFit();
    });
  }

  get gliding(): boolean {
    return !!this.#glide;
  }

  focusNode(id: NodeId, ms: number): void {
    const { data, view, viewport, problems, source, features, host, keyboard } = this.context;
    const named = data.findNode(id);
    // Inline data is read in the first update, and traces come with their feature.
    const waits = source.loading || (!named && (!host.hasUpdated || features.loading));
    this.#pending = waits ? [id, ms] : undefined;
    if (waits) return;
    // A node in a collapsed group is found where its group is.
    const node = data.standIns.find(({ members }) => members.includes(named!)) ?? named;
    if (!node) return problems.warn('unknown-node', `focusNode() found no node with the id ${describe(id)}.`);
    view.fitIfFollowing();
    const from = { x: viewport.x, y: viewport.y };
    view.moveTo(from);
    keyboard.current = node;
    this.visit = { node, start: performance.now(), duration: ms > 0 && !prefersReducedMotion() ? ms : 0 };
    this.#glide = { from, shown: from };
    this.#step(this.visit.start);
  }

  /** Leaves the view where it is. */
  letGo(): void {
    this.#glide = this.#pending = undefined;
  }

  /** Stops all that `focusNode` began. */
  release(): void {
    this.visit = null;
    this.letGo();
    this.room?.putBack();
  }

  /** Zooms in or out for the user. `anchor` keeps its place on screen; by default, the centre does. */
  zoomStep(direction: 1 | -1, anchor?: Point | null): void {
    const { view } = this.context;
    const { destination, minZoom, maxZoom } = view.camera;
    const k = clamp(destination.k * ZOOM_STEP ** direction, minZoom, maxZoom);
    const along = (axis: 'x' | 'y'): number | undefined =>
      anchor ? anchor[axis] + ((destination[axis] - anchor[axis]) * destination.k) / k : undefined;
    view.moveTo({ k, x: along('x'), y: along('y') }, STEP_MS, true);
  }

  /** Glides to the fitted view for the user, and keeps it fitted from then on. */
  fit(): void {
    const { view } = this.context;
    const fitted = view.fittedView;
    if (!fitted) return;
    this.letGo();
    view.moveTo(fitted, 2 * STEP_MS, true);
    this.#fitting = view.camera.destination;
  }

  #followAfterFit(): void {
    const { view, viewport } = this.context;
    const goal = this.#fitting;
    if (!goal || view.camera.gliding) return;
    this.#fitting = undefined;
    if (viewport.k === goal.k && viewport.x === goal.x && viewport.y === goal.y) view.follow();
  }

  #step(time: number): void {
    const { context } = this;
    const { viewport, view, data, drag, layout, stage } = context;
    const glide = this.#glide;
    if (!glide) return;
    const { node, start, duration } = this.visit!;
    const { from, shown } = glide;
    // Whoever else moved the view has it now, and tells when it rests.
    if (viewport.x !== shown.x || viewport.y !== shown.y || view.camera.following) return this.letGo();
    let ends = drag.active || !data.graph.hasNode(node);
    if (!ends) {
      const left = duration && stage.visible ? 1 - easeOut(clamp((time - start) / duration, 0, 1)) : 0;
      glide.shown = { x: node.x + (from.x - node.x) * left, y: node.y + (from.y - node.y) * left };
      view.camera.show(glide.shown, false);
      if (left) context.frames.request();
      // The node stays in the centre for as long as something moves it.
      ends = !left && !layout.engine.running && !this.room?.displaces(node);
    }
    // A listener of `zoom` may have begun another glide.
    if (!ends || this.#glide !== glide) return;
    this.#glide = undefined;
    if (!view.camera.gliding) context.emit('zoom-end', { ...viewport.view, byUser: false });
  }
}
