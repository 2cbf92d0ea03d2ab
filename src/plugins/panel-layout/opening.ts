// The place of a panel that opens: the details, or one that was folded away. It takes free room if there is enough.
// Otherwise the panels in its way are hidden until it closes. None of them is moved.

import type { Box, Corner, Point } from '../../plugin.js';
import type { Panel, Place } from './resting.js';
import { areaOf, freeBoxes, GAP, grow, heightOf, MARGIN, mirror, overlap, roomLeftBy, type Size } from './space.js';

export interface OpeningPanel extends Panel {
  /** It lies along the bottom or the top of a narrow element, and at a side of any other. */
  popup?: boolean;
  /** What it must not cover: the point that was clicked, and then those that it had better not. */
  avoid: readonly Point[];
  /** Where it is now. It stays there if it can. */
  place?: Place;
}

/** A panel or a button that has its place. */
export interface Occupant {
  box: Box;
  /** It is hidden only as a last resort. */
  firm: boolean;
}

const SHEET_WIDTH = 640;
/** The share of the element's area that one open panel may cover, and that all panels together may. */
const OPEN_SHARE = 0.4;
const TOTAL_SHARE = 0.5;
/** The share of the element that stays the graph's, in one piece. */
const LEAST_ROOM = 0.3;
/** A panel gets no lower than this, and gains little from being higher than `GOOD_HEIGHT`. */
const LEAST_HEIGHT = 48;
const GOOD_HEIGHT = 240;
/** A panel that unfolds may be squeezed to this between the buttons. */
const LEAST_WIDTH = 120;
/** The second tap of a double tap may lie this far from the first. */
const CLICK_RADIUS = 24;

/** What each drawback of a place costs, in the pixels of distance from the corner that would be as bad. */
const COST = {
  missingPixel: 4,
  otherSide: 20,
  otherEnd: 100,
  hiding: 300,
  moving: 400,
  coveringNode: 1500,
  hidingFirm: 3000,
};

const CORNERS: readonly Corner[] = ['top-left', 'top-right', 'bottom-left', 'bottom-right'];

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const clickArea = ({ x, y }: Point): Box => grow({ x0: x, y0: y, x1: x, y1: y }, CLICK_RADIUS);

/** The height up to which an open panel of this width leaves most of the element to the graph. */
export function maxOpenHeight(width: number, size: Size, occupants: readonly Occupant[]): number {
  const area = size.width * size.height;
  const firm = sum(occupants.map(({ box, firm }) => (firm ? areaOf(box) : 0)));
  return Math.max(LEAST_HEIGHT, Math.floor(Math.min(OPEN_SHARE * area, TOTAL_SHARE * area - firm) / width));
}

/** The best place for the panel. It may overlap occupants, which then have to be hidden, but not its own `button`. */
export function placeOpening(
  panel: OpeningPanel,
  occupants: readonly Occupant[],
  size: Size,
  button?: Box,
): Place | undefined {
  const fullWidth = size.width - 2 * MARGIN;
  const isSheet = panel.popup && size.width < SHEET_WIDTH && size.height > 0.6 * size.width;
  // At a side it leaves the middle free, so that one side or the other is always clear of a click.
  const maxWidth = panel.popup ? Math.floor(size.width / 2 - CLICK_RADIUS - MARGIN) : fullWidth;
  const width = isSheet ? fullWidth : Math.min(panel.width, maxWidth);
  const height = Math.min(panel.heightAt(width), maxOpenHeight(width, size, occupants));
  const least = { width: Math.min(width, button ? LEAST_WIDTH : width), height: Math.min(height, LEAST_HEIGHT) };
  const [homeEnd, homeSide] = (isSheet ? 'bottom-left' : panel.corner).split('-');
  const points = panel.avoid.map(clickArea);

  let best: (Place & { cost: number }) | undefined;
  function consider(corner: Corner, free: Box, avoided: readonly Box[]): void {
    const inTheWay = avoided.map((point) => mirror(point, corner, size)).filter((point) => overlap(point, free));
    const own = { ...free, y1: Math.min(free.y1, free.y0 + height, ...inTheWay.map(({ y0 }) => y0)) };
    if (heightOf(own) < least.height) return;
    const box = mirror(own, corner, size);
    const before = panel.place?.corner === corner && mirror(panel.place.box, corner, size);
    const hidden = occupants.filter((other) => overlap(grow(other.box, GAP - 1), box));
    const cost = sum([
      own.x0 + own.y0 / 4,
      COST.missingPixel * (Math.max(0, Math.min(height, GOOD_HEIGHT) - heightOf(own)) + width - (own.x1 - own.x0)),
      corner.endsWith(homeSide) ? 0 : COST.otherSide,
      corner.startsWith(homeEnd) ? 0 : COST.otherEnd,
      before && before.x0 === own.x0 && before.y0 === own.y0 ? 0 : COST.moving,
      points.some((point) => overlap(point, box)) ? COST.coveringNode : 0,
      // A narrow element has room for one large panel at a time.
      ...hidden.map(({ firm }) => (firm ? COST.hidingFirm : isSheet ? 0 : COST.hiding)),
    ]);
    if (!best || cost < best.cost) best = { box, corner, cost };
  }

  for (const corner of CORNERS) {
    for (const staying of [occupants, occupants.filter(({ firm }) => firm), button ? [{ box: button }] : []]) {
      const taken = staying.map(({ box }) => mirror(box, corner, size));
      for (const free of freeBoxes(size, taken, least, width)) {
        consider(corner, free, points);
        if (points.length > 1) consider(corner, free, points.slice(0, 1));
      }
    }
  }
  return best;
}

/** The occupants that stay beside a panel that has opened in `box`. The largest go while too little is left of the graph. */
export function survivors<O extends Occupant>(occupants: readonly O[], box: Box, size: Size): O[] {
  const area = size.width * size.height;
  let staying = occupants.filter((other) => !overlap(grow(other.box, GAP - 1), box));
  for (const largest of staying.filter(({ firm }) => !firm).sort((a, b) => areaOf(b.box) - areaOf(a.box))) {
    const boxes = [box, ...staying.map((other) => other.box)];
    if (sum(boxes.map(areaOf)) <= TOTAL_SHARE * area && areaOf(roomLeftBy(boxes, size)) >= LEAST_ROOM * area) break;
    staying = staying.filter((other) => other !== largest);
  }
  return staying;
}
