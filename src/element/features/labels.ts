import type { Emphasis } from '../../render/highlight/emphasis.js';
import { drawLabels, type LabelInk } from '../../render/labels/draw-labels.js';
import { extendByLabels } from '../../render/labels/label-extent.js';
import { LabelSet, type Label } from '../../render/labels/label-set.js';
import { fill, gapFor, withoutOverlaps } from '../../render/labels/placement.js';
import { Placer } from '../../render/labels/placer.js';
import { LayerOrder, type Frame } from '../../render/scene.js';
import type { Context } from '../context.js';
import { prefersReducedMotion } from '../dom.js';
import type { Changes } from '../option-store.js';
import { attendedNode, nodeIndices } from './highlight/attention.js';
import type { Feature } from './index.js';
import { FontWatch } from './text/font-watch.js';

const FADE_IN_MS = 140;

/** The labels of what is selected or highlighted, which go before all others. */
interface Promoted {
  inputs: unknown[];
  order: Uint32Array;
  placer: Placer;
}

/**
 * Draws the text of nodes and links. The hovered and the promoted labels only cover the others' places, so when they
 * go, the picture is as it was.
 */
export default class Labels implements Feature {
  readonly #fonts: FontWatch;
  #set?: LabelSet;
  #ink!: Omit<LabelInk, 'opacityOf'>;
  #placer = new Placer();
  #promoted?: Promoted;
  #shownSince = new Map<Label['item'], number>();
  #busy = false;

  constructor(private readonly context: Context) {
    const { paint, signals, frames, settling, stage, view, viewport } = context;
    this.#fonts = new FontWatch(context);
    paint.renderer.addLayer({
      order: LayerOrder.labels,
      draw: (frame) => this.#on && (frame.exporting ? this.#export(frame) : (this.#busy = this.#draw(frame))),
    });
    view.extents.push((box) => this.#on && viewport.width && extendByLabels(box, this.#labels, viewport));
    signals.on('hover', () => this.#on && frames.repaint());
    settling.waitWhile(() => this.#busy && stage.visible && !!stage.connection && !frames.paused, 'motion');
  }

  update(changes: Changes): void {
    if (changes.has('selection')) this.#promoted = undefined;
    if (this.#on) return;
    [this.#set, this.#promoted, this.#placer, this.#busy] = [undefined, undefined, new Placer(), false];
    this.#shownSince.clear();
  }

  get #on(): boolean {
    return (this.context.options.nodeText ?? this.context.options.linkText) != null;
  }

  get #labels(): LabelSet {
    const { style, options, problems } = this.context;
    const { scene } = style;
    if (this.#set?.scene !== scene) {
      const { theme } = scene;
      this.#set = new LabelSet(scene, options, problems, this.#fonts.typesetter(theme.fontFamily), this.#set);
      this.#ink = matchMedia('(forced-colors: active)').matches
        ? { halo: theme.resolve('Canvas') ?? theme.background, color: theme.text }
        : { halo: theme.resolve('var(--force-graph-halo-color)') ?? theme.background };
    }
    return this.#set;
  }

  /** Returns whether it needs another frame. */
  #draw(frame: Frame): boolean {
    const { context } = this;
    const { time, viewport } = frame;
    const labels = this.#labels;
    const { running } = context.layout.engine;
    const emphasis = context.emphasisIn?.(frame) ?? null;
    const inputs = [labels.order, labels.scene.graph, emphasis];
    if (!this.#promoted?.inputs.every((input, i) => input === inputs[i])) {
      this.#promoted = { inputs, order: this.#promotedIds(labels, emphasis), placer: new Placer() };
    }
    const { order, placer } = this.#promoted;
    this.#placer.update(labels, labels.order, frame, running);
    placer.update(labels, order, frame, running, this.#placer.shown);
    const placed = [...placer.shown, ...this.#placer.shown];

    const attended = attendedNode(context) ?? context.pointer.hovered?.link;
    const side = [...this.#placer.shown, ...placer.shown].find(({ item }) => item === attended)?.side;
    const first = attended && labels.label(labels.idOf(attended), viewport.k, side, Infinity);
    const shown = withoutOverlaps(first ? [first, ...placed] : placed, 0);

    const start = prefersReducedMotion() ? -Infinity : time;
    const since = (label: Label): number => (label === first ? -Infinity : (this.#shownSince.get(label.item) ?? start));
    this.#shownSince = new Map(shown.map((label) => [label.item, since(label)]));
    const fadeOf = (label: Label): number => Math.min(1, Math.max(0.1, (time - since(label)) / FADE_IN_MS));
    this.#paint(frame, shown, emphasis, fadeOf, first);
    return placer.pending || this.#placer.pending || shown.some((label) => fadeOf(label) < 1);
  }

  #export(frame: Frame): void {
    const { viewport } = frame;
    const labels = this.#labels;
    const emphasis = this.context.emphasisIn?.(frame) ?? null;
    const choose = (order: Uint32Array, models?: Label[]): Label[] =>
      fill(labels, order, viewport, gapFor(labels, order.length, viewport.k), { models });
    const others = this.#placer.shownIn(labels, viewport) ?? choose(labels.order);
    this.#paint(
      frame,
      withoutOverlaps([...choose(this.#promotedIds(labels, emphasis), others), ...others], 0),
      emphasis,
      () => 1,
    );
  }

  #paint(
    frame: Frame,
    shown: Label[],
    emphasis: Emphasis | null,
    fadeOf: (label: Label) => number,
    first?: Label | null,
  ): void {
    const { nodeCount } = frame.scene.graph;
    const dimmed = this.context.paint.renderer.stillOpacity;
    const standsOut = ({ id }: Label): boolean | undefined =>
      id < nodeCount ? emphasis?.nodes.has(id) : emphasis?.links.has(id - nodeCount);
    const opacityOf = (label: Label): number => fadeOf(label) * (label === first || standsOut(label) ? 1 : dimmed);
    drawLabels(frame, shown, { ...this.#ink, opacityOf });
  }

  #promotedIds({ ranking, scene }: LabelSet, emphasis: Emphasis | null): Uint32Array {
    const { context } = this;
    const links = context.options.linkText == null ? [] : emphasis?.links.indices.map((i) => scene.graph.nodeCount + i);
    const selected = ranking.sort(nodeIndices(context, context.options.selection));
    return Uint32Array.from([...selected, ...ranking.sort(emphasis?.nodes.indices.concat(links!) ?? [])]);
  }
}
