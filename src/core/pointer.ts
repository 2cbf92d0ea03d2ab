import type { LiveNode, Point } from '../graph/types.js';
import { Picker, type Pick } from '../interaction/picker.js';
import { PressTracker, type Click, type ClickKind, type Drag, type Press } from '../interaction/press-tracker.js';
import type { Scene } from '../render/scene.js';
import type { Viewport } from '../render/viewport.js';
import type { OnDemand } from './on-demand.js';
import type { PointerApi } from './contract.js';
import type { DataController } from './data.js';
import type { DragController } from './drag.js';
import type { Emit } from './events.js';
import type { Extensions } from './extensions.js';
import type { FrameLoop } from './frame-loop.js';
import type { CoreOptions } from './options/index.js';
import type { Problems } from './problems.js';
import type { Stage } from './stage.js';
import type { StyleController } from './style.js';
import type { Tooltip } from './tooltip.js';

interface Parts {
  options: CoreOptions;
  viewport: Viewport;
  stage: Stage;
  frames: FrameLoop;
  data: DataController;
  style: StyleController;
  drag: DragController;
  tooltip: Tooltip;
  problems: Problems;
  onDemand: OnDemand;
  extensions: Extensions;
  emit: Emit;
  /** Applies the options that are pending. */
  flush(): void;
  nodeClicked(node: LiveNode): void;
}

/** Picking, hover and clicks. */
export class PointerController implements PointerApi {
  /** The types of event that the program listens for. A right click on such a target opens no browser menu. */
  readonly heard = new Set<string>();
  hovered: Pick | null = null;
  point: Point | null = null;
  readonly #presses: PressTracker;
  readonly #picker = new Picker();
  #cursor = '';

  constructor(private readonly parts: Parts) {
    const { stage } = parts;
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

  /** Loads what picking needs for this scene. Few graphs have painters, so their hit test comes on demand. */
  prepare({ nodes, links }: Scene): void {
    if (!(nodes.custom ?? nodes.paintArea ?? links.custom ?? links.paintArea)) return;
    this.parts.onDemand.request(
      'picking',
      () => import('../interaction/hit-context.js'),
      ({ createHitTest }) => (this.#picker.hitTest = createHitTest()),
    );
  }

  graphChanged(): void {
    if (this.hovered && !this.#exists(this.hovered)) queueMicrotask(() => this.updateHover());
  }

  disconnect(): void {
    this.cancelPress();
    this.point = null;
    this.#setHover(null);
  }

  /** Offers a click to the plug-ins' gestures. Returns whether one of them took it. */
  offerClick(kind: ClickKind, click: Click, event: MouseEvent | KeyboardEvent): boolean {
    return this.parts.extensions
      .get('gesture')
      .reverse()
      .some((gesture) => gesture.click?.(kind, click, event));
  }

  /** `point` is in the element's CSS pixels. */
  pickAt({ x, y }: Point): Pick | null {
    const { style, viewport, options, flush } = this.parts;
    flush();
    return this.#picker.pick(style.scene, viewport.toGraph(x, y), viewport.k, options.linkHoverPrecision);
  }

  get #enabled(): boolean {
    return this.parts.options.enablePointerInteraction && !this.parts.frames.paused;
  }

  #exists({ node, link }: Pick): boolean {
    this.parts.flush();
    const { graph } = this.parts.data;
    return node ? graph.hasNode(node) : graph.hasLink(link);
  }

  #claim(press: Press): Drag | null {
    if (!this.#enabled) return null;
    const gestures = this.parts.extensions.get('gesture');
    const claimed = gestures.reduceRight<Drag | null>((drag, gesture) => drag ?? gesture.press?.(press) ?? null, null);
    return claimed ?? this.parts.drag.claim(press);
  }

  #clicked(kind: ClickKind, press: Press, sourceEvent: MouseEvent): boolean {
    const { parts } = this;
    const { pick, point } = press;
    if (!this.#enabled || (pick && !this.#exists(pick))) return false;
    if (pick?.node) parts.nodeClicked(pick.node);
    const covered = this.offerClick(kind, press, sourceEvent);
    // A listener with `once` is gone after the event.
    const isHeard = this.heard.has(`${pick?.node ? 'node' : pick ? 'link' : 'background'}-${kind}`);
    let proceeds = true;
    if (pick?.node) proceeds = parts.emit(`node-${kind}`, { node: pick.node, sourceEvent });
    else if (pick) proceeds = parts.emit(`link-${kind}`, { link: pick.link, sourceEvent });
    else if (kind !== 'double-click' && !covered) {
      proceeds = parts.emit(`background-${kind}`, { ...parts.viewport.toGraph(point.x, point.y), sourceEvent });
    }
    return !proceeds || isHeard;
  }

  updateHover(): void {
    const { point, hovered } = this;
    // The dragged item stays hovered, and nothing else is hovered during a pan.
    if (this.moving) this.#setHover(hovered && this.#exists(hovered) ? hovered : null);
    else this.#setHover(point && this.#enabled ? this.pickAt(point) : null);
    this.#updateCursor();
    this.parts.tooltip.show(this.hovered, this.moving ? null : point);
  }

  #setHover(pick: Pick | null): void {
    const { parts } = this;
    const before = this.hovered;
    const [node, link] = [pick?.node ?? null, pick?.link ?? null];
    const [previousNode, previousLink] = [before?.node ?? null, before?.link ?? null];
    if (node === previousNode && link === previousLink) return;
    this.hovered = pick;
    parts.tooltip.invalidate();
    parts.extensions.call('hover');
    // Leaving comes first, so that a listener which clears a highlight does not undo the new one.
    if (previousLink && !link) parts.emit('link-hover', { link, previous: previousLink });
    if (node !== previousNode) parts.emit('node-hover', { node, previous: previousNode });
    if (link) parts.emit('link-hover', { link, previous: previousLink });
  }

  #updateCursor(): void {
    const { stage, options, problems } = this.parts;
    const item = this.hovered?.node ?? this.hovered?.link;
    const rule = options.showPointerCursor;
    const points = item && (typeof rule === 'function' ? problems.guard('showPointerCursor', () => rule(item)) : rule);
    const cursor = this.moving ? 'grabbing' : points ? 'pointer' : '';
    // Programs that use `compat` set the canvas's cursor themselves.
    if (cursor !== this.#cursor) stage.canvas.style.cursor = this.#cursor = cursor;
  }
}
