import type { ReactiveController } from 'lit';
import type { Point } from '../../graph/types.js';
import { Picker, type Pick } from '../../interaction/picker.js';
import { PressTracker, type Click, type ClickKind, type Drag, type Press } from '../../interaction/press-tracker.js';
import type { Context } from '../context.js';

/** Picking, hover and clicks. */
export class PointerController implements ReactiveController {
  readonly presses: PressTracker;
  /** Each may take a press over from panning. The last one added is asked first. */
  readonly claims: ((press: Press) => Drag | null)[] = [];
  /** Each hears of every click, and returns true when it fell on something of its own, which is no background. */
  readonly covers: ((kind: ClickKind, event: MouseEvent) => boolean)[] = [];
  /** Whether a click toggles a group by its label. Set by the groups, once they have loaded. */
  isOnLabel?: (click: Click, event: UIEvent) => boolean;
  /** The types of event that the element has, or had, listeners for. */
  readonly heard = new Set<string>();
  hovered: Pick | null = null;
  /** Where the pointer is, in the element's CSS pixels. Null while it is outside. */
  point: Point | null = null;
  readonly #picker = new Picker();

  constructor(private readonly context: Context) {
    const { stage, signals, host } = context;
    host.addController(this);
    this.presses = new PressTracker(stage.canvas, {
      toLocal: stage.toLocal,
      pickAt: (point) => (this.#enabled ? this.pickAt(point) : null),
      claim: (press) => this.#claim(press),
      clicked: (kind, press, event) => this.#clicked(kind, press, event),
    });
    for (const type of ['pointermove', 'pointerdown'] as const) {
      stage.canvas.addEventListener(type, (event) => {
        this.point = stage.toLocal(event);
        this.#updateHover();
      });
    }
    stage.canvas.addEventListener('pointerleave', () => {
      this.point = null;
      this.#updateHover();
    });
    // Things also move under a pointer that keeps still.
    signals.on('painted', () => this.#updateHover());
    signals.on('graph', () => {
      if (this.hovered && !this.#exists(this.hovered)) queueMicrotask(() => this.#updateHover());
    });
  }

  hostDisconnected(): void {
    this.presses.cancel();
    this.point = null;
    this.#setHover(null);
  }

  /** `point` is in the element's CSS pixels. */
  pickAt({ x, y }: Point): Pick | null {
    const { style, viewport, options } = this.context.flush();
    return this.#picker.pick(style.scene, viewport.toGraph(x, y), viewport.k, options.linkHoverPrecision);
  }

  get #enabled(): boolean {
    return this.context.options.enablePointerInteraction && !this.context.frames.paused;
  }

  #exists({ node, link }: Pick): boolean {
    const { graph } = this.context.flush().data;
    return node ? graph.hasNode(node) : graph.hasLink(link);
  }

  #claim(press: Press): Drag | null {
    if (!this.#enabled) return null;
    return this.claims.reduceRight<Drag | null>((drag, claim) => drag ?? claim(press), null);
  }

  #clicked(kind: ClickKind, press: Press, sourceEvent: MouseEvent): boolean {
    const { context } = this;
    const { pick, point } = press;
    if (!this.#enabled || (pick && !this.#exists(pick))) return false;
    context.signals.send('click', kind, press, sourceEvent);
    const covered = this.covers.some((covers) => covers(kind, sourceEvent));
    let proceeds = true;
    if (pick?.node) proceeds = context.emit(`node-${kind}`, { node: pick.node, sourceEvent });
    else if (pick) proceeds = context.emit(`link-${kind}`, { link: pick.link, sourceEvent });
    else if (kind !== 'double-click' && !covered) {
      proceeds = context.emit(`background-${kind}`, { ...context.viewport.toGraph(point.x, point.y), sourceEvent });
    }
    return !proceeds || this.heard.has(`${pick?.node ? 'node' : pick ? 'link' : 'background'}-${kind}`);
  }

  #updateHover(): void {
    const { point, hovered } = this;
    // What is dragged stays hovered, and a pan hovers nothing new.
    if (this.presses.moving) this.#setHover(hovered && this.#exists(hovered) ? hovered : null);
    else this.#setHover(point && this.#enabled ? this.pickAt(point) : null);
    this.#updateCursor();
    this.context.tooltip.update();
  }

  #setHover(pick: Pick | null): void {
    const { context } = this;
    const before = this.hovered;
    const [node, link] = [pick?.node ?? null, pick?.link ?? null];
    const [previousNode, previousLink] = [before?.node ?? null, before?.link ?? null];
    if (node === previousNode && link === previousLink) return;
    this.hovered = pick;
    context.signals.send('hover');
    // Leaving comes first, so that a listener which clears a highlight does not undo the new one.
    if (previousLink && !link) context.emit('link-hover', { link, previous: previousLink });
    if (node !== previousNode) context.emit('node-hover', { node, previous: previousNode });
    if (link) context.emit('link-hover', { link, previous: previousLink });
  }

  #updateCursor(): void {
    const { stage, options, problems } = this.context;
    const item = this.hovered?.node ?? this.hovered?.link;
    const rule = options.showPointerCursor;
    const points = item && (typeof rule === 'function' ? problems.guard('showPointerCursor', () => rule(item)) : rule);
    stage.canvas.style.cursor = this.presses.moving ? 'grabbing' : points ? 'pointer' : '';
  }
}
