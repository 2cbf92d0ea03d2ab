// Breaks text into lines. Lengths are in multiples of the font size, so one result serves every size and zoom.

import { BoundedCache } from '../cache.js';
import { breaksIn, breakWhole, type Wrapping } from './line-breaks.js';
import type { MeasureText } from './measure-text.js';

export const LINE_HEIGHT = 1.2;
/** The font size at which text is measured, in pixels. */
export const MEASURED_SIZE = 16;
/** From the middle of a line down to its baseline. Unlike `textBaseline = 'middle'`, this is the same in SVG. */
const BASELINE = 0.35;
/** No line holds more characters for each em, which bounds the work on a text of any length. */
const MAX_CHARACTERS_PER_EM = 16;
/** Most lines hold fewer than this, so no more is measured at first. */
const USUAL_CHARACTERS_PER_EM = 2.5;
/** Whether text may break at a place depends on what follows, up to about this many code units. */
const LOOK_AHEAD = 12;
/** A link's label has one line, except in a diagram. There it wraps early, since it widens the whole picture. */
const LINK_LABEL_WIDTH = 10;
const MAX_CACHED = 10_000;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e800}-\u{1efff}]/u;

export interface TextBlock {
  lines: string[];
  width: number;
  height: number;
  /** In a text that is whole: by line, which of the author's lines it comes from. */
  paragraphOf?: number[];
}

/** What an accessor's value shows as. Empty where there is nothing to show. */
export function toText(value: unknown): string {
  return value == null || value === false ? '' : String(value).trim();
}

export function fontOf(family: string, size: number): string {
  return `500 ${size}px ${family}`;
}

/** Calls `draw` with each line, and with its baseline's distance from the middle of the block. */
export function forEachLine(
  { lines }: TextBlock,
  size: number,
  draw: (line: string, y: number, index: number) => void,
): void {
  lines.forEach((line, i) => draw(line, ((i - (lines.length - 1) / 2) * LINE_HEIGHT + BASELINE) * size, i));
}

/** An isolate gives each line the direction of the whole text, which puts an ellipsis at its true end. */
function blockOf(text: string, lines: string[], width: number): TextBlock {
  const directed = STARTS_RIGHT_TO_LEFT.test(text) ? lines.map((line) => `\u2067${line}\u2069`) : lines;
  return { lines: directed, width, height: lines.length * LINE_HEIGHT };
}

/** Sets all of a text, as a diagram does. */
export function setWhole(text: string, wrapping: Wrapping): TextBlock {
  const paragraphs = text ? breakWhole(text, wrapping) : [];
  const lines = paragraphs.flat();
  const width = lines.reduce((widest, line) => Math.max(widest, wrapping.measure(line)), 0);
  return { ...blockOf(text, lines, width), paragraphOf: paragraphs.flatMap((own, i) => own.map(() => i)) };
}

/** Sets text in one font and to one width, and remembers the results. */
export class Typesetter {
  readonly #font: string;
  readonly #blocks = new BoundedCache<TextBlock>(MAX_CACHED);

  constructor(
    readonly family: string,
    readonly maxWidth: number,
    readonly measureText: MeasureText,
    /** Where it is given, every text is whole. With `exact`, no line is made wider than `maxWidth` to read better. */
    readonly whole?: 'exact' | 'loose',
  ) {
    this.#font = fontOf(family, MEASURED_SIZE);
  }

  /** Unless texts are whole, one that needs more than `maxLines` ends in an ellipsis. */
  set(text: string, maxLines: number): TextBlock {
    const key = `${maxLines} ${text}`;
    return this.#blocks.get(key) ?? this.#blocks.set(key, this.#wrap(text, maxLines));
  }

  #wrap(text: string, maxLines: number): TextBlock {
    const { whole, maxWidth } = this;
    if (whole) {
      const width = whole === 'loose' && maxLines === 1 ? LINK_LABEL_WIDTH : maxWidth;
      return setWhole(text, { width, isExact: whole === 'exact', measure: (line) => this.#measure(line) });
    }
    const lines: string[] = [];
    let width = 0;
    let rest = maxLines > 1 ? text : text.replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space));
    while (rest && lines.length < maxLines) {
      const whole = rest.slice(0, this.maxWidth * MAX_CHARACTERS_PER_EM).split(/[\r\n]/, 1)[0];
      const paragraph = this.#enoughForLine(whole);
      const isCutOff = lines.length === maxLines - 1 && paragraph !== rest;
      let line = isCutOff ? `${paragraph}…` : paragraph;
      let end = paragraph.length;
      let lineWidth = paragraph === whole ? this.#measure(line) : Infinity;
      if (lineWidth > this.maxWidth) {
        const ellipsis = lines.length === maxLines - 1 ? '…' : '';
        end =
          (!ellipsis && this.#lastBreakThatFits(paragraph, 'word', '')) ||
          this.#lastBreakThatFits(paragraph, 'grapheme', ellipsis) ||
          (breaksIn(paragraph, 'grapheme')[0] ?? end);
        line = paragraph.slice(0, end).trimEnd() + (end < rest.length ? ellipsis : '');
        lineWidth = this.#measure(line);
      }
      lines.push(line);
      width = Math.max(width, lineWidth);
      rest = rest.slice(end).trimStart();
    }
    return blockOf(text, lines, width);
  }

  /** All of the text, or a start of it that is too long for a line. Measuring costs by the character. */
  #enoughForLine(text: string): string {
    let length = this.maxWidth * USUAL_CHARACTERS_PER_EM;
    while (length + LOOK_AHEAD < text.length && this.#measure(text.slice(0, length).trimEnd()) <= this.maxWidth)
      length *= 2;
    return text.slice(0, length + LOOK_AHEAD);
  }

  /** 0 when none does. */
  #lastBreakThatFits(text: string, granularity: 'word' | 'grapheme', suffix: string): number {
    const breaks = breaksIn(text, granularity);
    let [fitting, tooLong] = [-1, breaks.length];
    while (tooLong - fitting > 1) {
      const middle = (fitting + tooLong) >> 1;
      if (this.#measure(text.slice(0, breaks[middle]).trimEnd() + suffix) <= this.maxWidth) fitting = middle;
      else tooLong = middle;
    }
    return breaks[fitting] ?? 0;
  }

  #measure(line: string): number {
    return this.measureText(line, this.#font) / MEASURED_SIZE;
  }
}
