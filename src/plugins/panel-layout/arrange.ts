// One rule for all panels, as a pure function of their sizes and the element's.

import type { Box, Point } from '../../plugin.js';
import { clickArea, maxOpenHeight, placeOpening, survivors, type Occupant, type OpeningPanel } from './opening.js';
import { placeResting, type Place } from './resting.js';
import { heightOf, MARGIN, overlap, widthOf, type Size } from './space.js';

export interface PanelState extends OpeningPanel {
  /** It has no place of its own, and opens in the room that the others leave. */
  transient?: boolean;
  /** Set while it is open. Panels that opened later have higher numbers. */
  openedAt?: number;
  focused?: boolean;
  /** Its height while a list drops down from it. */
  expandedHeight?: number;
}

export interface Arrangement<P> {
  /** A panel that is not here is hidden. */
  panels: Map<P, Place>;
  /** The buttons of the panels that are folded away. */
  buttons: Map<P, Place>;
  /** What the graph is to keep clear of. */
  taken: Box[];
}

/** A panel no higher than this, such as the search box, costs too little room to be hidden for another. */
const LOW = 48;
/** Enough for a field, two rows and a line of status. */
const MIN_EXPANDED_HEIGHT = 130;

const isResting = ({ transient, popup }: PanelState): boolean => !transient && !popup;

/** Whether a place of its own for a new panel would cover `point`, or change that of any other of `panels`. */
export function disturbs(
  panel: PanelState,
  panels: PanelState[],
  point: Point,
  size: Size,
  buttonSize: number,
): boolean {
  const others = panels.filter((other) => other !== panel && isResting(other));
  const [before, after] = [others, panels.filter(isResting)].map((some) => placeResting(some, size, buttonSize));
  const own = after.get(panel);
  const moves = (other: PanelState): boolean => JSON.stringify(before.get(other)) !== JSON.stringify(after.get(other));
  return !own || overlap(own.box, clickArea(point)) || others.some(moves);
}

export function arrange<P extends PanelState>(panels: readonly P[], size: Size, buttonSize: number): Arrangement<P> {
  const resting = placeResting(panels.filter(isResting), size, buttonSize);
  let shown = [...resting].map(([panel, place]): Place & Occupant & { panel: P; folded: boolean } => {
    return { ...place, panel, firm: heightOf(place.box) <= LOW || !!panel.focused };
  });

  const opened = panels.filter((panel) => panel.openedAt && (!isResting(panel) || resting.get(panel)?.folded));
  for (const panel of opened.sort((a, b) => a.openedAt! - b.openedAt!)) {
    const place = placeOpening(panel, shown, size, resting.get(panel)?.box);
    if (place)
      shown = [
        ...survivors(shown, place.box, size),
        { ...place, panel, folded: false, firm: !!panel.focused && !panel.popup },
      ];
  }

  // A list comes and goes with each key, so the graph does not make room for it.
  const taken = shown.map(({ box }) => box);
  const expanded = shown.find(({ panel, folded }) => panel.expandedHeight && !folded);
  if (expanded) {
    const { box, panel } = expanded;
    const others = shown.filter((other) => other !== expanded);
    const maxHeight = Math.max(MIN_EXPANDED_HEIGHT, maxOpenHeight(widthOf(box), size, others));
    expanded.box = { ...box, y1: Math.min(box.y0 + Math.min(panel.expandedHeight!, maxHeight), size.height - MARGIN) };
    shown = [...survivors(others, expanded.box, size), expanded];
  }

  const placesOf = (folded: boolean): Map<P, Place> =>
    new Map(shown.filter((item) => item.folded === folded).map(({ panel, box, corner }) => [panel, { box, corner }]));
  return { panels: placesOf(false), buttons: placesOf(true), taken };
}
