import type { Pipeline } from '../core/pipeline.js';
import { describe } from '../errors.js';
import { clamp } from '../graph/math.js';
import type { LiveNode, NodeId, Point } from '../graph/types.js';
import { easeOut } from '../interaction/camera.js';
import type { View } from '../graph/viewport.js';
import type { FocusApi, Visit } from '../core/contract.js';
import { prefersReducedMotion } from '../core/dom.js';
import type { DragController } from './drag.js';
import type { Stage } from './stage.js';

const ZOOM_STEP = 1.5;
const STEP_MS = 200;

/** Glides the view to a node, which may be moving, and zooms in the steps of the keys and the controls. */
export class FocusController implements FocusApi {
  /** Told of each node to which the view is sent. */
  visited?: (node: LiveNode) => void;
  visit: Visit | null = null;
  /** The centre from which the glide began, and the one that it last showed. */
  #glide?: { from: Point; shown: Point };
  #pending?: [id: NodeId, ms: number];
  #fitting?: View;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
    private readonly drag: DragController,
  ) {}

  step(time: number): void {
    if (this.#pending && !this.pipeline.data.awaited && !this.pipeline.preparing) this.focusNode(...this.#pending);
    this.#glideOn(time);
    this.#followAfterFit();
  }

  get gliding(): boolean {
    return !!this.#glide;
  }

  focusNode(id: NodeId, ms: number): void {
    const { data, view, viewport, problems } = this.pipeline;
    const named = data.findNode(id);
    // Inline data is read in the first update, and traces come with their plug-in.
    const waits = data.loading || (!named && (!this.stage.hasRendered || this.pipeline.preparing));
    this.#pending = waits ? [id, ms] : undefined;
    if (waits) return;
    // A node in a collapsed group is found where its group is.
    const holds = ({ members, collapsedGroup }: LiveNode): boolean =>
      members.includes(named) || (collapsedGroup === id && !!named && !data.graph.hasNode(named));
    const node = data.groupNodes.find(holds) ?? named;
    if (!node) return problems.warn('unknown-node', `focusNode() found no node with the id ${describe(id)}.`);
    view.fitIfFollowing();
    const from = { x: viewport.x, y: viewport.y };
    view.moveTo(from);
    this.visited?.(node);
    this.visit = { node, start: performance.now(), duration: ms > 0 && !prefersReducedMotion() ? ms : 0 };
    this.#glide = { from, shown: from };
    this.#glideOn(this.visit.start);
  }

  /** Leaves the view where it is. */
  stopGlide(): void {
    this.#glide = this.#pending = undefined;
  }

  /** Stops all that `focusNode` began. */
  release(): void {
    this.visit = null;
    this.stopGlide();
    this.pipeline.extensions.service('displacement')?.undo();
  }

  zoomStep(direction: 1 | -1, anchor?: Point | null): void {
    const { view } = this.pipeline;
    const { destination, minZoom, maxZoom } = view.camera;
    const k = clamp(destination.k * ZOOM_STEP ** direction, minZoom, maxZoom);
    const along = (axis: 'x' | 'y'): number | undefined =>
      anchor ? anchor[axis] + ((destination[axis] - anchor[axis]) * destination.k) / k : undefined;
    view.moveTo({ k, x: along('x'), y: along('y') }, STEP_MS, true);
  }

  fit(): void {
    const { view } = this.pipeline;
    const fitted = view.fittedView;
    if (!fitted) return;
    this.stopGlide();
    view.moveTo(fitted, 2 * STEP_MS, true);
    this.#fitting = view.camera.destination;
  }

  #followAfterFit(): void {
    const { view, viewport } = this.pipeline;
    const goal = this.#fitting;
    if (!goal || view.camera.gliding) return;
    this.#fitting = undefined;
    if (viewport.k === goal.k && viewport.x === goal.x && viewport.y === goal.y) view.follow();
  }

  #glideOn(time: number): void {
    const { drag, stage } = this;
    const { viewport, view, data, layout } = this.pipeline;
    const glide = this.#glide;
    if (!glide) return;
    const { node, start, duration } = this.visit!;
    const { from, shown } = glide;
    // Something else has moved the view, and will dispatch `zoom-end` itself.
    if (viewport.x !== shown.x || viewport.y !== shown.y || view.camera.following) return this.stopGlide();
    let ends = drag.active || !data.graph.hasNode(node);
    if (!ends) {
      const left = duration && stage.visible ? 1 - easeOut(clamp((time - start) / duration, 0, 1)) : 0;
      glide.shown = { x: node.x + (from.x - node.x) * left, y: node.y + (from.y - node.y) * left };
      view.camera.show(glide.shown, false);
      if (left) this.pipeline.frames.request();
      // The node stays in the centre for as long as something moves it.
      ends = !left && !layout.running && !this.pipeline.extensions.service('displacement')?.has(node);
    }
    // A listener of `zoom` may have begun another glide.
    if (!ends || this.#glide !== glide) return;
    this.#glide = undefined;
    if (!view.camera.gliding) this.pipeline.emit('zoom-end', { ...viewport.view, byUser: false });
  }
}
