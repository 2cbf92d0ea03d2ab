// The places of the panels that are always there. Nothing that opens has a say in them, so opening moves none of them.

import type { Box, Corner } from '../../plugin.js';
import { areaOf, freeBoxes, MARGIN, mirror, roomLeftBy, type Size } from './space.js';

export interface Panel {
  corner: Corner;
  /** The width that it would like. */
  width: number;
  /** Set for a bar: a low panel, which may be as narrow as this and so share a row with others. */
  minWidth?: number;
  /** It is long and scrolls, and so takes what the others in its corner leave. */
  isList?: boolean;
  /** It is the last to fold away. */
  essential?: boolean;
  heightAt(width: number): number;
}

export interface Place {
  box: Box;
  /** The corner from which it is measured, and away from which it grows. */
  corner: Corner;
}

export interface RestingPlace extends Place {
  /** The box holds the button that stands for the panel. */
  folded: boolean;
}

/** A panel that is lower than this is of no use if it has to scroll. */
export const MIN_HEIGHT = 130;
/** The share of the element's height that a bar may take, though never less than three lines of text. */
const BAR_SHARE = 0.2;
const MIN_BAR_HEIGHT = 56;

/** The share of the element that stays the graph's. On an upright phone, a panel at the side costs the graph more. */
const leastShare = ({ width, height }: Size): number => (width < 480 && height > width ? 0.64 : 0.55);

/** Those that can shrink come after those that cannot: a legend after the minimap, and the search box after a legend. */
function turnOf({ corner, minWidth, isList }: Panel): number {
  if (corner.startsWith('bottom')) return !minWidth ? 0 : corner === 'bottom-right' ? 1 : 2;
  return isList ? 5 : corner === 'top-right' ? 3 : 4;
}

/** The first free place from the panel's corner. Buttons and bars fill a row first, and other panels a column. */
function findPlace(panel: Panel, button: number | undefined, taken: Box[], size: Size): Box | undefined {
  const { corner, minWidth } = panel;
  const width = button ?? Math.min(panel.width, size.width - 2 * MARGIN);
  const maxHeight = minWidth ? Math.max(BAR_SHARE * size.height, MIN_BAR_HEIGHT) : Infinity;
  const heightAt = (width: number): number => button ?? Math.min(panel.heightAt(width), maxHeight);
  const least = { width: Math.min(width, minWidth ?? width), height: Math.min(heightAt(width), MIN_HEIGHT) };
  const others = taken.map((box) => mirror(box, corner, size));
  const [first, second] = button || minWidth ? (['y0', 'x0'] as const) : (['x0', 'y0'] as const);
  const [box] = freeBoxes(size, others, least, width).sort((a, b) => a[first] - b[first] || a[second] - b[second]);
  return box && mirror({ ...box, y1: Math.min(box.y1, box.y0 + heightAt(box.x1 - box.x0)) }, corner, size);
}

/** Gives each panel a place, or its button of `buttonSize`, or else nothing. */
export function placeResting<P extends Panel>(
  panels: readonly P[],
  size: Size,
  buttonSize: number,
): Map<P, RestingPlace> {
  const inTurn = [...panels].sort((a, b) => turnOf(a) - turnOf(b));

  function attempt(folded: readonly P[]): { places: Map<P, RestingPlace>; share: number } {
    const places = new Map<P, RestingPlace>();
    const taken: Box[] = [];
    // Buttons come first, and so stay in the corners.
    for (const panel of new Set([...inTurn.filter((panel) => folded.includes(panel)), ...inTurn])) {
      const isFolded = folded.includes(panel);
      const box = findPlace(panel, isFolded ? buttonSize : undefined, taken, size);
      if (!box) continue;
      taken.push(box);
      places.set(panel, { box, corner: panel.corner, folded: isFolded });
    }
    const share = areaOf(roomLeftBy(taken, size)) / (size.width * size.height);
    return { places, share: places.size < panels.length ? 0 : share };
  }

  const unfolded = attempt([]);
  if (unfolded.share >= leastShare(size)) return unfolded.places;

  // All fold, and then each unfolds if it can, the lowest first.
  const claim = (panel: P): number => (panel.essential ? 0 : panel.minWidth ? 1 : panel.heightAt(panel.width));
  let folded = [...panels].sort((a, b) => claim(a) - claim(b));
  let best = attempt(folded);
  for (const panel of folded) {
    const others = folded.filter((other) => other !== panel);
    const next = attempt(others);
    if (!next.share || next.share < Math.min(best.share, leastShare(size))) continue;
    folded = others;
    best = next;
  }
  return best.places;
}
