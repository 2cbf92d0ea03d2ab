import type { Pipeline } from '../core/pipeline.js';
import type { LiveNode, Point } from '../graph/types.js';
import { Picker, type Pick } from '../interaction/picker.js';
import { PressTracker, type Click, type ClickKind, type Drag, type Press } from '../interaction/press-tracker.js';
import { OnDemand } from '../on-demand.js';
import type { Scene } from '../style/scene.js';
import type { PointerApi } from '../core/contract.js';
import type { DragController } from './drag.js';
import type { Stage } from './stage.js';
import type { Tooltip } from './tooltip.js';

/** Few graphs have painters. */
const HIT_TEST = new OnDemand('picking', () => import('../interaction/hit-context.js'));

/** Picking, hover and clicks. */
export class PointerController implements PointerApi {
  /** The types of event that the program listens for. A right click on such a target opens no browser menu. */
  readonly heard = new Set<string>();
  /** Told of a click on a node, before anyone else is. */
  nodeClicked?: (node: LiveNode) => void;
  hovered: Pick | null = null;
  point: Point | null = null;
  readonly #presses: PressTracker;
  readonly picker = new Picker();
  #cursor = '';

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
    private readonly tooltip: Tooltip,
    private readonly drag: DragController,
  ) {
    this.#presses = new PressTracker(stage.canvas, {
      toLocal: stage.toLocal,
      pickAt: (point) => (this.#enabled ? this.pickAt(point) : null),
      claim: (press) => this.#claim(press),
      clicked: (kind, press, event) => this.#clicked(kind, press, event),
    });
    // When a capture ends, WebKit leaves the canvas and enters it again, with no move.
    for (const type of ['pointerenter', 'pointermove', 'pointerdown'] as const) {
      stage.canvas.addEventListener(type, (event) => {
        this.point = stage.toLocal(event);
        this.updateHover();
      });
    }
    stage.canvas.addEventListener('pointerleave', () => {
      this.point = null;
      this.updateHover();
    });
  }

  get moving(): boolean {
    return this.#presses.moving;
  }

  /** Whether a drag has taken the present press. */
  get claimed(): boolean {
    return this.#presses.claimed;
  }

  cancelPress(): void {
    this.#presses.cancel();
  }

  /** Loads what picking needs for this scene. */
  prepare({ nodes, links }: Scene): void {
    if (!(nodes.custom ?? nodes.paintArea ?? links.custom ?? links.paintArea)) return;
    this.picker.hitTest ??= this.pipeline.downloads.need(HIT_TEST)?.createHitTest();
  }

  graphChanged(): void {
    if (this.hovered && !this.#exists(this.hovered)) queueMicrotask(() => this.updateHover());
  }

  disconnect(): void {
    this.cancelPress();
    this.point = null;
    this.#setHover(null);
  }

  /** Gives a click to the plug-ins' gestures and to the program. Returns false when a listener cancelled its event. */
  click(kind: ClickKind, click: Click, sourceEvent: MouseEvent | KeyboardEvent): boolean {
    const { view, viewport, shell, extensions, emit } = this.pipeline;
    const { pick } = click;
    const point = viewport.toGraph(click.point.x, click.point.y);
    if (pick) view.keepInPlace(pick.node ? [pick.node] : [pick.link.source, pick.link.target]);
    else shell.action?.actAt(point);
    const gestures = extensions.get('gesture').reverse();
    const covered = gestures.some((gesture) => gesture.click?.(kind, click, sourceEvent));
    let proceeds = true;
    if (pick) proceeds = emit(`${pick.node ? 'node' : 'link'}-${kind}` as string, { ...pick, sourceEvent });
    else if (!covered) proceeds = emit(`background-${kind}` as string, { ...point, sourceEvent });
    if (proceeds && !covered) for (const gesture of gestures) gesture.afterClick?.(kind, click, sourceEvent);
    return proceeds;
  }

  /** `point` is in the element's CSS pixels. */
  pickAt({ x, y }: Point): Pick | null {
    const { style, viewport } = this.pipeline;
    const options = this.pipeline.options.values;
    this.pipeline.flush();
    const map = this.pipeline.extensions.service('regions');
    if (map?.hasNameAt({ x, y })) return null;
    return this.picker.pick(style.scene, viewport.toGraph(x, y), viewport.k, options.linkHoverPrecision, map);
  }

  get #enabled(): boolean {
    return this.pipeline.options.values.enablePointerInteraction && !this.pipeline.frames.paused;
  }

  #exists({ node, link }: Pick): boolean {
    this.pipeline.flush();
    const { graph } = this.pipeline.data;
    return node ? graph.hasNode(node) : graph.hasLink(link);
  }

  #claim(press: Press): Drag | null {
    if (!this.#enabled) return null;
    const gestures = this.pipeline.extensions.get('gesture');
    const claimed = gestures.reduceRight<Drag | null>((drag, gesture) => drag ?? gesture.press?.(press) ?? null, null);
    return claimed ?? this.drag.claim(press);
  }

  #clicked(kind: ClickKind, press: Press, sourceEvent: MouseEvent): boolean {
    const { pick } = press;
    if (!this.#enabled || (pick && !this.#exists(pick))) return false;
    if (pick?.node) this.nodeClicked?.(pick.node);
    // A listener with `once` is gone after the event.
    const isHeard = this.heard.has(`${pick?.node ? 'node' : pick ? 'link' : 'background'}-${kind}`);
    return !this.click(kind, press, sourceEvent) || isHeard;
  }

  updateHover(): void {
    const { point, hovered } = this;
    // The dragged item stays hovered, and nothing else is hovered during a pan.
    if (this.moving) this.#setHover(hovered && this.#exists(hovered) ? hovered : null);
    else this.#setHover(point && this.#enabled ? this.pickAt(point) : null);
    this.#updateCursor();
    this.tooltip.show(this.hovered, this.moving ? null : point);
  }

  #setHover(pick: Pick | null): void {
    const before = this.hovered;
    const node = pick?.node ?? null;
    const link = pick?.link ?? null;
    const previousNode = before?.node ?? null;
    const previousLink = before?.link ?? null;
    if (node === previousNode && link === previousLink) return;
    this.hovered = pick;
    this.tooltip.invalidate();
    this.pipeline.extensions.call('hover');
    // Leaving comes first, so that a listener which clears a highlight does not undo the new one.
    if (previousLink && !link) this.pipeline.emit('link-hover', { link, previous: previousLink });
    if (node !== previousNode) this.pipeline.emit('node-hover', { node, previous: previousNode });
    if (link) this.pipeline.emit('link-hover', { link, previous: previousLink });
  }

  #updateCursor(): void {
    const { stage } = this;
    const { problems } = this.pipeline;
    const options = this.pipeline.options.values;
    const item = this.hovered?.node ?? this.hovered?.link;
    const rule = options.showPointerCursor;
    const points = item && (typeof rule === 'function' ? problems.guard('showPointerCursor', () => rule(item)) : rule);
    const at = this.point && this.#enabled && !this.moving ? { pick: this.hovered, point: this.point } : null;
    const acts = this.pipeline.extensions.get('gesture').filter((gesture) => gesture.hover?.(at)).length;
    const cursor = this.moving ? 'grabbing' : points || acts ? 'pointer' : '';
    // Programs that use `compat` set the canvas's cursor themselves.
    if (cursor !== this.#cursor) stage.canvas.style.cursor = this.#cursor = cursor;
  }
}
