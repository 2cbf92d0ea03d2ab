// What a map shows at each zoom. All of it follows from the zoom alone and changes smoothly, so nothing can flicker.

import { clamp, Viewport } from '../../plugin.js';
import type { Atlas } from './atlas.js';

// In CSS pixels.
/** A map is seen from afar while it fits the element, or is no wider than this. */
const FAR_DIAMETER = 800;
/** A region divides as its width grows from the first to the second of these shares of the element's shorter side, within limits. */
const [DIVIDES, SIDES] = [
  [0.38, 0.6],
  [390, 800],
];
/** A part must be so many times as wide, so that one level comes after the other. */
const PART_DELAY = 1.7;
/** Links begin to show once nodes stand the first of these apart, and with the second even from afar. */
const LINK_SPACING = [4, 13];
/** Nodes that stand this far apart may all have labels. */
const LABEL_SPACING = 20;
/** How many nodes may have a label from afar. */
const LANDMARKS = 24;
/** The opacity of the nodes from afar: where they crowd, and where they stand as far apart as links need. */
const FAR_OPACITY = { light: [0.4, 0.62], dark: [0.55, 0.8] };
/** Names grow with this power of the zoom, up to this many times their size. */
const NAME_GROWTH = { power: 0.25, most: 1.45 };

/** From 0 to 1 while `value` grows from `from` to `to`, evenly for a zoom that grows by factors. */
export function ramp(value: number, from: number, to: number): number {
  const share = clamp(Math.log(value / from) / Math.log(to / from), 0, 1) || 0;
  return share * share * (3 - 2 * share);
}

export class Scale {
  /** The zoom at which the whole map fits the element. */
  readonly fitted: number;
  /** The same, where panels take some of the room. */
  readonly crowded: number;
  /** The highest zoom of the view from afar. */
  readonly #far: number;
  readonly #linksFrom: number;
  readonly #side: number;

  /** `screen` is the element's viewport, also for an export or the minimap. */
  constructor(
    readonly atlas: Atlas,
    screen: Viewport,
  ) {
    const { box, diameter, spacing } = atlas;
    const usual = FAR_DIAMETER / diameter;
    this.fitted = screen.width && screen.height ? screen.fit(box, screen.fitPadding).k : usual;
    const isWide = screen.width > screen.height;
    const rest = Object.assign(new Viewport(), {
      width: screen.width * (isWide ? 0.75 : 0.95),
      height: screen.height * (isWide ? 0.92 : 0.7),
    });
    this.crowded = Math.min(
      0.95 * this.fitted,
      screen.width && screen.height ? rest.fit(box, screen.fitPadding).k : 0.8 * usual,
    );
    this.#side = clamp(Math.min(screen.width, screen.height) || Infinity, SIDES[0], SIDES[1]);
    this.#far = Math.max(usual, this.fitted);
    this.#linksFrom = spacing && clamp(1.1 * this.#far, LINK_SPACING[0] / spacing, LINK_SPACING[1] / spacing);
  }

  /** From 0 to 1, the opacity of the links. */
  links(zoom: number): number {
    return this.#linksFrom ? ramp(zoom, this.#linksFrom, 1.8 * this.#linksFrom) : 1;
  }

  nodes(zoom: number): number {
    const from = Math.min(this.#far, this.#linksFrom / 1.5);
    const sparseness = Math.min(1, (this.atlas.spacing * zoom) / LINK_SPACING[1]);
    const [crowded, sparse] = FAR_OPACITY[this.atlas.scene.theme.dark ? 'dark' : 'light'];
    const far = crowded + (sparse - crowded) * sparseness;
    return from ? far + (1 - far) * ramp(zoom, from, 2.2 * from) : 1;
  }

  /** The factor on the size of names. They grow more slowly than the map, so two that are apart stay so. */
  names(zoom: number): number {
    return clamp((zoom / this.fitted) ** NAME_GROWTH.power, 1, NAME_GROWTH.most);
  }

  /** Bands give way to the links that they stand for. */
  bands(zoom: number): number {
    return (1 - ramp(zoom, 1.2 * this.#far, 3 * this.#far)) * (1 - this.links(zoom));
  }

  /** From 0 to 1, how far a region has divided into those inside it. */
  division(group: number, zoom: number): number {
    const { atlas } = this;
    if (!atlas.childrenOf(group).length) return 0;
    const from = Math.min(this.#far, this.#linksFrom);
    const isPart = atlas.scene.groupTree.groups[group].parent >= 0;
    const width = ((atlas.of(group)?.diameter ?? 0) * zoom) / (isPart ? PART_DELAY : 1);
    return Math.min(ramp(zoom, from, 1.6 * from), ramp(width / this.#side, DIVIDES[0], DIVIDES[1]));
  }

  /** Whether the regions inside a group have names, and can be pointed at. */
  isOpen(group: number, zoom: number): boolean {
    return this.division(group, zoom) > 0.5;
  }

  /** How many of the most important nodes may have a label. */
  labels(zoom: number): number {
    if (!this.atlas.spacing || this.atlas.spacing * zoom >= LABEL_SPACING) return Infinity;
    return LANDMARKS * Math.min(zoom / this.#far, 1) * Math.max(zoom / this.#far, 1) ** 2.5;
  }
}
