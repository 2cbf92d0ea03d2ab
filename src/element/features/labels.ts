import type { Emphases, Emphasis } from '../../render/highlight/emphasis.js';
import { drawLabels, type LabelInk } from '../../render/labels/draw-labels.js';
import { extendByLabels } from '../../render/labels/label-extent.js';
import { LabelSet, type Label } from '../../render/labels/label-set.js';
import { Tiers, type Tier } from '../../render/labels/tiers.js';
import { colorsAreForced, customColor } from '../../render/page-colors.js';
import { LayerOrder, type Frame } from '../../render/scene.js';
import type { Context } from '../context.js';
import { prefersReducedMotion } from '../dom.js';
import type { Changes } from '../option-store.js';
import { attendedNode, isPainting, nodeIndices } from './highlight/attention.js';
import type { Feature } from './index.js';
import { FontWatch } from './text/font-watch.js';

const FADE_IN_MS = 140;

/** Draws the text of nodes and links. */
export default class Labels implements Feature {
  readonly #fonts: FontWatch;
  #set?: LabelSet;
  #ink!: Omit<LabelInk, 'opacityOf'>;
  #tiers = new Tiers();
  /** Counts the changes of the selection, whose array may be the same one each time. */
  #selections = 0;
  #shownSince = new Map<Label['item'], number>();
  #busy = false;

  constructor(private readonly context: Context) {
    const { paint, signals, frames, settling, view, viewport } = context;
    this.#fonts = new FontWatch(context);
    paint.renderer.addLayer({
      order: LayerOrder.labels,
      draw: (frame) => this.#on && (frame.exporting ? this.#export(frame) : (this.#busy = this.#draw(frame))),
    });
    view.extents.push((box) => this.#on && viewport.width && extendByLabels(box, this.#labels, viewport));
    signals.on('hover', () => this.#on && frames.repaint());
    settling.waitWhile(() => this.#busy && isPainting(context), 'motion');
  }

  update(changes: Changes): void {
    if (changes.has('selection')) this.#selections++;
    if (this.#on) return;
    [this.#set, this.#tiers, this.#busy] = [undefined, new Tiers(), false];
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
      this.#ink = colorsAreForced()
        ? { halo: theme.resolve('Canvas') ?? theme.background, color: theme.text }
        : { halo: customColor(theme, 'halo') ?? theme.background };
    }
    return this.#set;
  }

  /** Returns whether it needs another frame. */
  #draw(frame: Frame): boolean {
    const { context } = this;
    const { time } = frame;
    const attended = attendedNode(context) ?? context.pointer.hovered?.link;
    const obstacles = context.paint.labelObstacles?.(frame);
    const shown = this.#tiers.update(this.#labels, frame, this.#promotedIn(frame), {
      attended,
      obstacles,
      layoutRuns: context.layout.engine.running,
    });

    const start = prefersReducedMotion() ? -Infinity : time;
    const since = ({ item }: Label): number => (item === attended ? -Infinity : (this.#shownSince.get(item) ?? start));
    this.#shownSince = new Map(shown.map((label) => [label.item, since(label)]));
    const fadeOf = (label: Label): number => Math.min(1, Math.max(0.1, (time - since(label)) / FADE_IN_MS));
    const dimmingOf = this.#dimmingIn(frame);
    const opacityOf = (label: Label): number => (label.item === attended ? 1 : fadeOf(label) * dimmingOf(label));
    drawLabels(frame, shown, { ...this.#ink, opacityOf });
    return this.#tiers.pending || shown.some((label) => fadeOf(label) < 1);
  }

  #export(frame: Frame): void {
    const obstacles = this.context.paint.labelObstacles?.(frame);
    const shown = this.#tiers.chooseOnce(this.#labels, frame, this.#promotedIn(frame), obstacles);
    drawLabels(frame, shown, { ...this.#ink, opacityOf: this.#dimmingIn(frame) });
  }

  #emphasesIn(frame: Frame): Emphases {
    return this.context.paint.emphasesIn?.(frame) ?? {};
  }

  #dimmingIn(frame: Frame): (label: Label) => number {
    const { nodeCount } = frame.scene.graph;
    const { lasting, passing } = this.#emphasesIn(frame);
    const holds = (emphasis: Emphasis | undefined, id: number): boolean | undefined =>
      id < nodeCount ? emphasis?.nodes.has(id) : emphasis?.links.has(id - nodeCount);
    return ({ id }) => (holds(lasting, id) || holds(passing, id) ? 1 : this.context.paint.renderer.stillOpacity);
  }

  /** Those that go before all other labels, the foremost first. */
  #promotedIn(frame: Frame): Tier[] {
    const { context } = this;
    const { nodeCount } = frame.scene.graph;
    const { lasting, passing } = this.#emphasesIn(frame);
    const idsOf = ({ nodes, links }: Emphasis): number[] =>
      nodes.indices.concat(context.options.linkText == null ? [] : links.indices.map((i) => nodeCount + i));
    return [
      { version: this.#selections, ids: () => nodeIndices(context, context.options.selection) },
      ...[passing, lasting].map((emphasis) => ({ version: emphasis, ids: () => (emphasis ? idsOf(emphasis) : []) })),
    ];
  }
}
