// The bands that stand for the links between regions, and their key in the legend.

import {
  cachedFor,
  clamp,
  isPainting,
  LayerCache,
  LayerOrder,
  Watch,
  type Box,
  type Frame,
  type PluginHost,
  type Scene,
} from '../../plugin.js';
import { drawBands } from './draw-bands.js';
import type { MapState } from './state.js';
import { bandsFrom, bandsOf, type Band } from './traffic.js';

/** The widest band in the fitted view: as a share of the element's shorter side, and its limits in CSS pixels. */
const WIDEST = { share: 0.028, least: 6, most: 24 };
/** A selected region shows this many of its own bands, and at least at this opacity. */
const OWN = { count: 8, opacity: 0.6 };

export class Bands {
  /** Their gradients are slow to draw. */
  readonly #cache = new LayerCache();
  readonly #inputs = new Watch();
  #key = {};
  #isBlurred = false;
  readonly #ownIn = cachedFor<Scene, Map<number, Band[]>>(() => new Map());

  constructor(
    private readonly host: PluginHost,
    private readonly state: MapState,
  ) {
    host.addLayer({
      order: LayerOrder.nodes + 2,
      still: true,
      idle: ({ groupTree }) => !groupTree.groups.length,
      draw: (frame) => (frame.exporting ? this.#draw(frame) : (this.#isBlurred = this.#draw(frame))),
    });
    host.waitWhile(() => this.#isBlurred && isPainting(host), 'motion');
    host.addStyler({
      links: (links, { graph, groupTree, options }) => {
        const most = options.legend && !links.range && bandsOf({ graph, groupTree, links })[0]?.links;
        if (!most) return;
        const round = (count: number): number => +count.toPrecision(1) || 1;
        const counts = [...new Set([round(most / 10), round(most / 3), most].filter((count) => count >= 1))];
        const samples = counts.map((count): [number, number] => [count, (this.#widest * count) / most]);
        links.range = { field: host.translate('linksBetweenRegions', 'Links between regions'), samples };
      },
    });
  }

  get #widest(): number {
    const { width, height } = this.host.viewport;
    return clamp(WIDEST.share * (Math.min(width, height) || Infinity), WIDEST.least, WIDEST.most);
  }

  /** Returns whether it needs another frame. */
  #draw(frame: Frame): boolean {
    const { ctx, scene, viewport, exporting } = frame;
    const { scale, colors } = this.state;
    const [selected, another] = exporting ? [] : this.state.selected;
    const isOwn = selected !== undefined && another === undefined;
    ctx.globalAlpha *= Math.max(isOwn ? OWN.opacity : 0, scale.bands(viewport.k));
    const all = ctx.globalAlpha ? bandsOf(scene) : [];
    if (!all.length) return false;
    const perLink = this.#widest / all[0].links;
    if (isOwn) {
      const own = this.#ownIn(scene);
      if (!own.has(selected)) own.set(selected, bandsFrom(scene, selected).slice(0, OWN.count));
      drawBands(frame, scale.atlas, own.get(selected)!, { perLink, zoom: viewport.k }, colors.of(scene));
      return false;
    }
    // These grow with the map, so that their bitmap can.
    const draw = (sheet: Frame): void =>
      drawBands(sheet, scale.atlas, all, { perLink, zoom: scale.fitted }, colors.of(scene));
    if (exporting || this.host.layout.running || this.host.use('adjusting')) {
      draw(frame);
      return false;
    }
    if (this.#inputs.changed(scale, scene)) this.#key = {};
    const { x0, y0, x1, y1 } = scale.atlas.box;
    const bow = scale.atlas.diameter / 20;
    const bounds = (): Box => ({ x0: x0 - bow, y0: y0 - bow, x1: x1 + bow, y1: y1 + bow });
    return !this.#cache.draw(frame, { key: this.#key, bounds, draw });
  }
}
