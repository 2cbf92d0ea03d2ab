import {
  activeNode,
  colorsAreForced,
  customColor,
  isPainting,
  labelSizesOf,
  LayerOrder,
  nodeIndices,
  prefersReducedMotion,
  textZoomOf,
  typesetterOf,
  type Box,
  type Emphases,
  type Emphasis,
  type Frame,
  type LayoutRoom,
  type Plugin,
  type PluginHost,
} from '../../plugin.js';
import { apart, square } from './collision-grid.js';
import { Crowd } from './crowd.js';
import { drawLabels, type LabelColors } from './draw-labels.js';
import type { Options } from './index.js';
import { extendByLabels, maxFitZoom } from './label-extent.js';
import { LabelSet, type Label } from './label-set.js';
import { withoutOverlaps } from './placement.js';
import { Tiers, type Tier } from './tiers.js';
import { readText } from './read-text.js';
import { sizeByImportance } from './text-sizes.js';

const FADE_MS = 140;

/** Draws the text of nodes and links. */
class Labels {
  #set?: LabelSet;
  #colors!: Pick<LabelColors, 'halo' | 'color'>;
  readonly #tiers = new Tiers();
  #shownSince = new Map<Label['item'], number>();
  #shown: readonly Label[] = [];
  /** The labels that the zoom has just taken away, and when. */
  #leaving: [Label, number][] = [];
  #panels?: readonly Box[];
  #busy = false;

  constructor(private readonly host: PluginHost<Options>) {
    const { viewport } = host;
    host.addStyler({
      nodes(style, input) {
        const own = readText('node', input);
        const range = host.options.nodeTextSizeRange;
        style.text = own ?? style.text;
        if (own && range && !host.isGiven('nodeTextSize')) sizeByImportance(input.graph, style, range);
      },
      links: (style, input) => void (style.text = readText('link', input) ?? style.text),
    });
    host.addLayer({
      order: LayerOrder.labels,
      draw: (frame) => (frame.exporting ? this.#export(frame) : (this.#busy = this.#draw(frame))),
    });
    host.addExtent((box) => viewport.width && extendByLabels(box, this.#labels, viewport, host.view.insets));
    host.provide('maxFitZoom', () => host.layout.room?.maxZoom ?? maxFitZoom(this.#labels));
    host.provide('labelSizes', () => labelSizesOf(host));
    host.provide('labelAt', ({ x, y }) => {
      const point = square(x - viewport.tx, y - viewport.ty, 0);
      return this.#shown.find((label) => !apart(label, point, 0))?.item;
    });
    host.on('hover', () => host.repaint());
    host.waitWhile(() => this.#busy && isPainting(host), 'motion');
  }

  get #labels(): LabelSet {
    const { scene, options, layout } = this.host;
    if (this.#set?.scene !== scene) {
      const { theme } = scene;
      const typesetter = typesetterOf(this.host, theme.fontFamily);
      // The labels of a diagram keep their proportion to its boxes, also where no layout has placed those.
      const zoom = options.diagram ? textZoomOf(scene) : undefined;
      const room = (): LayoutRoom | undefined => layout.room ?? (zoom ? { zoom } : undefined);
      this.#set = new LabelSet(scene, { density: options.textDensity, typesetter, room, showsAll: !!zoom }, this.#set);
      this.#colors = colorsAreForced()
        ? { halo: theme.resolve('Canvas') ?? theme.background, color: theme.text }
        : { halo: customColor(theme, 'halo') ?? theme.background };
    }
    return this.#set;
  }

  /** Returns whether it needs another frame. */
  #draw(frame: Frame): boolean {
    const { host } = this;
    const { time } = frame;
    const active = activeNode(host) ?? host.pointer.hovered?.link;
    const panels = host.use('panelBoxes')?.();
    if (panels !== this.#panels) this.#tiers.search();
    this.#panels = panels;
    const crowd = new Crowd(this.#labels, frame.viewport.k);
    const shown = this.#tiers.update(this.#labels, frame, this.#promotedIn(frame), {
      active,
      crowd,
      obstacles: [...(this.#obstaclesIn(frame) ?? []), ...(panels ?? [])],
      layoutRuns: host.layout.running,
    });

    const leaving = this.#fadeOut(shown, crowd, frame);
    this.#shown = shown;
    const start = prefersReducedMotion() ? -Infinity : time;
    const since = ({ item }: Label): number => (item === active ? -Infinity : (this.#shownSince.get(item) ?? start));
    this.#shownSince = new Map(shown.map((label) => [label.item, since(label)]));
    const fadeOf = (label: Label): number => Math.min(1, Math.max(0.1, (time - since(label)) / FADE_MS));
    const dimmingOf = this.#dimmingIn(frame);
    const opacityOf = (label: Label): number =>
      label.item === active ? 1 : (leaving.get(label) ?? fadeOf(label)) * dimmingOf(label);
    drawLabels(frame, [...shown, ...leaving.keys()], { ...this.#colors, opacityOf, ringOpacity: crowd.ringOpacity });
    return this.#tiers.pending || leaving.size > 0 || shown.some((label) => fadeOf(label) < 1);
  }

  /** The opacity of each label that the zoom has taken away, for as long as it is in no other's way. */
  #fadeOut(shown: readonly Label[], crowd: Crowd, { viewport, time }: Frame): Map<Label, number> {
    const labels = this.#labels;
    const stays = new Set(shown.map(({ item }) => item));
    const gone = prefersReducedMotion()
      ? []
      : this.#shown.filter(({ item, id }) => labels.idOf(item) === id && !crowd.admits(id));
    const moved = [...this.#leaving, ...gone.map((label): [Label, number] => [label, time])].flatMap(
      ([{ item, side }, since]) => {
        const label = !stays.has(item) && time - since < FADE_MS && labels.label(labels.idOf(item), viewport.k, side);
        return label ? [[label, since] as [Label, number]] : [];
      },
    );
    const clear = new Set(moved.length ? withoutOverlaps([...shown, ...moved.map(([label]) => label)], 0) : []);
    this.#leaving = moved.filter(([label]) => clear.has(label));
    return new Map(this.#leaving.map(([label, since]) => [label, 1 - (time - since) / FADE_MS]));
  }

  #export(frame: Frame): void {
    const obstacles = this.#obstaclesIn(frame);
    const shown = this.#tiers.chooseOnce(this.#labels, frame, this.#promotedIn(frame), obstacles);
    drawLabels(frame, shown, {
      ...this.#colors,
      opacityOf: this.#dimmingIn(frame),
      ringOpacity: new Crowd(this.#labels, frame.viewport.k).ringOpacity,
    });
  }

  #obstaclesIn(frame: Frame): readonly Box[] | undefined {
    const layers = this.host.painter.layers.filter(({ occupies }) => occupies);
    return layers.length ? layers.flatMap((layer) => layer.occupies!(frame) ?? []) : undefined;
  }

  #emphasesIn(frame: Frame): Emphases {
    return this.host.use('emphasis')?.(frame) ?? {};
  }

  #dimmingIn(frame: Frame): (label: Label) => number {
    const { nodeCount } = frame.scene.graph;
    const { lasting, passing } = this.#emphasesIn(frame);
    const holds = (emphasis: Emphasis | undefined, id: number): boolean | undefined =>
      id < nodeCount ? emphasis?.nodes.has(id) : emphasis?.links.has(id - nodeCount);
    return ({ id }) => (holds(lasting, id) || holds(passing, id) ? 1 : this.host.painter.stillOpacity);
  }

  /** Those that go before all other labels, the foremost first. */
  #promotedIn(frame: Frame): Tier[] {
    const { host } = this;
    const { nodeCount } = frame.scene.graph;
    const { lasting, passing } = this.#emphasesIn(frame);
    const selection = host.use('selection')?.();
    const idsOf = ({ nodes, links }: Emphasis): number[] =>
      nodes.indices.concat(frame.scene.links.text ? links.indices.map((i) => nodeCount + i) : []);
    // The matches of a search dim even selected nodes, whose names then give way to theirs.
    const matches = host.use('matches')?.();
    const selected = (isDimmed: boolean): Tier => ({
      version: [selection, matches],
      ids: () => nodeIndices(host, selection ?? []).filter((node) => (matches?.nodes.has(node) === false) === isDimmed),
    });
    return [
      selected(false),
      ...[passing, lasting].map((emphasis) => ({ version: [emphasis], ids: () => (emphasis ? idsOf(emphasis) : []) })),
      selected(true),
    ];
  }
}

export default { name: 'labels', setup: (host) => void new Labels(host) } satisfies Plugin<Options>;
