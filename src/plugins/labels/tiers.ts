import { sameItems, type Box, type Frame, type Viewport } from '../../plugin.js';
import type { Rectangle } from './collision-grid.js';
import { Crowd } from './crowd.js';
import type { Label, LabelSet } from './label-set.js';
import { fill, gapFor, withoutOverlaps } from './placement.js';
import { Placer } from './placer.js';

/** Some labels that go before others. `ids` is asked again only when an item of `version` has changed. */
export interface Tier {
  version: unknown[];
  ids(): number[];
}

export interface TierOptions {
  /** The hovered or focused item, whose label is always shown. */
  active?: Label['item'];
  /** In the frame's CSS pixels. */
  obstacles?: readonly Box[];
  layoutRuns: boolean;
  crowd: Crowd;
}

function toRectangles(boxes: readonly Box[] = [], { tx, ty }: Viewport): Rectangle[] {
  return boxes.map(({ x0, y0, x1, y1 }) => {
    const [halfWidth, halfHeight] = [(x1 - x0) / 2, (y1 - y0) / 2];
    return { x: x0 + halfWidth - tx, y: y0 + halfHeight - ty, halfWidth, halfHeight, cos: 1, sin: 0 };
  });
}

/**
 * Places each tier of promoted labels by itself, and lays it over the ordinary ones. It only covers their places, so
 * when it goes, the picture is as it was.
 */
export class Tiers {
  readonly #ordinary = new Placer();
  #promoted: { version: unknown[]; among: Uint32Array; order: Uint32Array; placer: Placer }[] = [];

  /** Whether `update` has more to do in later frames, even if nothing changes. */
  get pending(): boolean {
    return this.#ordinary.pending || this.#promoted.some(({ placer }) => placer.pending);
  }

  /** Call when the room has changed, but neither the view nor the labels. */
  search(): void {
    this.#ordinary.search();
    for (const { placer, order } of this.#promoted) if (order.length) placer.search();
  }

  /** The labels to show in a frame on the screen. */
  update(labels: LabelSet, frame: Frame, tiers: Tier[], options: TierOptions): Label[] {
    const { active, layoutRuns, crowd } = options;
    const obstacles = toRectangles(options.obstacles, frame.viewport);
    this.#ordinary.update(labels, labels.order, frame, layoutRuns, { obstacles, crowd });
    const preferred = this.#ordinary.shown;
    this.#promoted = tiers.map(({ version, ids }, i) => {
      const known = this.#promoted[i];
      if (known?.among === labels.order && sameItems(known.version, version)) return known;
      return { version, among: labels.order, order: labels.ranking.sort(ids()), placer: new Placer() };
    });
    const promoted = this.#promoted.flatMap(({ order, placer }) => {
      if (order.length) placer.update(labels, order, frame, layoutRuns, { obstacles, preferred });
      return placer.shown;
    });

    const side = [...preferred, ...promoted].find(({ item }) => item === active)?.side;
    const first = active && labels.label(labels.idOf(active), frame.viewport.k, side, Infinity);
    if (labels.showsAllAt(frame.viewport.k)) return preferred;
    if (!first) return withoutOverlaps([...promoted, ...preferred], 0, obstacles);
    const others = withoutOverlaps([...promoted, ...preferred], 0, [...obstacles, { ...first, id: undefined }]);
    return [first, ...others.filter(({ id }) => id !== first.id)];
  }

  /** The labels for an export. It changes no state, and reuses the screen's labels when the view is the same. */
  chooseOnce(labels: LabelSet, { viewport }: Frame, tiers: Tier[], boxes?: readonly Box[]): Label[] {
    const obstacles = toRectangles(boxes, viewport);
    const choose = (order: Uint32Array, preferred?: Label[]): Label[] =>
      order.length
        ? fill(labels, order, viewport, gapFor(labels, order.length, viewport.k), {
            obstacles,
            preferred,
            crowd: preferred ? undefined : new Crowd(labels, viewport.k),
          })
        : [];
    const ordinary = this.#ordinary.shownIn(labels, viewport) ?? choose(labels.order);
    if (labels.showsAllAt(viewport.k)) return ordinary;
    const promoted = tiers.flatMap(({ ids }) => choose(labels.ranking.sort(ids()), ordinary));
    return withoutOverlaps([...promoted, ...ordinary], 0, obstacles);
  }
}
