// Breaks text into lines. Lengths are in multiples of the font size, so one result serves every size and zoom.

import { BoundedCache } from '../cache.js';
import type { MeasureText } from './measure-text.js';

const LINE_HEIGHT = 1.2;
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
const MAX_CACHED = 10_000;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e800}-\u{1efff}]/u;

export interface TextBlock {
  lines: string[];
  width: number;
  height: number;
}

/** What an accessor's value shows as. Empty where there is nothing to show. */
export function toText(value: unknown): string {
  return value == null || value === false ? '' : String(value).trim();
}

export function fontOf(family: string, size: number): string {
  return `500 ${size}px ${family}`;
}

/** Calls `draw` with each line, and with its baseline's distance from the middle of the block. */
export function forEachLine({ lines }: TextBlock, size: number, draw: (line: string, y: number) => void): void {
  lines.forEach((line, i) => draw(line, ((i - (lines.length - 1) / 2) * LINE_HEIGHT + BASELINE) * size));
}

const segmenters: Partial<Record<'word' | 'grapheme', Intl.Segmenter>> = {};

/** The offsets at which `text` may be cut. A line never starts with punctuation. */
function breaksIn(text: string, granularity: 'word' | 'grapheme'): number[] {
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity }));
  return [...segmenter.segment(text)]
    .filter(({ index, segment }) => index && (granularity === 'grapheme' || !/^[^\P{P}\p{Ps}\p{Pi}]/u.test(segment)))
    .map(({ index }) => index);
}

/** Sets text in one font and to one width, and remembers the results. */
export class Typesetter {
  readonly #font: string;
  readonly #blocks = new BoundedCache<TextBlock>(MAX_CACHED);

  constructor(
    readonly family: string,
    readonly maxWidth: number,
    private readonly measureText: MeasureText,
  ) {
    this.#font = fontOf(family, MEASURED_SIZE);
  }

  /** Text that needs more than `maxLines` ends in an ellipsis. */
  set(text: string, maxLines: number): TextBlock {
    const key = `${maxLines} ${text}`;
    return this.#blocks.get(key) ?? this.#blocks.set(key, this.#wrap(text, maxLines));
  }

  #wrap(text: string, maxLines: number): TextBlock {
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
    // An isolate gives each line the direction of the whole text, which puts the ellipsis at its true end.
    const directed = STARTS_RIGHT_TO_LEFT.test(text) ? lines.map((line) => `\u2067${line}\u2069`) : lines;
    return { lines: directed, width, height: lines.length * LINE_HEIGHT };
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
