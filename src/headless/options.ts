import { callback, text, type ValuesOf } from '../core/options/option.js';

/** What only `headless` has, since it has no page to take them from. */
export class HeadlessOptions {
  /** The width of a line of text in pixels, in a font such as `500 16px Arial`. It replaces the table of widths. */
  measureText = callback<(text: string, font: string) => number | { width: number }>('style');
  /** The fonts that the SVG names. The table's widths are those of the default, so other fonts need `measureText`. */
  fontFamily = text<string | undefined>(undefined, 'style');
}

export type TextOptions = Partial<ValuesOf<HeadlessOptions>>;
