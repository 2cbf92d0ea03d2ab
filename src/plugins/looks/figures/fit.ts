// Sizes a shape around its text, or fits the text into a given size. Lengths are in multiples of the font size.

import {
  BoundedCache,
  cachedFor,
  LINE_HEIGHT,
  MEASURED_SIZE,
  fontOf,
  setWhole,
  type TextBlock,
  type Typesetter,
} from '../../../plugin.js';
import { DIAGRAM_BOX } from '../figure.js';
import type { Shape } from './catalog.js';

/** The shares of its font size at which a text is tried in a given size. */
const SCALES = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3];
const SCALES_OF_LINES = [1, 0.92, 0.85, 0.78];
/** In a shape of fewer lines than this, text that must shrink below `LEAST_IN_SMALL` is better beside it. */
const SMALL_SHAPE = 3;
const LEAST_IN_SMALL = 0.7;
/** A given size may take this much of the padding on each side, and the rest keeps the text off the border. */
const SPARE = [0.5, 0.4];
const NARROWEST_FOR_ASPECT = 7;
const MAX_CACHED = 5000;

/** Half the width and half the height. NaN where the text decides. */
export type Given = readonly [a: number, b: number];

export interface Fitted {
  block: TextBlock;
  /** The share of the font size at which the text is set. The other lengths are in multiples of that smaller size. */
  scale: number;
  a: number;
  b: number;
  /** Half the width between the edges at which lines are aligned. */
  room: number;
}

/** Rows repeat their words, and a line is measured both to break it and to size its box. */
const widthsOf = cachedFor<Typesetter, BoundedCache<number>>(() => new BoundedCache(MAX_CACHED));

export function measurerOf(typesetter: Typesetter, font: string): (line: string) => number {
  const widths = widthsOf(typesetter);
  const style = font.slice(0, font.indexOf('px') + 2);
  return (line) =>
    widths.get(style + line) ?? widths.set(style + line, typesetter.measureText(line, font) / MEASURED_SIZE);
}

/** Half the width of the widest text that is `h` high and fits. */
function roomIn(shape: Shape, h: number, a: number, b: number): number {
  let [fits, tooWide] = [0, a];
  while (tooWide - fits > 0.02) {
    const middle = (fits + tooWide) / 2;
    const [across, down] = shape.fit(middle, h);
    if (across > a || down > b) tooWide = middle;
    else fits = middle;
  }
  return fits;
}

/** Undefined where the text cannot be read in the given size. */
export function fitText(
  shape: Shape,
  text: string,
  given: Given,
  typesetter: Typesetter,
  maxLines: number,
  isProse: boolean,
): Fitted | undefined {
  const measure = measurerOf(typesetter, fontOf(typesetter.family, MEASURED_SIZE));
  const wrap = (width: number): TextBlock =>
    setWhole(text, { width, isExact: true, fills: isProse && given[0] >= 0, measure });
  let usual = typesetter.set(text, maxLines);
  if (shape.textAspect && typesetter.whole && !text.includes('\n')) {
    const width = Math.max(NARROWEST_FOR_ASPECT, Math.sqrt(shape.textAspect * LINE_HEIGHT * measure(text)));
    // Words stay whole, so the longest decides.
    const longest = text.split(' ').reduce((most, word) => Math.max(most, measure(word)), 0);
    if (width < usual.width) usual = wrap(Math.min(usual.width, Math.max(width, longest) + 0.01));
  }
  const tryAt = (scale: number, keepsLines: boolean): Fitted | undefined => {
    const [a, b] = given.map((half) => half / scale);
    const [mostA, mostB] = [a, b].map((half, axis) => (half >= 0 ? half + SPARE[axis] : Infinity));
    const halvesIn = (): number[] => [
      a - DIAGRAM_BOX.across,
      ...[1, 2, 4].map((lines) => roomIn(shape, (lines * LINE_HEIGHT) / 2, mostA, mostB)),
    ];
    const wider = [undefined, ...[1.5, 2.5, 5, 100].map((factor) => factor * usual.width)];
    for (const width of keepsLines ? [Infinity] : a >= 0 ? halvesIn().map((half) => 2 * half) : wider) {
      if (width !== undefined && width <= 0) continue;
      const block = width ? wrap(width) : usual;
      const [across, down] = shape.fit(block.width / 2, block.height / 2);
      if (across > mostA || down > mostB) continue;
      const room = Math.max(block.width / 2, a >= 0 ? roomIn(shape, block.height / 2, a, Infinity) : 0);
      return { block, scale, a: a >= 0 ? a : across, b: b >= 0 ? b : down, room };
    }
  };
  let fitted: Fitted | undefined;
  // A drawing's author has sized the shape for these lines, in a font that may be narrower.
  for (const scale of given[0] + given[1] >= 0 && !isProse ? SCALES_OF_LINES : []) fitted ??= tryAt(scale, true);
  const isSmall = 2 * given[1] < SMALL_SHAPE * LINE_HEIGHT;
  for (const scale of SCALES) if (!isSmall || scale >= LEAST_IN_SMALL) fitted ??= tryAt(scale, false);
  return fitted;
}
